"""The tables of a market folder and their columns."""

import re
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from foundation.identifiers import clean_eic, clean_gln
from foundation.tables import Column, cells
from registry.terms import (
    MARKET_ROLES,
    AgreementKind,
    Baseline,
    Direction,
    Energy,
    Product,
    Region,
    Split,
    SupplyDirection,
    Voltage,
)
from settlement.calculation.kinds import Kind

METER_FOLDER = "meter"
CONTRACT_KINDS = [kind for kind in AgreementKind if kind not in (AgreementKind.OPT_OUT, AgreementKind.PASS_THROUGH)]


def _roles(text: str) -> tuple[str, ...]:
    choose = cells.chooser(MARKET_ROLES)
    held = {choose(word) for word in re.split(r"[\s,;/|+]+", text) if word}
    if not held:
        raise ValueError(_("Name at least one role."))
    return tuple(str(role) for role in MARKET_ROLES if role in held)


def _email(text: str) -> str:
    try:
        validate_email(text if len(text) <= 254 else "")
    except ValidationError:
        raise ValueError(_("'%s' is not an e-mail address.") % text[:40]) from None
    return text


def _optional(name: str, cell: cells.Cell, default: Any = None) -> Column:
    return Column(name, cell, required=False, default=default)


def _party(name: str) -> Column:
    return Column(name, cells.ENTERPRISE_NUMBER)


_REGION = cells.choice(
    Region,
    {
        "Vlaanderen": "Flanders",
        "Flandre": "Flanders",
        "Brussel": "Brussels",
        "Bruxelles": "Brussels",
        "Wallonie": "Wallonia",
    },
)
_PRODUCT = cells.choice(Product, {f"P000{number}": product for number, product in enumerate(Product, 1)})
_ACTIVATION = Column("activation", cells.text(100))
_PERIOD = [Column("first_day", cells.DAY), Column("last_day", cells.DAY, may_be_empty=True)]

TABLES = {
    "parties": [
        _party("enterprise_number"),
        Column("name", cells.text(200)),
        Column("roles", cells.parsed(_roles)),
        _optional("email", cells.parsed(_email), ""),
        _optional("gln", cells.parsed(lambda text: clean_gln(cells.identifier(text))), ""),
        _optional("eic", cells.parsed(clean_eic), ""),
        _optional("region", _REGION, ""),
    ],
    "head_points": [
        Column("ean", cells.EAN),
        _party("dso"),
        Column("region", _REGION),
        Column("voltage", cells.choice(Voltage)),
        Column("grid_user", cells.text(200)),
        Column("offtake_kva", cells.KILO),
        Column("injection_kva", cells.KILO),
        _optional("injection_ean", cells.EAN, ""),
        _optional("split", cells.choice(Split), str(Split.NET)),
        _optional("address", cells.text(300), ""),
        _optional("zone", cells.text(100), ""),
        _optional("corrected_model", cells.YES_NO, False),
        _optional("energy", cells.choice(Energy), str(Energy.ELECTRICITY)),
        _optional("quarter_hourly", cells.YES_NO, True),
        _optional("mid_meter", cells.YES_NO, True),
        _optional("energy_sharing", cells.YES_NO, False),
        _optional("phases", cells.INTEGER, 3),
        _optional("first_day", cells.DAY),
        _optional("last_day", cells.DAY),
    ],
    "supply": [
        Column("head_point", cells.EAN),
        Column("direction", cells.choice(SupplyDirection)),
        _party("supplier"),
        _party("brp"),
        *_PERIOD,
    ],
    "contracts": [
        Column("kind", cells.choice(CONTRACT_KINDS, {"license": AgreementKind.LICENCE})),
        _party("fsp"),
        Column("counterparty", cells.ENTERPRISE_NUMBER, may_be_empty=True),
        _optional("product", _PRODUCT, ""),
        *_PERIOD,
    ],
    "opt_outs": [_party("fsp"), _party("brp_fsp"), _party("supplier"), _party("brp_source"), *_PERIOD],
    "pass_through": [Column("head_point", cells.EAN), *_PERIOD],
    "meter_combinations": [Column("head_point", cells.EAN), _party("fsp"), *_PERIOD],
    "groups": [
        Column("ean", cells.EAN),
        Column("name", cells.text(200)),
        _party("fsp"),
        Column("product", _PRODUCT),
        *_PERIOD,
    ],
    "services": [
        Column("delivery_point", cells.EAN),
        Column("head_point", cells.EAN),
        _party("fsp"),
        Column("product", _PRODUCT),
        Column("max_up_kw", cells.KILO),
        Column("max_down_kw", cells.KILO),
        Column("baseline", cells.choice(Baseline), default="", may_be_empty=True),
        *_PERIOD,
        _optional("monday_category", cells.YES_NO, False),
        _optional("group", cells.EAN),
        _optional("direction", cells.choice(Direction), str(Direction.COMBINED)),
    ],
    "excluded_days": [
        Column("delivery_point", cells.EAN),
        Column("day", cells.DAY),
        _optional("reason", cells.text(500), ""),
    ],
    "activations": [
        _ACTIVATION,
        _party("fsp"),
        Column("kind", cells.choice(Kind)),
        Column("requested_at", cells.MOMENT),
        Column("start", cells.MOMENT),
        Column("end", cells.MOMENT),
        Column("ordered_kw", cells.KILO, may_be_empty=True),
        _optional("simulation", cells.YES_NO, False),
    ],
    "notices": [
        _ACTIVATION,
        Column("ean", cells.EAN),
        Column("notified_kw", cells.KILO),
        _optional("start", cells.MOMENT),
        _optional("end", cells.MOMENT),
    ],
    "zero_counts": [_ACTIVATION, Column("delivery_point", cells.EAN), Column("reason", cells.text(500))],
}
