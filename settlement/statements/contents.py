"""What a statement says. Its page, its PDF and the API all read it here."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from foundation.documents.columns import ColumnChart
from foundation.pages import formats
from foundation.pages.parts import Figure
from registry.terms import Role
from settlement.runs.results import Correction
from settlement.statements import charts, volumes
from settlement.statements.amounts.models import Amount, AmountLine, has_later_version
from settlement.statements.amounts.rules import total
from settlement.statements.models import MonthlyStatement
from settlement.statements.wording import money


@dataclass
class Contents:
    statement: MonthlyStatement

    @cached_property
    def _month(self) -> list[MonthlyStatement]:
        return list(self.statement.of_the_month())

    @property
    def earlier(self) -> MonthlyStatement | None:
        return next((one for one in reversed(self._month) if one.correction < self.statement.correction), None)

    @property
    def replaced_by(self) -> MonthlyStatement | None:
        return self._month[-1] if self._month[-1].correction > self.statement.correction else None

    @cached_property
    def totals(self) -> list[dict[str, Any]]:
        return volumes.totals_of(self.statement)

    def amount_rows(self) -> QuerySet[Amount]:
        """For each other party, the last version for this run."""
        statement = self.statement
        if statement.role == Role.BRP:
            return Amount.objects.none()
        own = {volumes.PARTY_FIELDS[statement.role]: statement.party_id}
        rows = Amount.objects.filter(~has_later_version("run"), run=statement.run_id, **own)
        return rows.select_related("fsp", "supplier", "run").order_by("fsp__name", "supplier__name", "pk")

    @cached_property
    def amounts(self) -> list[Amount]:
        return list(self.amount_rows())

    @cached_property
    def corrections(self) -> list[dict[str, Any]]:
        """Per role, the sums of watts. `change` is against the statement that this one corrects."""
        now = {one.role: one.watts for one in volumes.corrections_of(self.statement)}
        before = {one.role: one.watts_sum for one in volumes.corrections_of(self.earlier)} if self.earlier else {}
        return [
            {
                "role": role.value,
                "label": role.label,
                "added": sum(watts for watts in now.get(role, ()) if watts > 0),
                "removed": sum(watts for watts in now.get(role, ()) if watts < 0),
                "net": sum(now.get(role, ())),
                "change": sum(now.get(role, ())) - before.get(role, 0) if self.statement.correction else None,
            }
            for role in Correction.As
            if role in now or role in before
        ]

    def figures(self) -> Iterator[Figure]:
        statement, earlier = self.statement, self.earlier
        if self.totals or not self.corrections:
            for label, name in ((_("Delivered up"), "up_sum"), (_("Delivered down"), "down_sum")):
                watts = getattr(statement, name)
                change = watts - getattr(earlier, name, 0) if statement.correction else None
                yield Figure(label, formats.mwh(watts), _change(change))
        for row in self.corrections:
            yield Figure(_("Corrected as %s") % row["label"], formats.mwh(row["net"]), _change(row["change"]))
        if self.amounts:
            yield self._money(
                total(one.cents for one in self.amounts), _("To pay"), _("To receive"), _("For the month")
            )
        if differences := [one.due_cents for one in self.amounts if one.earlier_cents is not None]:
            words = _("Difference to pay"), _("Difference to receive"), _("Against the earlier amounts")
            yield self._money(total(differences), *words)

    def _money(self, cents: int | None, paying: str, receiving: str, note: str) -> Figure:
        is_fsp = self.statement.role == Role.FSP
        pays = (cents > 0) == is_fsp if cents else is_fsp
        return Figure(paying if pays else receiving, money(cents and abs(cents)), note)

    def volume_charts(self, **size: int) -> list[ColumnChart]:
        if not self.totals:
            return []
        sums = volumes.by_quarter(volumes.series_of(self.statement))
        shading = _("Weekends and holidays are shaded.")
        return [
            charts.by_day(_("Volumes per day"), self.statement.run.month, sums, intro=shading, **size),
            charts.by_hour(_("Volumes by hour of the day"), sums, **size),
        ]

    def correction_charts(self, **size: int) -> list[ColumnChart]:
        words = {"above": _("Added to the perimeter"), "below": _("Taken from the perimeter")}
        series = volumes.corrections_of(self.statement)
        return [
            charts.by_day(
                _("Corrections per day, as %s") % row["label"], self.statement.run.month, sums, **words, **size
            )
            for row in self.corrections
            if (sums := volumes.by_quarter(series.filter(role=row["role"])))
        ]

    def money_charts(self, **size: int) -> list[ColumnChart]:
        lines = list(AmountLine.objects.filter(amount__in=self.amounts).only("day", "cents"))
        return [charts.money_by_day(self.statement.run.month, lines, **size)] if any(one.cents for one in lines) else []


def _change(watts: int | None) -> str:
    if watts is None:
        return ""
    if not watts:
        return _("Unchanged by this correction")
    # In kWh, or a small change would read as none.
    return _("%s by this correction") % f"{'+' if watts > 0 else ''}{formats.kwh(watts)}"
