"""An analysis in words, charts and tables, the same on a page and in a PDF."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

import numpy as np
from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.documents import files
from foundation.documents.lines import LineChart
from foundation.documents.rendering import render
from foundation.pages import formats
from foundation.pages.parts import Badge, Item, Tone
from foundation.steps import STEP_SECONDS, STEPS_PER_MINUTE, moment_of
from registry.access import Actor
from settlement.afrr.prequalification import Kept
from settlement.afrr.quality import REACT_STEPS, Analysis, Deviation, Fault, Trace

FAULTS = {
    Fault.LATE.value: _("No visible response within 30 seconds"),
    Fault.RAMP.value: _("Slower than the offered ramp rate"),
    Fault.LEVEL.value: _("Not at the level of the setpoint"),
    Fault.NO_DATA.value: _("No four-second data"),
}
DEVIATIONS_IN_A_PDF, CLOSE_UPS, POINTS_IN_A_PDF = 100, 4, 6
_AROUND = 3 * STEPS_PER_MINUTE


def verdict(deviations: int) -> Badge:
    return Badge(_("With deviations"), Tone.WARNING) if deviations else Badge(_("No deviations"), Tone.GOOD)


def row_of(deviation: Deviation) -> dict[str, Any]:
    return {
        "start": moment_of(deviation.steps.start),
        "seconds": len(deviation.steps) * STEP_SECONDS,
        "fault": deviation.fault.value,
        "setpoint": deviation.setpoint,
        "response": deviation.response,
    }


def checks(analysis: Analysis) -> list[Item]:
    in_time = [seconds for seconds in analysis.reactions if seconds is not None]
    reacted = {"all": len(analysis.reactions), "some": len(in_time), "seconds": max(in_time, default=0)}
    reaction = gettext(
        "Changes from a steady setpoint: %(all)d. Followed in time: %(some)d, after at most %(seconds)d s."
    )
    level = gettext("Within %(tolerance)s of the setpoint. The response went from %(lowest)s to %(highest)s.")
    powers = {name: formats.kw(getattr(analysis, name)) for name in ("tolerance", "lowest", "highest")}
    lines = {
        Fault.LATE: (_("Response time"), reaction % reacted),
        Fault.RAMP: (
            _("Ramp rate"),
            gettext("At least %s a minute, after the first 30 seconds.") % formats.kw(analysis.ramp),
        ),
        Fault.LEVEL: (_("Level"), level % powers),
        Fault.NO_DATA: (_("Data"), _("The pool sends samples while it has a setpoint.")),
    }
    counts = {fault: sum(one.fault is fault for one in analysis.deviations) for fault in Fault}
    return [
        Item(
            title,
            "",
            text,
            Badge(gettext("Deviations: %d") % counts[fault], Tone.WARNING) if counts[fault] else verdict(0),
        )
        for fault, (title, text) in lines.items()
    ]


def chart(trace: Trace, analysis: Analysis, title: Any = None, **options: Any) -> LineChart:
    steps = trace.steps
    spans = (range(max(one.steps.start, steps.start), min(one.steps.stop, steps.stop)) for one in analysis.deviations)
    lines = [(_("Baseline less measured"), trace.watts("response")), (_("Setpoint"), trace.setpoint.tolist())]
    options.setdefault("intro", _("Up is positive. Deviations are shaded."))
    return LineChart(title or _("Setpoint and response"), steps, lines, shaded=list(filter(None, spans)), **options)


def power_chart(trace: Trace, **options: Any) -> LineChart:
    lines = [(_("Measured"), trace.watts("measured")), (_("Baseline"), trace.watts("baseline"))]
    return LineChart(_("Power"), trace.steps, lines, intro=_("Offtake is positive."), **options)


def close_ups(trace: Trace, analysis: Analysis, **options: Any) -> Iterator[LineChart]:
    """Of the first deviations; without any, of the first changes of the setpoint."""
    changes = trace.step[1:][np.diff(trace.setpoint) != 0]
    moments = [(FAULTS[one.fault], one.steps.start) for one in analysis.deviations]
    steady = changes[np.diff(changes, prepend=0) > REACT_STEPS].tolist()
    shown_until, count = 0, 0
    for title, step in moments or [(_("A change of the setpoint"), step) for step in steady]:
        if step >= shown_until and count < CLOSE_UPS:
            shown_until, count = step + 3 * _AROUND, count + 1
            near = trace[(trace.step >= step - _AROUND) & (trace.step < shown_until)]
            yield chart(near, analysis, title, intro=formats.instant(moment_of(step)), **options)


def _point_charts(kept: Kept, eans: list[int], **options: Any) -> Iterator[LineChart]:
    for ean in eans:
        own = kept.samples[kept.samples.ean == ean]
        measured = dict(zip(own.step.tolist(), own.measured.tolist(), strict=True))
        baseline = dict(zip(own.step[own.has_baseline].tolist(), own.baseline[own.has_baseline].tolist(), strict=True))
        lines = [
            (label, list(map(values.get, kept.trace.steps)))
            for label, values in ((_("Measured"), measured), (_("Baseline"), baseline))
        ]
        yield LineChart(formats.code(f"{ean:018}"), kept.trace.steps, lines, **options)


def report_download(kept: Kept, actor: Actor, *, now: datetime) -> HttpResponse:
    eans = np.unique(kept.samples_for(actor, timezone.localdate(now)).ean).tolist()
    size, analysis = {"width": 720, "height": 190}, kept.analysis
    context = {
        "test": kept.test,
        "verdict": verdict(len(analysis.deviations)),
        "largest": analysis.largest,
        "points": len(np.unique(kept.samples.ean)),
        "checks": checks(analysis),
        "charts": [chart(kept.trace, analysis, **size), power_chart(kept.trace, **size)],
        "close_ups": list(close_ups(kept.trace, analysis, **size)),
        "deviations": [row_of(one) | {"words": FAULTS[one.fault]} for one in analysis.deviations[:DEVIATIONS_IN_A_PDF]],
        "more": max(len(analysis.deviations) - DEVIATIONS_IN_A_PDF, 0),
        "point_charts": list(_point_charts(kept, eans, width=720, height=160))
        if 1 < len(eans) <= POINTS_IN_A_PDF
        else [],
        "now": now,
    }
    return files.download(render("afrr/prequalification.html", context), f"prequalification-{kept.test.pk}")
