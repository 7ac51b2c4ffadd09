"""What follows a calculated run: publication, an explanation, the regulator's report and a correction."""

import numpy as np
from django.utils import timezone

from benchmarks.settling.market import CALLED_ON, Market
from benchmarks.timing import timed, write_heading
from registry.access import COMMAND_LINE, Actor
from registry.terms import Role
from settlement.activations.models import Activation
from settlement.explanations.explaining import explain, stored_parts
from settlement.oversight.making import make_report
from settlement.revisions.changes.models import PointChange
from settlement.runs import steps
from settlement.runs.freshness import changed_since
from settlement.runs.models import Run, Stage
from settlement.runs.operations import confirm_run, publish_run, start_run
from settlement.runs.reports import remarks

CORRECTED_ONE_IN = 101


def publish_and_explain(market: Market, run: Run) -> None:
    size, tso = len(market.eans), Actor(Role.TSO, market.tso)
    write_heading()
    with timed("Remarks on the run", size):
        list(remarks(run))
    with timed("Confirm and publish", size):
        confirm_run(actor=tso, run=run, now=timezone.now())
        publish_run(actor=COMMAND_LINE, run=run, now=timezone.now())
    activation = Activation.objects.filter(fsp=market.fsps[size % len(market.fsps)]).latest("start")
    with timed("Explain one volume", 1):
        volumes = list(stored_parts(tso, activation, str(market.eans[-1]), run.pk))
        [explanation] = explain(tso, volumes, withheld=False)
    if not explanation.agrees:
        raise SystemExit("The explanation differs from the stored volume.")


def report_and_correct(market: Market, run: Run) -> None:
    """A few points get other values on the last day of activations. Scaling passes that on to the rest."""
    size = len(market.eans)
    with timed("Regulator's report", size):
        make_report(run, now=timezone.now())
    market.import_meter_values(np.arange(1, size + 1, CORRECTED_ONE_IN), CALLED_ON[-1:])
    with timed("Notice newer meter data", size):
        changed_since(run)
    correction = start_run(actor=COMMAND_LINE, month=run.month, now=timezone.now())
    for step in correction.steps.all():
        steps.perform(step.pk)
    *before, last = correction.steps.order_by("stage", "index").exclude(stage=Stage.PIN)
    for step in before:
        steps.perform(step.pk)
    with timed("Correction: files, compare", size):
        steps.perform(last.pk)
    if not PointChange.objects.filter(run=correction).exists():
        raise SystemExit("The correction changed nothing.")
