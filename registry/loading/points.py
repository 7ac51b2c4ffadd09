"""Checks and stores head points and supply contracts. The caller rolls back if there is any problem."""

import pandas as pd
from django.db.models import F
from django.utils.translation import gettext as _

from foundation.upsert import upsert
from registry.loading.context import Intake
from registry.loading.rows import Rows, any_of
from registry.loading.switches import end_earlier_contracts, end_earlier_terms
from registry.models import ConnectionTerms, DeliveryPoint, Group, HeadPoint, Party, SupplyContract
from registry.terms import GRID_ROLES, Role

PERIOD = ("first_day", "last_day")
LASTING = ["injection_ean", "region", "voltage", "energy", "address", "zone"]
# The column that holds each field of the terms.
TERMS = {name: name.replace("_va", "_kva") for name in ConnectionTerms.STATED}


def ean_in_use() -> str:
    return _("This EAN already names another head point, injection side, submeter or group.")


def load_head_points(intake: Intake) -> pd.Series:
    """Returns the id of each stored row's terms."""
    rows = intake["head_points"]
    if intake.grid:
        own = intake.grid.enterprise_number
        rows.reject_where("dso", lambda dso: dso != own, _("You can only enter the connections of your own grid."))
        rows.frame["dso"] = own
    intake.resolve_party(rows, "dso", *GRID_ROLES)
    rows.check_period()
    rows.check_not_negative("offtake_kva", "injection_kva")
    rows.reject_where("phases", lambda phases: phases not in (1, 3), _("A connection has 1 or 3 phases."))
    rows.frame.loc[rows.frame.injection_ean == rows.frame.ean, "injection_ean"] = ""
    rows.keep_once(["ean"], ["dso", *LASTING])
    rows.keep_once(["ean", "first_day"], message=_("Row %(row)d has the same EAN, with another value here."))
    _check_eans_are_free(rows, intake.grid)

    heads = rows.good.drop_duplicates("ean")
    done = upsert(HeadPoint, heads[["ean", "dso_id", *LASTING]], ["ean"])
    rows.count.changed += done.changed
    stored = dict(zip(heads.ean, done.ids.tolist(), strict=True))
    rows.frame["head_point_id"] = pd.Series(map(stored.get, rows.frame.ean), rows.frame.index, object)
    if intake.grid:
        intake.endings += end_earlier_terms(rows)
    ids = rows.store(ConnectionTerms, ["head_point_id", "first_day"], "head_point_id", *PERIOD, **TERMS)
    rows.report_overlaps(ConnectionTerms, ids, "head_point_id", _("A head point cannot have two rows for one day."))
    return ids


def _check_eans_are_free(rows: Rows, grid: Party | None) -> None:
    if rows.frame.empty:
        return
    named = any_of({*rows.frame.ean, *rows.frame.injection_ean})
    stored = dict(HeadPoint.objects.filter(ean__in=named).values_list("ean", "dso_id"))
    submeters = DeliveryPoint.objects.exclude(ean=F("head_point__ean"))
    others = {
        *Group.objects.filter(ean__in=named).values_list("ean", flat=True),
        *submeters.filter(ean__in=named).values_list("ean", flat=True),
        *(ean for ean, dso in stored.items() if grid and dso != grid.pk),
    }
    two_sided = HeadPoint.objects.exclude(injection_ean="").filter(injection_ean__in=named)
    owners = dict(two_sided.values_list("injection_ean", "ean"))
    # One wording for all, so that it does not tell what an EAN is on another grid.
    not_own = _("This EAN is in use, on another grid or for something other than this connection.")
    in_use = not_own if grid else ean_in_use()
    rows.reject_where("ean", lambda ean: ean in others or ean in owners, in_use)

    heads = {*stored, *rows.frame.ean}
    second = rows.good[rows.good.injection_ean != ""]
    taken = [
        injection in others or injection in heads or owners.setdefault(injection, head) != head
        for head, injection in zip(second.ean, second.injection_ean, strict=True)
    ]
    rows.reject(pd.Series(taken, second.index, bool), "injection_ean", in_use)


def load_supply(intake: Intake) -> pd.Series:
    """Returns the id of each stored row's contract."""
    rows = intake["supply"]
    intake.resolve_head_point(rows)
    intake.resolve_party(rows, "supplier", Role.SUPPLIER)
    intake.resolve_party(rows, "brp", Role.BRP)
    rows.check_period()
    rule = _("A head point cannot have two supply contracts for one direction on one day.")
    rows.keep_once(["head_point", "direction", "first_day"], message=f"{rule} " + _("See row %(row)d."))
    if intake.grid:
        intake.endings += end_earlier_contracts(rows, intake.parties)
    key = ["head_point_id", "direction", "first_day"]
    ids = rows.store(SupplyContract, key, *key, "last_day", "supplier_id", "brp_id")
    same_side = "a.direction = b.direction OR 'both' IN (a.direction, b.direction)"
    rows.report_overlaps(SupplyContract, ids, "head_point_id", rule, same_side)
    return ids
