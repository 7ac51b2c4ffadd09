"""One point's causes in sentences, with the old and new value of each input."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np
from django.utils.translation import gettext as _

from foundation.calendar import DAY, day_of
from foundation.pages import formats
from metering.models import MeterImport
from metering.queries import day_values
from registry import labels
from registry.models import Party
from settlement.calculation.measure import Basis
from settlement.explanations.pinned import chunk_with
from settlement.revisions.changes.causes import Why
from settlement.revisions.changes.meters import Corrected
from settlement.revisions.changes.models import Comparison, PointChange
from settlement.revisions.changes.sides import DIRECTIONS, HIGH_X_OF_Y, LAST_QUARTER, Settled, Side


@dataclass(frozen=True)
class Finding:
    why: Why
    text: str
    day: date | None = None
    meter_import: int | None = None


def findings(change: PointChange) -> list[Finding]:
    """They hold no meter value and no ordered power, so whoever sees the change may read them."""
    comparison = Comparison.objects.select_related("run", "previous").get(run=change.run_id)
    ean, key = int(change.delivery_point.ean), (change.activation_id, change.day)
    eans, quarters = np.array([ean]), range(change.quarters[0], change.quarters[-1] + 1)
    sides = Side(comparison.previous), Side(comparison.run)
    for side in sides:
        chunk = chunk_with(side.run, ean)
        side.look_at(chunk and chunk.only(chunk.history.points.ean == ean, chunk.participants))
    old, new = (side.settled(key, eans, quarters) for side in sides)
    found: list[Finding] = []
    for why in Why(change.causes):
        if why is Why.METER_DATA:
            corrected = Corrected(comparison.previous, sides[1], eans)
            read = corrected.quarters[corrected.read_in(key, eans)[0]]
            found += _corrected_days(comparison, change.delivery_point.ean, set(read.tolist()))
        else:
            found.append(Finding(why, _words(why, change, old, new)))
    return found


def _corrected_days(comparison: Comparison, ean: str, quarters: set[int]) -> Iterator[Finding]:
    for day in sorted(set(map(day_of, quarters))):
        by_import: dict[int, set[int]] = {}
        for value in day_values(ean, day, up_to_import=comparison.run.meter_import_id or 0):
            if value.quarter in quarters and value.import_id > (comparison.previous.meter_import_id or 0):
                by_import.setdefault(value.import_id, set()).add(value.quarter)
        for one in MeterImport.objects.filter(pk__in=by_import).order_by("pk"):
            words = _(
                "The values of %(day)s, by meter import %(number)d on %(when)s. Quarters that count here: %(count)d."
            )
            values = {"day": formats.day(day), "when": formats.moment(one.imported_at), "number": one.pk}
            yield Finding(Why.METER_DATA, words % (values | {"count": len(by_import[one.pk])}), day, one.pk)


def _from_to(old: object, new: object) -> str:
    return _("Was: %(old)s. Now: %(new)s.") % {"old": old or _("none"), "new": new or _("none")}


def _words(why: Why, change: PointChange, old: Settled, new: Settled) -> str:
    match why:
        case Why.SUPPLIER:
            return _from_to(*_parties(change.old_supplier_id, change.new_supplier_id))
        case Why.BRP:
            return _from_to(*_parties(change.old_brp_id, change.new_brp_id))
        case Why.BRP_FSP:
            return _from_to(*_parties(int(old.brp_fsp[0]), int(new.brp_fsp[0])))
        case Why.REGIME:
            return _from_to(*(one and labels.REGIMES[one] for one in (change.old_regime, change.new_regime)))
        case Why.LIMITS:
            return _from_to(_limits(old), _limits(new))
        case Why.BASELINE_METHOD:
            return _from_to(_method(old), _method(new))
        case Why.METERING:
            return _from_to(_metering(old), _metering(new))
        case Why.EXCLUDED_DAY:
            was, now = (set(side.considered[0].tolist()) for side in (old, new))
            words = _("The baseline no longer considers %(gone)s, and considers %(come)s instead.")
            return words % {"gone": _days(change.day, was - now), "come": _days(change.day, now - was)}
        case Why.ZERO_COUNT if new.basis[0] == Basis.COUNTED_AS_ZERO:
            return _("The point now counts for zero in this activation.")
        case Why.ZERO_COUNT:
            return _("The point no longer counts for zero in this activation.")
        case Why.NOTICE | Why.EXCLUDED_POINT | Why.ORDER if old.present[0] != new.present[0]:
            return _("The point now takes part.") if new.present[0] else _("The point no longer takes part.")
        case Why.ORDER:
            return _("The activation's power, quarters, kind or moment of request was corrected.")
        case Why.FOUR_SECOND_DATA:
            return _("Samples came in after the earlier run, from the gateway or in a fallback file.")
        case Why.RESCALED:
            return _("Its own volume before scaling is the same. Another point, or a combined activation, changed.")
        case Why.COMBINED:
            return _("It shares quarters with another activation, whose baseline serves both.")
    return _("The runs pinned the same inputs for this point. Tell the hub operator.")


def _parties(*keys: int | None) -> list[Party | None]:
    parties = Party.objects.in_bulk(keys)
    return [parties.get(key) for key in keys]


def _limits(side: Settled) -> str:
    return _("%(up)s up, %(down)s down") % {
        "up": formats.kw(int(side.max_up[0])),
        "down": formats.kw(int(side.max_down[0])),
    }


def _method(side: Settled) -> str:
    names = {LAST_QUARTER: _("Last quarter-hour"), HIGH_X_OF_Y: _("High X of Y")}
    return names.get(int(side.method[0]), _("High X of Y, with a third category of days"))


def _metering(side: Settled) -> str:
    split = _("gross split") if side.gross[0] else _("net split")
    return f"{labels.DIRECTIONS[DIRECTIONS[side.direction[0]]]}, {split}"


def _days(day: date, backs: set[int]) -> str:
    return ", ".join(formats.day(day - back * DAY) for back in sorted(backs, reverse=True))
