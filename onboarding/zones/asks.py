"""What is asked of the grid, and what it grants. Powers are whole watts."""

from dataclasses import dataclass

from registry.models import HeadPoint, Party


@dataclass(frozen=True)
class Power:
    up_w: int
    down_w: int


@dataclass(frozen=True)
class Ask:
    head_point: HeadPoint
    fsp: Party | None  # None for the grid user's own request, on which any FSP can build
    power: Power
    # What staff allow at most, whatever the zone can carry.
    limit: Power | None = None
    # Whether it is for the same assets as the point's present qualifications, and so inherits their share.
    same_assets: bool = True


@dataclass(frozen=True)
class Grant:
    power: Power
    # A red zone bears on it, so staff must decide.
    in_red_zone: bool = False
    # The limit and its cause in a sentence, if there is one.
    why: str = ""
    # Where the limit has time windows, `power` holds inside them and this outside.
    outside_windows: Power | None = None
