"""What the parts of one load share: the tables, and what the register holds by now."""

from collections.abc import Sequence
from datetime import datetime
from functools import cached_property
from typing import Any

import pandas as pd
from django.utils.translation import gettext as _

from flexhub.market.folder import MarketFolder
from flexhub.market.layout import TABLES
from flexhub.market.rows import Count, Rows
from foundation.problems import Problems
from foundation.tables import read_table
from registry.models import DeliveryPoint, Group, HeadPoint, Party
from registry.terms import Role


def _ids(model: Any, field: str) -> dict[str, int]:
    return dict(model.objects.values_list(field, "pk").iterator(20_000))


class Load:
    """Each look-up is read on first use, so use it only once its own table is stored."""

    def __init__(self, folder: MarketFolder, problems: Problems, now: datetime) -> None:
        self.problems = problems
        self.now = now
        self.tables = {name: self._read(name, folder) for name in TABLES}

    def _read(self, name: str, folder: MarketFolder) -> Rows:
        if path := folder.tables.get(name):
            table = read_table(path, TABLES[name], self.problems, name=path.name)
            return Rows(path.name, table.frame, self.problems, table.readable, Count(len(table.frame)))
        columns = {column.name: object for column in TABLES[name]} | {"row": "int64", "ok": bool}
        return Rows(name, pd.DataFrame(columns=list(columns)).astype(columns), self.problems)

    def __getitem__(self, name: str) -> Rows:
        return self.tables[name]

    def changed(self, *names: str) -> bool:
        return any(self[name].count.added or self[name].count.changed for name in names)

    @cached_property
    def parties(self) -> dict[str, Party]:
        return Party.objects.in_bulk(field_name="enterprise_number")

    @cached_property
    def head_points(self) -> dict[str, int]:
        return _ids(HeadPoint, "ean")

    @cached_property
    def injection_eans(self) -> dict[str, str]:
        return dict(HeadPoint.objects.exclude(injection_ean="").values_list("injection_ean", "ean"))

    @cached_property
    def groups(self) -> dict[str, Group]:
        return Group.objects.in_bulk(field_name="ean")

    @cached_property
    def delivery_points(self) -> dict[str, int]:
        return _ids(DeliveryPoint, "ean")

    def resolve_party(self, rows: Rows, column: str, *roles: Role) -> None:
        known = {number: party.pk for number, party in self.parties.items()}
        rows.resolve(column, known, (self["parties"], "enterprise_number"), _("There is no party %s."))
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
        rows.resolve("head_point", self.head_points, (self["head_points"], "ean"), _("There is no head point %s."))

    def resolve_delivery_point(self, rows: Rows) -> None:
        source = self["services"], "delivery_point"
        rows.resolve("delivery_point", self.delivery_points, source, _("No service has delivery point %s."))
