"""How points and periods appear in the register's tables and facts."""

from datetime import date
from typing import Any

from django.db.backends.postgresql.psycopg_any import DateRange
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.parts import Badge, Link, Text, Tone
from foundation.power import to_kw
from registry.terms import GRID_ROLES, Role

OVERSEERS = (*GRID_ROLES, Role.FRP, Role.REGULATOR)
READERS = (*OVERSEERS, Role.FSP)
# A DSO need not be told on every row that it is the DSO.
ACROSS_GRIDS = (Role.TSO, Role.FRP, Role.REGULATOR, Role.FSP)


def ean_column(label: Text, page: str, accessor: str = "ean", **options: Any) -> columns.Column:
    return columns.EanColumn(label, accessor=accessor, linkify=(page, [A(accessor)]), **options)


def ean_link(page: str, ean: str) -> Link:
    return Link(formats.code(ean), reverse(page, args=[ean]))


def kva(volt_amperes: int) -> str:
    return f"{formats.number(to_kw(volt_amperes), 3)}{formats.BEFORE_UNIT}kVA"


class KvaColumn(columns.KwColumn):
    unit = "kVA"


def standing(days: DateRange, today: date) -> Badge:
    if today in days:
        return Badge(_("In force"), Tone.GOOD)
    return Badge(_("Not started"), Tone.BUSY) if days.lower and today < days.lower else Badge(_("Ended"))
