"""A service that someone wants, and what stands in its way."""

from dataclasses import dataclass
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange

from registry.models import HeadPoint, Party
from registry.terms import Product


@dataclass(frozen=True)
class Mandate:
    """Without a power, it sets no limit."""

    period: DateRange
    signed_on: date
    max_up_w: int | None = None
    max_down_w: int | None = None


@dataclass(frozen=True)
class Candidate:
    fsp: Party
    head_point: HeadPoint
    ean: str  # of the delivery point
    product: Product
    period: DateRange
    max_up_w: int
    max_down_w: int
    realtime_baseline: bool = False
    # CRM only: a point that is not built yet, and the fast-track procedure.
    additional: bool = False
    fast_track: bool = False
    # One that comes with the request, and is not on file yet.
    mandate: Mandate | None = None

    @property
    def first_day(self) -> date:
        return self.period.lower or date.min


@dataclass(frozen=True)
class Unmet:
    code: int
    message: str
    # It has no code of its own, and is not told at all without a mandate.
    confidential: bool = False
