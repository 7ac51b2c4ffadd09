"""A prequalification test: the analysis of a day's report, over any period, with the samples kept for five years."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any

import numpy as np
from django.http import HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import day_of
from foundation.columns import Columns, Flags, Ints, Unpacked, pack
from foundation.pages import exports, formats
from foundation.power import to_kw
from foundation.problems import Refused
from foundation.steps import STEPS_PER_QUARTER, first_step_from, moment_of, quarters_around, step_of
from metering.gateways.rules import years_later
from metering.realtime.storage import read_aligned
from metering.realtime.streams import Members, days_in, eans_of, of_group, steps_between
from metering.viewing.access import is_open
from registry.access import COMMAND_LINE, Actor
from registry.accounts.operations import one_line
from registry.audit.recording import change
from registry.models import Group, Party, Service
from registry.terms import Product, Role
from settlement.afrr.models import PrequalificationTest
from settlement.afrr.quality import Trace, analyse
from settlement.afrr.reports import read_trace
from settlement.afrr.setpoints import SENDERS

MAKERS = (*SENDERS, Role.FSP)
KEPT_YEARS = 5
MOST_POINT_QUARTERS = 20_000
SAMPLE_HEADER = ["ean", "time", "setpoint_kw", "measured_kw", "baseline_kw", "delivering"]


@dataclass(frozen=True, eq=False)
class Samples(Columns):
    """Each baseline stands at the step that it is for."""

    ean: Ints
    step: Ints
    measured: Ints
    baseline: Ints
    has_baseline: Flags
    delivering: Flags


def _seen_by(actor: Actor, fsp: Party, today: date) -> Members:
    pool = Service.visible_to(actor).filter(fsp=fsp, product=Product.AFRR)
    return lambda day: eans_of(pool.filter(is_open(actor, day, today=today)), day)


def record_test(
    *,
    actor: Actor,
    fsp: Party,
    name: str,
    start: datetime,
    end: datetime,
    now: datetime,
    group: Group | None = None,
    ramp_w: int | None = None,
    method: str = "",
) -> PrequalificationTest:
    """Of the FSP's aFRR pool, or of one group that followed the setpoints alone."""
    actor.must_be(*MAKERS)
    if actor.role is Role.FSP and fsp != actor.party:
        raise Refused(_("An FSP records only its own tests."), field="fsp")
    if group and (group.fsp, group.product) != (fsp, Product.AFRR):
        raise Refused(_("Choose an aFRR group of this FSP."), field="group")
    steps, today = steps_between(start, end), timezone.localdate(now)
    if steps.stop > step_of(now) + 1:
        raise Refused(_("The end must not lie in the future."), field="end")
    members = of_group(actor, group, today) if group else _seen_by(actor, fsp, today)
    if sum(len(quarters) * len(members(day)) for day, quarters in days_in(steps)) > MOST_POINT_QUARTERS:
        raise Refused(
            _("Points times quarter-hours may be at most %s. Choose a shorter period.")
            % formats.number(MOST_POINT_QUARTERS)
        )
    trace = read_trace(fsp.pk, members, steps)
    if not trace.setpoint[-len(steps) :].any():
        raise Refused(_("The TSO has sent no setpoint for this period."), field="start")
    if not trace.compared[-len(steps) :].any():
        raise Refused(_("No sample has come for this period."), field="start")
    with change(actor, gettext_noop("Recorded a prequalification test")):
        return PrequalificationTest.objects.create(
            fsp=fsp,
            name=one_line(name),
            group=group,
            start=start,
            end=end,
            ramp_w=ramp_w or None,
            method=method.strip(),
            deviations=len(analyse(trace, steps, ramp_w).deviations),
            made_at=now,
            kept_until=years_later(today, KEPT_YEARS),
            data=pack({"trace": trace, "samples": Samples.concat(list(_samples(members, steps)))}),
        )


def _samples(members: Members, steps: range) -> Iterator[Samples]:
    for day, quarters in days_in(steps):
        eans = members(day)
        for quarter, one in zip(quarters, read_aligned(Product.AFRR, quarters, eans), strict=True):
            places, rows = np.nonzero(one.has_measured.T)
            values: list[Any] = [
                each[rows, places] for each in (one.measured, one.baseline, one.has_baseline, one.delivering)
            ]
            table = Samples(eans[rows], quarter * STEPS_PER_QUARTER + places, *values)
            yield table[(table.step >= steps.start) & (table.step < steps.stop)]


class Kept:
    """What a test has stored."""

    def __init__(self, test: PrequalificationTest) -> None:
        self.test, self._tables = test, Unpacked(test.data)
        whole, steps = self._tables.table("trace", Trace), range(first_step_from(test.start), first_step_from(test.end))
        self.trace, self.analysis = whole[whole.step >= steps.start], analyse(whole, steps, test.ramp_w)

    @cached_property
    def samples(self) -> Samples:
        return self._tables.table("samples", Samples)

    def samples_for(self, actor: Actor, today: date) -> Samples:
        """An FSP needs a mandate, as for any meter data."""
        if actor.role is not Role.FSP:
            return self.samples
        members, days = _seen_by(actor, self.test.fsp, today), set(map(day_of, quarters_around(self.trace.steps)))
        return self.samples[np.isin(self.samples.ean, np.concatenate(list(map(members, days))))]

    def download(self, actor: Actor, today: date) -> HttpResponseBase:
        rows = self._rows(self.samples_for(actor, today))
        return exports.download("csv", f"prequalification-{self.test.pk}", SAMPLE_HEADER, rows)

    def _rows(self, samples: Samples) -> Iterator[list[Any]]:
        first, setpoints = self.trace.steps.start, self.trace.setpoint.tolist()
        times = [moment_of(step).isoformat() for step in self.trace.steps]
        for start in range(0, len(samples), 50_000):
            columns = (column.tolist() for column in samples[start : start + 50_000].arrays().values())
            for ean, step, measured, baseline, has_baseline, delivering in zip(*columns, strict=True):
                powers = to_kw(setpoints[step - first]), to_kw(measured), to_kw(baseline) if has_baseline else None
                yield [f"{ean:018}", times[step - first], *powers, int(delivering)]


def delete_old_tests(day: date) -> int:
    if not (old := PrequalificationTest.objects.filter(kept_until__lt=day)).exists():
        return 0
    with change(COMMAND_LINE, gettext_noop("Deleted a prequalification test after five years")):
        return old.delete()[0]
