"""Loads parties, head points and supply contracts."""

import pandas as pd
from django.db.models import F
from django.utils.translation import gettext as _

from flexhub.market.context import Load
from flexhub.market.rows import Rows
from foundation.upsert import upsert
from registry.models import ConnectionTerms, DeliveryPoint, Group, HeadPoint, Party, SupplyContract
from registry.terms import GRID_ROLES, Role

PERIOD = ("first_day", "last_day")
_LASTING = ["injection_ean", "region", "voltage", "energy", "address", "zone"]
_TERMS = ["grid_user", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing"]


def ean_in_use() -> str:
    return _("This EAN already names another head point, injection side, submeter or group.")


def load_parties(load: Load) -> None:
    rows = load["parties"]
    rows.keep_once(["enterprise_number"])
    rows.frame["roles"] = rows.frame.roles.map(list, na_action="ignore")
    rows.store(Party, ["enterprise_number"], "enterprise_number", "name", "roles", "email", "gln", "eic", "region")


def load_head_points(load: Load) -> None:
    rows = load["head_points"]
    load.resolve_party(rows, "dso", *GRID_ROLES)
    rows.check_period()
    rows.check_not_negative("offtake_kva", "injection_kva")
    rows.reject_where("phases", lambda phases: phases not in (1, 3), _("A connection has 1 or 3 phases."))
    rows.frame.loc[rows.frame.injection_ean == rows.frame.ean, "injection_ean"] = ""
    rows.keep_once(["ean"], ["dso", *_LASTING])
    rows.keep_once(["ean", "first_day"], message=_("Row %(row)d has the same EAN, with another value here."))
    _check_eans_are_free(rows)

    heads = rows.good.drop_duplicates("ean")
    done = upsert(HeadPoint, heads[["ean", "dso_id", *_LASTING]], ["ean"])
    rows.count.changed += done.changed
    rows.frame["head_point_id"] = pd.Series(map(load.head_points.get, rows.frame.ean), rows.frame.index, object)
    ids = rows.store(
        ConnectionTerms,
        ["head_point_id", "first_day"],
        "head_point_id",
        *PERIOD,
        *_TERMS,
        offtake_va="offtake_kva",
        injection_va="injection_kva",
    )
    rows.report_overlaps(ConnectionTerms, ids, "head_point_id", _("A head point cannot have two rows for one day."))


def _check_eans_are_free(rows: Rows) -> None:
    if rows.frame.empty:
        return
    others = {
        *Group.objects.values_list("ean", flat=True),
        *DeliveryPoint.objects.exclude(ean=F("head_point__ean")).values_list("ean", flat=True),
    }
    stored = dict(HeadPoint.objects.values_list("ean", "injection_ean").iterator(20_000))
    owners = {injection: head for head, injection in stored.items() if injection}
    rows.reject_where("ean", lambda ean: ean in others or ean in owners, ean_in_use())

    heads = {*stored, *rows.frame.ean}
    second = rows.good[rows.good.injection_ean != ""]
    taken = [
        injection in others or injection in heads or owners.setdefault(injection, head) != head
        for head, injection in zip(second.ean, second.injection_ean, strict=True)
    ]
    rows.reject(pd.Series(taken, second.index, bool), "injection_ean", ean_in_use())


def load_supply(load: Load) -> None:
    rows = load["supply"]
    load.resolve_head_point(rows)
    load.resolve_party(rows, "supplier", Role.SUPPLIER)
    load.resolve_party(rows, "brp", Role.BRP)
    rows.check_period()
    rule = _("A head point cannot have two supply contracts for one direction on one day.")
    rows.keep_once(["head_point", "direction", "first_day"], message=f"{rule} {_('See row %(row)d.')}")
    key = ["head_point_id", "direction", "first_day"]
    ids = rows.store(SupplyContract, key, *key, "last_day", "supplier_id", "brp_id")
    same_side = "a.direction = b.direction OR 'both' IN (a.direction, b.direction)"
    rows.report_overlaps(SupplyContract, ids, "head_point_id", rule, same_side)
