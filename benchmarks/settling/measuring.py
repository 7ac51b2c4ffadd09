"""Takes the measurements in order, and holds them against the targets."""

import os
import sys
from contextlib import ExitStack

import numpy as np
from django.db.models import Count, Sum

from benchmarks.settling import later, plain
from benchmarks.settling.floor import floor_of
from benchmarks.settling.market import FSPS, Market
from benchmarks.settling.workers import Crew, Timing
from flexhub.processes.queue import broker
from settlement.files.models import FileType
from settlement.runs.models import Run
from settlement.runs.results import PointVolumes, Portfolio

ACTIVATIONS = 20
_STAGE = "{:<40}{:>8}{:>14}{:>18}"
_TARGET = "{:<40}{:>12}  {:<16}{}"


def run(*, size: int, small: int, sample: int, both_directions: bool, afterwards: bool) -> None:
    market = Market(both_directions=both_directions)
    with broker(), ExitStack() as stack:
        crew = Crew(stack)
        crew.add_worker()
        market.grow_to(FSPS)
        crew.settle()
        market.grow_to(small)
        few = _show(f"{small:,} points, one worker", crew.settle())
        market.grow_to(size)
        one = _show(f"{size:,} points, one worker", crew.settle())
        floor = floor_of(one.run)
        _say(
            f"Floor: {floor.reading:.1f} s to read {floor.meter_rows:,} meter rows, and {floor.copying:.1f} s to copy"
            f" {floor.result_rows:,} result rows.\n"
        )
        crew.add_worker()
        two = _show(f"{size:,} points, two workers", crew.settle())
    _check(few.run, small)
    if _check(one.run, size) != _check(two.run, size):
        raise SystemExit("One worker and two workers stored different volumes.")
    points = np.random.default_rng(1).choice(size, min(sample, size), replace=False) + 1
    each = plain.seconds_per_point(one.run, points.tolist())

    _say(f"pandas: {1000 * each:.1f} ms a point on {len(points)} points, which agree; so {each * size:,.0f} s for all.")
    _say(f"Peak memory: {', '.join(f'{kind} {peak / 1e9:.2f} GB' for kind, peak in crew.peak_bytes.items())}.")
    _say(_bounds(one) + "\n")
    _say(_TARGET.format("What", "Measured", "Target", "").rstrip())
    _hold("One worker against the floor", one.seconds / floor.seconds, "times", most=3)
    _hold("Faster than pandas", each * size / one.seconds, "times", least=50)
    _hold("Peak memory of a process", max(crew.peak_bytes.values()) / 1e9, "GB", most=2)
    _hold(f"From {small:,} to {size:,} points", one.seconds / few.seconds, "times", most=1.2 * size / small)
    _hold("Two workers against one", one.seconds / two.seconds, "times", least=1.5)

    _say("\nWithout a target, in one process:")
    later.publish_and_explain(market, two.run)
    if afterwards:
        later.report_and_correct(market, two.run)


def _check(run: Run, size: int) -> list[dict[str, int]]:
    """A run that did less than its work has no time worth reporting. Gives the totals of each activation."""
    by_activation = PointVolumes.objects.filter(run=run).values("activation").order_by("activation")
    totals = list(by_activation.annotate(rows=Count("activation"), watts=Sum("delivered_sum")))
    if (rows := sum(total["rows"] for total in totals)) != ACTIVATIONS * size:
        raise SystemExit(f"{run} stored {rows} rows of volumes for {size} points.")
    attributed = Portfolio.objects.filter(run=run).aggregate(sum=Sum("watts_sum"))["sum"]
    if attributed != sum(total["watts"] for total in totals):
        raise SystemExit(f"The portfolios of {run} do not add up to its volumes.")
    if set(run.files.values_list("type", flat=True)) != {FileType.TOE01, FileType.TOE02, FileType.TOE04}:
        raise SystemExit(f"{run} lacks files.")
    return [dict(total) for total in totals]  # type: ignore[arg-type]


def _show(title: str, timing: Timing) -> Timing:
    _say(_STAGE.format(title, "Wall s", "Python CPU s", "PostgreSQL CPU s"))
    for label, seconds in [*((stage.label, spent) for stage, spent in timing.stages.items()), ("All", timing.total)]:
        _say(_STAGE.format(f"  {label}", *(f"{one:.1f}" for one in seconds)))
    _say(f"  Serial share {timing.serial_share:.0%}, load {os.getloadavg()[0]:.1f}\n")
    return timing


def _bounds(one: Timing) -> str:
    """Why two workers are not twice as fast: PostgreSQL needs the same cores, and two stages are a single step."""
    cores, busy = os.cpu_count() or 1, one.total[1:].sum() / one.seconds
    return (
        f"One worker and PostgreSQL keep {busy:.2f} of {cores} cores busy, which allows {cores / busy:.2f} times the"
        f" speed. For two workers, the serial share allows {2 / (1 + one.serial_share):.2f} times."
    )


def _hold(what: str, found: float, unit: str, *, least: float = 0, most: float = float("inf")) -> None:
    target = f"at least {least:g}" if least else f"at most {most:g}"
    _say(_TARGET.format(what, f"{found:.2f} {unit}", target, "met" if least <= found <= most else "missed"))


def _say(text: str) -> None:
    sys.stdout.write(text + "\n")
    sys.stdout.flush()
