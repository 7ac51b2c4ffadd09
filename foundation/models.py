"""Where Django finds the foundation's models."""

from foundation.outbox.models import Mail

__all__ = ["Mail"]
