"""The yearly check: a year's published months are calculated again, and the effect is reported."""

from settlement.revisions.yearly.queries import holds_back

__all__ = ["holds_back"]
