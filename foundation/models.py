"""Where Django finds the foundation's models."""

from foundation.daily import Milestone
from foundation.outbox.models import Mail

__all__ = ["Mail", "Milestone"]
