"""Loads contracts and declarations."""

import pandas as pd
from django.db.models import Q
from django.utils.translation import gettext as _

from flexhub.market.context import Load
from registry.loading.rows import Rows
from registry.models import Agreement
from registry.terms import GRID_ROLES, AgreementKind, Role

# Per kind, the column in which the counterparty is stored and the roles that it may hold.
_COUNTERPARTIES = {
    AgreementKind.FSP_DSO: ("dso_id", GRID_ROLES),
    AgreementKind.FSP_FRP: ("frp_id", (Role.FRP, Role.TSO)),
    AgreementKind.BRP_DESIGNATION: ("brp_fsp_id", (Role.BRP,)),
    AgreementKind.TRANSFER_PRICE: ("supplier_id", (Role.SUPPLIER,)),
    AgreementKind.LICENCE: ("regulator_id", (Role.REGULATOR,)),
}


def load_contracts(load: Load) -> None:
    rows = load["contracts"]
    frame = rows.frame
    unnamed = frame.ok & frame.counterparty.isna() & (frame.kind != AgreementKind.LICENCE)
    rows.reject(unnamed, "counterparty", _("This cell must not be empty."))
    no_product = (frame.kind == AgreementKind.FSP_FRP) & (frame["product"] == "")
    rows.reject(no_product, "product", _("An FSP-FRP contract is for one product; name it."))
    load.resolve_party(rows, "fsp", Role.FSP)
    load.resolve_party(rows, "counterparty")
    for kind, (column, roles) in _COUNTERPARTIES.items():
        load.check_roles(rows, frame[frame.kind == kind], "counterparty", roles)
        frame[column] = frame.counterparty_id.where(frame.kind == kind, None)
    rows.check_period()
    rows.keep_once(["kind", "fsp", "counterparty", "product", "first_day"])

    ids = _store(rows, "fsp_id", *(column for column, _roles in _COUNTERPARTIES.values()), "product")
    designations = "a.kind = 'brp-designation' AND b.kind = a.kind AND a.state = 'signed' AND b.state = a.state"
    rows.report_overlaps(Agreement, ids, "fsp_id", _("An FSP cannot have two BRPs on one day."), designations)


def load_opt_outs(load: Load) -> None:
    rows = load["opt_outs"]
    parties = {"fsp": Role.FSP, "brp_fsp": Role.BRP, "supplier": Role.SUPPLIER, "brp_source": Role.BRP}
    for column, role in parties.items():
        load.resolve_party(rows, column, role)
    rows.check_period()
    rows.keep_once([*parties, "first_day"])
    rows.frame["kind"] = str(AgreementKind.OPT_OUT)
    _store(rows, *(f"{column}_id" for column in parties))


def load_pass_through(load: Load) -> None:
    rows = load["pass_through"]
    load.resolve_head_point(rows)
    rows.check_period()
    rows.keep_once(["head_point", "first_day"])
    rows.frame["kind"] = str(AgreementKind.PASS_THROUGH)
    _store(rows, "head_point_id")


def _store(rows: Rows, *columns: str) -> pd.Series:
    """A row only matches an agreement that was loaded too, and does not undo an end that it got in the portal."""
    frame, key = rows.frame, ["kind", *columns, "first_day", "started_by"]
    frame["started_by"] = ""
    ended = Agreement.objects.filter(~Q(ended_by="") | Q(succeeded=True), started_by="")
    if ends := {tuple(getattr(one, name) for name in key): one.last_day for one in ended}:
        keys = frame[key].itertuples(index=False, name=None)
        days = [ends.get(own, last_day) for own, last_day in zip(keys, frame.last_day, strict=True)]
        frame["last_day"] = pd.Series(days, frame.index, object)
    return rows.store(Agreement, key, *key, "last_day")
