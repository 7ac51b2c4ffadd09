"""Advanced pro-rata, in whole watts: all rise alike until each has what it asked for or a zone above it is full."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Claim(NamedTuple):
    wanted_w: int
    # The zones that it lies in, from the nearest up to the top of the tree.
    zones: tuple[Hashable, ...] = ()
    # What it keeps whatever the volume.
    kept_w: int = 0


def share_nested(claims: Sequence[Claim], volumes: Mapping[Hashable, int]) -> list[int]:
    """A zone with no volume carries anything. Where what is kept exceeds a volume, nobody there gets more than that."""
    shares = np.array([claim.wanted_w for claim in claims], dtype=np.int64)
    kept = np.minimum(shares, np.array([claim.kept_w for claim in claims], dtype=np.int64))
    members: dict[tuple[int, Hashable], list[int]] = defaultdict(list)
    for number, claim in enumerate(claims):
        for depth, zone in enumerate(reversed(claim.zones)):
            if zone in volumes:
                members[depth, zone].append(number)
    # From the bottom up: what a full zone holds its points to is all that they ask of the zones above.
    for depth, zone in sorted(members, key=lambda place: -place[0]):
        inside = np.array(members[depth, zone])
        shares[inside] = _fill(shares[inside], kept[inside], volumes[zone])
    return list(shares.tolist())


def share(volume_w: int, wanted_w: Sequence[int], kept_w: Sequence[int] | None = None) -> list[int]:
    """In one zone."""
    if sum(wanted_w) <= volume_w:
        return list(wanted_w)
    if len(wanted_w) == 1:  # most head points, and far quicker than a search
        return [min(wanted_w[0], max(volume_w, kept_w[0] if kept_w else 0))]
    wanted = np.array(wanted_w, dtype=np.int64)
    kept = np.minimum(wanted, np.array(kept_w or 0, dtype=np.int64))
    return list(_fill(wanted, kept, volume_w).tolist())


class Wish(NamedTuple):
    """Of one set of assets."""

    point: int
    allowed_w: int
    # What the zones below leave of that.
    usable_w: int
    kept_w: int = 0
    # The zones below this one that are shared at the same time, the nearest to the point first.
    zones: tuple[Hashable, ...] = ()


def share_wishes(wishes: Sequence[Wish], volume_w: int, below: Mapping[Hashable, int] | None = None) -> list[int]:
    """What one zone leaves to each. Head points rise alike, and the assets behind one share what it gets."""
    points: dict[int, list[int]] = defaultdict(list)
    for number, wish in enumerate(wishes):
        points[wish.point].append(number)
    this = object()
    groups = [[wishes[number] for number in numbers] for numbers in points.values()]
    wanted = [[wish.usable_w for wish in group] for group in groups]
    kept = [[min(wish.kept_w, wish.usable_w) for wish in group] for group in groups]
    claims = [Claim(sum(w), (*group[0].zones, this), sum(k)) for group, w, k in zip(groups, wanted, kept, strict=True)]
    totals, unhindered = share_nested(claims, {**(below or {}), this: volume_w}), share_nested(claims, below or {})
    shares, most = [0] * len(wishes), [0] * len(wishes)
    for numbers, wants, keeps, total, free in zip(points.values(), wanted, kept, totals, unhindered, strict=True):
        for number, watts in zip(numbers, share(total, wants, keeps), strict=True):
            shares[number], most[number] = watts, wishes[number].allowed_w if total == free else watts
    # Volume to spare goes to those that only a lower zone holds back, for the day on which it lets go.
    return share(volume_w, most, shares)


def _fill(wanted: NDArray[np.int64], kept: NDArray[np.int64], volume: int) -> NDArray[np.int64]:
    if wanted.sum() <= volume:
        return wanted
    fits, too_high = 0, int(wanted.max(initial=0))
    while too_high - fits > 1:
        level = (fits + too_high) // 2
        if np.clip(level, kept, wanted).sum() <= volume:
            fits = level
        else:
            too_high = level
    return np.clip(fits, kept, wanted)
