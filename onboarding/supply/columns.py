"""The table of changes, with the market's names in English and Dutch."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Text
from foundation.tables import Column, cells
from onboarding.supply.models import MAX_REFERENCE_LENGTH, ChangeType
from registry.terms import SupplyDirection

_NAMES = {
    ChangeType.CUSTOMER_SWITCH: ["klantwissel", "klantenwissel"],
    ChangeType.COMBINED_SWITCH: ["gecombineerde wissel", "combined customer switch"],
    ChangeType.LEAVING_CUSTOMER: ["initiate leaving customer", "ILC", "vertrekkende klant"],
    ChangeType.MOVE_OUT: ["uithuizing", "verhuis uit", "uitdienstname"],
    ChangeType.STOP_ACCESS: ["initiate stop access", "stop of access", "stop toegang", "einde toegang"],
    ChangeType.SUPPLIER_SWITCH: ["leverancierswissel"],
    ChangeType.BRP_UPDATE: ["update BRP", "BRP-wissel", "wijziging evenwichtsverantwoordelijke"],
    ChangeType.METERING: ["update customer metering configuration", "meetconfiguratie"],
    ChangeType.TECHNICAL: ["update technical master data", "technische stamgegevens"],
    ChangeType.SHARING_STARTS: ["energy sharing starts", "start of energy sharing", "start energiedelen"],
    ChangeType.SHARING_STOPS: [
        "energy sharing stops",
        "end of energy sharing",
        "einde energiedelen",
        "stop energiedelen",
    ],
    ChangeType.MOVE_IN: ["inhuizing", "verhuis in", "indienstname"],
    ChangeType.BUSINESS: ["update business master data", "administratieve stamgegevens"],
    ChangeType.ACCESS_UPDATE: ["initiate update access", "update access", "wijziging toegang"],
    ChangeType.PRESWITCHING: ["voorbereiding wissel"],
    ChangeType.CANCELLATION: ["cancel", "annulatie", "annulering"],
    ChangeType.RECTIFICATION: ["request rectification", "rectificatie", "rechtzetting"],
}
_CHANGE = cells.choice(ChangeType, {name: change for change, names in _NAMES.items() for name in names})
_DIRECTION = cells.choice(SupplyDirection, {"afname": "offtake", "injectie": "injection", "beide": "both"})
_REFERENCE = cells.text(MAX_REFERENCE_LENGTH)


def _optional(name: str, cell: cells.Cell, *aliases: str) -> Column:
    return Column(name, cell, required=False, aliases=aliases)


COLUMNS = [
    Column("reference", _REFERENCE, aliases=["referentie", "transaction id"]),
    Column("change", _CHANGE, aliases=["wijziging", "type", "label"]),
    Column("head_point", cells.EAN, aliases=["ean", "hoofdpunt", "toegangspunt"]),
    _optional("concerns", _REFERENCE, "betreft"),
    _optional("grid_user", cells.text(200), "netgebruiker"),
    _optional("supplier", cells.ENTERPRISE_NUMBER, "leverancier"),
    _optional("brp", cells.ENTERPRISE_NUMBER, "evenwichtsverantwoordelijke"),
    _optional("direction", _DIRECTION, "richting"),
    _optional("quarter_hourly", cells.YES_NO, "kwartierwaarden"),
    _optional("mid_meter", cells.YES_NO),
    _optional("offtake_kva", cells.KILO, "afname_kva"),
    _optional("injection_kva", cells.KILO, "injectie_kva"),
    _optional("phases", cells.INTEGER, "fasen"),
    _optional("address", cells.text(300), "adres"),
]
Row = dict[str, Any]

HINTS: dict[str, Text] = {
    "reference": _("Your own number for this change. One that was processed before is not processed again."),
    "change": _(
        "Customer switch, combined switch, leaving customer, move out, stop access, supplier switch, BRP update, "
        "metering configuration, technical master data, energy sharing start, energy sharing stop, move in, "
        "business master data, access update, preswitching, cancellation or rectification. Dutch names work too."
    ),
    "head_point": _("The EAN of a head point on your grid."),
    "concerns": _("For a cancellation or rectification: the reference of the change that it undoes or corrects."),
    "grid_user": _("The new customer's name, or with business master data the corrected name."),
    "supplier": _("The new supplier's enterprise number."),
    "brp": _("The enterprise number of the new BRPsource."),
    "direction": _("Offtake, injection or both. It is needed only where two suppliers share the point."),
    "quarter_hourly": _("Whether it is metered per quarter-hour from now on."),
    "mid_meter": _("Whether the meter is MID-compliant from now on."),
    "offtake_kva": _("The new offtake capacity."),
    "injection_kva": _("The new injection capacity."),
    "phases": _("1 or 3."),
    "address": _("With business master data: the corrected address."),
}
