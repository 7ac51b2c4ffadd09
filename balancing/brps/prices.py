"""The imbalance price of each quarter-hour: read from a file, and as it stands."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from balancing.brps import price_rules
from balancing.brps.models import SystemQuarter
from balancing.shared import fields
from foundation.calendar import day_of, quarters_of
from foundation.tables import Column
from registry.access import Actor
from registry.loading.rows import Rows

_FINE_PRICE = fields.number_cell(6, fields.MOST_PRICE)
PARTS = ["afrr_price", "mfrr_up_price", "mfrr_down_price", "voaa_up", "voaa_down"]
COLUMNS = [
    Column("start", fields.QUARTER),
    Column("system_imbalance_mw", fields.MEGA),
    *(Column(name, _FINE_PRICE, required=False) for name in ("mip", "mdp", *PARTS)),
]


def marginal_prices(rows: Rows) -> Iterator[tuple[Any, Decimal | None]]:
    """Each good row, with its MIP or MDP: as stated, or from its parts. Only a row with a `price` may lack it."""
    rows.keep_once(["start"])
    for row in rows.good.itertuples():
        needed, marginal = "mip", None
        if (imbalance := row.system_imbalance_mw) is not None:
            needed = "mip" if price_rules.is_short(imbalance) else "mdp"
            marginal = getattr(row, needed)
            if marginal is None and None not in (row.voaa_up, row.voaa_down):
                marginal = price_rules.marginal_price(
                    imbalance, price_rules.Parts(*(getattr(row, name) for name in PARTS))
                )
        if marginal is None and getattr(row, "price", None) is None:
            rows.report(
                row.row,
                needed,
                _("This quarter-hour needs the system imbalance with this price, or with voaa_up and voaa_down."),
            )
        else:
            yield row, marginal


def prices_in(quarters: range) -> dict[int, dict[str, Any]]:
    stored = SystemQuarter.objects.filter(pk__range=(quarters.start - 1, quarters[-1])).in_bulk()
    found = {}
    for quarter in sorted(stored.keys() - {quarters.start - 1}):
        row, before, alpha, price = stored[quarter], stored.get(quarter - 1), None, None
        if row.imbalance_w is not None and row.marginal is not None:
            alpha, price = price_rules.price(row.imbalance_w, before.imbalance_w if before else None, row.marginal)
        found[quarter] = {
            "start": quarter,
            "system_imbalance_w": row.imbalance_w,
            "alpha": alpha,
            "loss_percent": row.loss_percent,
        }
        found[quarter]["marginal"] = None if row.marginal is None else price_rules.to_the_cent(row.marginal)
        found[quarter]["price"] = price if row.stated_price is None else row.stated_price
    return found


def last_priced_day() -> date:
    last = SystemQuarter.objects.exclude(marginal=None, stated_price=None).order_by("pk").last()
    return day_of(last.pk) if last else timezone.localdate()


def price_rows(actor: Actor, day: date | None = None) -> list[dict[str, Any]]:
    return list(prices_in(quarters_of(day or last_priced_day())).values())
