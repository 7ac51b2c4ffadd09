"""What the checks of one or more tables share."""

from collections.abc import Sequence
from functools import cached_property

import pandas as pd
from django.utils.translation import gettext as _

from registry.loading.rows import Rows, any_of
from registry.loading.switches import Ending
from registry.models import HeadPoint, Party
from registry.terms import Role

# Whoever brings in head points holds this lock, since no constraint keeps an EAN from naming two kinds of thing.
LOCK = "market load"


class Intake:
    """With a `grid`, the tables are that operator's: they can neither name nor learn of another grid's points,
    and they may hold switches.
    """

    def __init__(self, tables: dict[str, Rows], grid: Party | None = None) -> None:
        self.tables = tables
        self.grid = grid
        self.endings: list[Ending] = []

    def __getitem__(self, name: str) -> Rows:
        return self.tables[name]

    @cached_property
    def parties(self) -> dict[str, Party]:
        return Party.objects.in_bulk(field_name="enterprise_number")

    def head_point_ids(self, eans: pd.Series) -> dict[str, int]:
        heads = HeadPoint.objects.filter(dso=self.grid) if self.grid else HeadPoint.objects.all()
        return dict(heads.filter(ean__in=any_of(eans)).values_list("ean", "pk"))

    def resolve_party(self, rows: Rows, column: str, *roles: Role) -> None:
        known = {number: party.pk for number, party in self.parties.items()}
        rows.resolve(column, known, (self.tables.get("parties"), "enterprise_number"), _("There is no party %s."))
        if roles:
            self.check_roles(rows, rows.frame, column, roles)

    def check_roles(self, rows: Rows, part: pd.DataFrame, column: str, roles: Sequence[Role]) -> None:
        unfit = [number for number, party in self.parties.items() if not set(party.roles) & set(roles)]
        rows.reject(
            part[column].isin(unfit),
            column,
            lambda row: (
                _("%(party)s does not have the role %(role)s.")
                % {"party": self.parties[getattr(row, column)], "role": " / ".join(roles)}
            ),
        )

    def resolve_head_point(self, rows: Rows) -> None:
        unknown = _("There is no head point %s on your grid.") if self.grid else _("There is no head point %s.")
        known = self.head_point_ids(rows.frame.head_point)
        rows.resolve("head_point", known, (self.tables.get("head_points"), "ean"), unknown)
