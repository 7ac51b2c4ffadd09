"""What the parts of one load share: the tables, and what the register holds by now."""

from dataclasses import replace
from datetime import datetime
from functools import cached_property
from typing import Any

import pandas as pd
from django.utils.translation import gettext as _

from flexhub.market.folder import MarketFolder
from flexhub.market.layout import TABLES
from foundation.problems import Problems
from registry.loading.context import Intake
from registry.loading.rows import Rows
from registry.models import DeliveryPoint, Group, HeadPoint


def _ids(model: Any, field: str) -> dict[str, int]:
    return dict(model.objects.values_list(field, "pk").iterator(20_000))


def _read(name: str, folder: MarketFolder, problems: Problems) -> Rows:
    if path := folder.tables.get(name):
        return Rows.read(path, TABLES[name], problems, name=path.name)
    return replace(Rows.of([], TABLES[name], problems), file=name)


class Load(Intake):
    """Each look-up is read on first use, so use it only once its own table is stored."""

    def __init__(self, folder: MarketFolder, problems: Problems, now: datetime) -> None:
        super().__init__({name: _read(name, folder, problems) for name in TABLES})
        self.problems = problems
        self.now = now

    def changed(self, *names: str) -> bool:
        return any(self[name].count.added or self[name].count.changed for name in names)

    @cached_property
    def head_points(self) -> dict[str, int]:
        return _ids(HeadPoint, "ean")

    def head_point_ids(self, eans: pd.Series) -> dict[str, int]:
        return self.head_points

    @cached_property
    def injection_eans(self) -> dict[str, str]:
        return dict(HeadPoint.objects.exclude(injection_ean="").values_list("injection_ean", "ean"))

    @cached_property
    def groups(self) -> dict[str, Group]:
        return Group.objects.in_bulk(field_name="ean")

    @cached_property
    def delivery_points(self) -> dict[str, int]:
        return _ids(DeliveryPoint, "ean")

    def resolve_delivery_point(self, rows: Rows) -> None:
        source = self["services"], "delivery_point"
        rows.resolve("delivery_point", self.delivery_points, source, _("No service has delivery point %s."))
