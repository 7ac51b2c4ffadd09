"""A service that someone wants, and what stands in its way."""

from dataclasses import dataclass

from django.db.backends.postgresql.psycopg_any import DateRange

from registry.models import HeadPoint, Party
from registry.terms import Product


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


@dataclass(frozen=True)
class Unmet:
    code: int
    message: str
