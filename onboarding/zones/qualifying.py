"""What the rest of onboarding asks of the zones. Those that store run inside the caller's `change`."""

from collections.abc import Collection, Sequence
from datetime import date

from onboarding.zones.asks import Ask, Grant, Power
from registry.models import Party


def foresee(asks: Sequence[Ask], *, today: date) -> list[Grant]:
    """What `qualify` would grant."""
    raise NotImplementedError


def qualify(asks: Sequence[Ask], *, today: date) -> list[Grant]:
    """From today. Each takes the place of the same party's earlier qualification of that head point."""
    raise NotImplementedError


def qualified(fsp: Party, head_point_ids: Collection[int], day: date) -> dict[int, Power]:
    """By head point id, for those with a valid NFS on which this FSP can build. A loaded service counts as one."""
    raise NotImplementedError


def void_qualifications(head_point_ids: Collection[int], *, from_day: date, reason: str) -> None:
    raise NotImplementedError


def align_services(head_point_ids: Collection[int], *, from_day: date) -> None:
    """Write the qualified powers, with the changes that are announced, into the services behind these head points."""
