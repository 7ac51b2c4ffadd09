"""The upload with which an FSP fills the gaps that the FRP has asked about."""

from collections import defaultdict
from datetime import datetime
from typing import Any

import numpy as np
from django.urls import reverse
from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from foundation.calendar import day_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.power import to_kw
from foundation.steps import STEPS_PER_QUARTER, first_step_from, step_of
from foundation.tables import Column, cells, read_table
from foundation.tables.limits import MB
from metering.realtime import storage
from metering.realtime.arrays import BASELINE_IS_NOW, DELIVERING, PRESENT, SAMPLE, Cells, add_samples
from metering.realtime.causes import Cause
from metering.realtime.directory import holds, periods_of
from metering.realtime.fallbacks import ASKERS
from metering.realtime.intake import OLDEST
from metering.realtime.messages import PRODUCTS
from metering.realtime.models import Fallback
from registry.notifications.operations import notify
from registry.terms import Product, Role
from registry.uploads.kinds import PREVIEW_ROWS, Effect, Job, Kind, Outcome, PreviewRow

MOST_ROWS = 2_000_000

_COLUMNS = [
    Column("ean", cells.EAN, aliases=("delivery_point", "SDP")),
    Column("time", cells.MOMENT),
    Column("measured_kw", cells.KILO),
    Column("baseline_kw", cells.KILO),
    Column("delivering", cells.YES_NO),
    Column("amount_kw", cells.KILO, required=False, default=0),
    Column("product", cells.choice(PRODUCTS.values()), required=False, default=""),
]


class _Filling:
    """One file. A row counts only within a request."""

    def __init__(self, job: Job, eans: set[str]) -> None:
        assert job.actor.party
        self.job, self.fsp = job, job.actor.party.pk
        self.asked: dict[str, list[tuple[range, Fallback]]] = defaultdict(list)
        self.answered: set[Fallback] = set()
        # Or a sample could come after those around it are deleted.
        requests = Fallback.visible_to(job.actor).filter(endpoint__ean__in=eans, start__gt=job.clock() - OLDEST)
        for one in requests.select_related("endpoint", "asker"):
            self.asked[one.endpoint.ean].append((range(first_step_from(one.start), first_step_from(one.end)), one))
        self.services, self.realtime = periods_of([(ean, self.fsp) for ean in eans])

    def problem(self, row: int, column: str, message: Any) -> None:
        self.job.problems.add(str(message), file=self.job.name, row=int(row), column=column)

    def sample(self, row: Any) -> tuple[str, tuple[int, ...]] | None:
        step = step_of(row.time)
        if first_step_from(row.time) != step:
            self.problem(row.row, "time", f"{Cause.OFF_STEP.label}.")
            return None
        requests = [one for steps, one in self.asked[row.ean] if step in steps and row.product in ("", one.product)]
        products, day = {one.product for one in requests}, day_of(step // STEPS_PER_QUARTER)
        if len(products) > 1:
            self.problem(row.row, "product", _("Both FCR and aFRR are asked for. Say which this is."))
        elif not products:
            self.problem(row.row, "time", _("No fallback file is asked for this point at this time."))
        elif not holds(self.services[row.ean, self.fsp], product := products.pop(), day):
            self.problem(row.row, "time", f"{Cause.NO_SERVICE.label}.")
        else:
            self.answered.update(requests)
            flags = PRESENT + DELIVERING * row.delivering
            flags += BASELINE_IS_NOW * holds(self.realtime[row.ean, self.fsp], product, day)
            return product, (int(row.ean), step, row.measured_kw, row.baseline_kw, row.amount_kw, flags)
        return None

    def new_among(self, product: str, samples: Cells, rows: np.ndarray) -> np.ndarray:
        """Which of them are new. One that contradicts a stored sample, or an earlier row, is a problem."""
        new = np.zeros(len(samples), bool)
        quarters = samples["step"] // STEPS_PER_QUARTER
        order = np.argsort(quarters, kind="stable")
        distinct, starts = np.unique(quarters[order], return_index=True)
        for quarter, places in zip(distinct.tolist(), np.split(order, starts[1:]), strict=True):
            own = samples[places]
            eans = np.unique(own["ean"])
            at = np.searchsorted(eans, own["ean"]), own["step"] % STEPS_PER_QUARTER
            held = storage.read_cells(product, quarter, eans)
            first = np.isin(np.arange(len(own)), np.unique(np.ravel_multi_index(at, held.shape), return_index=True)[1])
            new[places] = first & (held[at]["flags"] == 0)
            add_samples(held, eans, own)
            differs = (held[at]["flags"] ^ own["flags"]) & DELIVERING != 0
            differs |= (held[at]["measured"] != own["measured"]) | (held[at]["baseline"] != own["baseline"])
            for row in rows[places[differs]].tolist():
                self.problem(
                    row, "time", _("Another sample for this time is stored already, or stands in an earlier row.")
                )
        return new


def _store(job: Job) -> Outcome:
    table = read_table(job.path, _COLUMNS, job.problems, name=job.name, stop_past=MOST_ROWS)
    if table.readable and not 0 < len(table.frame) <= MOST_ROWS:
        job.problems.add(gettext("A fallback file has 1 to %s rows.") % formats.number(MOST_ROWS), file=job.name)
        return Outcome()
    good = table.frame[table.frame.ok]
    filling, found = _Filling(job, set(good.ean)), defaultdict(list)
    for row in good.itertuples():
        if read := filling.sample(row):
            found[Product(read[0])].append((row.row, read[1]))
    lock(f"fallback files of {filling.fsp}")
    fresh, new_rows = {}, set()
    for product, some in found.items():
        samples, rows = np.array([sample for _row, sample in some], SAMPLE), np.array([row for row, _sample in some])
        new = filling.new_among(product, samples, rows)
        fresh[product] = samples[new]
        new_rows.update(rows[new].tolist())
    if not (job.problems or job.trial):
        storage.append(fresh)
        _close(filling.answered, job.clock())
    effects = {True: Effect.NEW, False: Effect.UNCHANGED}
    preview = [
        PreviewRow(row.row, effects[row.row in new_rows], _as_read(row)) for row in good[:PREVIEW_ROWS].itertuples()
    ]
    return Outcome({Effect.NEW: len(new_rows), Effect.UNCHANGED: len(good) - len(new_rows)}, preview)


def _close(requests: set[Fallback], now: datetime) -> None:
    waiting = [one for one in requests if not one.answered_at]
    Fallback.objects.filter(pk__in=[one.pk for one in waiting]).update(answered_at=now)
    for asker in {one.asker for one in waiting}:
        role = next(role for role in ASKERS if role in asker.roles)
        notify(asker, role, lambda: gettext("A fallback file has come"), path=reverse("fallbacks"))


def _as_read(row: Any) -> dict[str, str]:
    powers = {
        name: formats.number(to_kw(getattr(row, name)), 3) for name in ("measured_kw", "baseline_kw", "amount_kw")
    }
    delivering = gettext("Yes") if row.delivering else gettext("No")
    return {
        "ean": row.ean,
        "time": formats.instant(row.time),
        "delivering": delivering,
        "product": row.product,
    } | powers


FALLBACK_FILE = Kind(
    name="fallback-samples",
    label=_("Fallback file"),
    intro=_("The four-second samples of a gap, for which the FRP has asked. Samples that are stored stay as they are."),
    roles=[Role.FSP],
    columns=_COLUMNS,
    hints={
        "ean": _("The delivery point."),
        "time": _("The time of measurement, a multiple of 4 seconds, in Brussels time or with an offset."),
        "measured_kw": _("Offtake is positive."),
        "baseline_kw": _("As in a message: for one minute later, unless the service has a real-time baseline."),
        "delivering": _("Whether the point delivers: 1 or 0."),
        "amount_kw": _("How much it delivers."),
        "product": _("FCR or aFRR. Only needed if both are asked for."),
    },
    action=gettext_noop("Sent a fallback file"),
    store=_store,
    shown_at="fallbacks",
    max_bytes=200 * MB,
)
