"""Where Django finds the foundation's models."""

from foundation import lookups  # noqa: F401  (registers them)
from foundation.daily import Milestone
from foundation.outbox.models import Mail
from foundation.uptime.models import Stretch

__all__ = ["Mail", "Milestone", "Stretch"]
