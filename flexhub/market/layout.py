"""The tables of a market folder and their columns."""

import re

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from foundation.identifiers import clean_eic, clean_gln
from foundation.tables import Column, cells
from registry.loading.columns import HEAD_POINTS, PERIOD, REGION, SUPPLY, optional, party
from registry.terms import (
    MARKET_ROLES,
    AgreementKind,
    Baseline,
    Direction,
    Product,
)
from settlement.activations.reading import ACTIVATION, ORDER_COLUMNS

METER_FOLDER = "meter"
CONTRACT_KINDS = [
    AgreementKind(kind) for kind in ("fsp-dso", "fsp-frp", "brp-designation", "transfer-price", "licence")
]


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


_PRODUCT = cells.choice(Product, {f"P000{number}": product for number, product in enumerate(Product, 1)})

TABLES = {
    "parties": [
        party("enterprise_number"),
        Column("name", cells.text(200)),
        Column("roles", cells.parsed(_roles)),
        optional("email", cells.parsed(_email), ""),
        optional("gln", cells.parsed(lambda text: clean_gln(cells.identifier(text))), ""),
        optional("eic", cells.parsed(clean_eic), ""),
        optional("region", REGION, ""),
    ],
    "head_points": HEAD_POINTS,
    "supply": SUPPLY,
    "contracts": [
        Column("kind", cells.choice(CONTRACT_KINDS, {"license": AgreementKind.LICENCE})),
        party("fsp"),
        Column("counterparty", cells.ENTERPRISE_NUMBER, may_be_empty=True),
        optional("product", _PRODUCT, ""),
        *PERIOD,
    ],
    "opt_outs": [party("fsp"), party("brp_fsp"), party("supplier"), party("brp_source"), *PERIOD],
    "pass_through": [Column("head_point", cells.EAN), *PERIOD],
    "meter_combinations": [Column("head_point", cells.EAN), party("fsp"), *PERIOD],
    "groups": [
        Column("ean", cells.EAN),
        Column("name", cells.text(200)),
        party("fsp"),
        Column("product", _PRODUCT),
        *PERIOD,
    ],
    "services": [
        Column("delivery_point", cells.EAN),
        Column("head_point", cells.EAN),
        party("fsp"),
        Column("product", _PRODUCT),
        Column("max_up_kw", cells.KILO),
        Column("max_down_kw", cells.KILO),
        Column("baseline", cells.choice(Baseline), default="", may_be_empty=True),
        *PERIOD,
        optional("monday_category", cells.YES_NO, False),
        optional("group", cells.EAN),
        optional("direction", cells.choice(Direction), str(Direction.COMBINED)),
    ],
    "excluded_days": [
        Column("delivery_point", cells.EAN),
        Column("day", cells.DAY),
        optional("reason", cells.text(500), ""),
    ],
    "activations": ORDER_COLUMNS,
    "notices": [
        ACTIVATION,
        Column("ean", cells.EAN),
        Column("notified_kw", cells.KILO),
        optional("start", cells.MOMENT),
        optional("end", cells.MOMENT),
    ],
    "zero_counts": [ACTIVATION, Column("delivery_point", cells.EAN), Column("reason", cells.text(500))],
    "afrr_volumes": [
        Column("delivery_point", cells.EAN),
        Column("start", cells.MOMENT),
        Column("volume_kw", cells.KILO),
        Column("measured_kw", cells.KILO),
        optional("missing_steps", cells.INTEGER, 0),
    ],
}
