"""The work of each stage. `steps` runs each of these in a transaction of its own."""

from collections.abc import Callable, Mapping
from datetime import datetime

from django.utils.translation import gettext_noop

from foundation.calendar import DAY
from foundation.columns import Columns, Unpacked, pack
from metering.queries import latest_import_id, read_net
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from settlement.calculation.measure import Measured, Measurement
from settlement.calculation.scaling import deliver, shared_cells
from settlement.calculation.totals import Corrections, Flows, attribute, parts_without_brp
from settlement.files.operations import write_files
from settlement.runs import storing
from settlement.runs.freshness import marks_of
from settlement.runs.inputs import Plan, pack_chunk, read_inputs, unpack_chunk
from settlement.runs.models import Blob, Run, Stage, Step


def pin(run: Run, index: int, now: datetime) -> None:
    plan, chunks = read_inputs(run.month, run.chunk_size)
    Blob.objects.create(run=run, name="plan", index=0, pinned=True, data=plan.pack())
    steps, since, missing = [], run.first_day, 0
    for number, chunk in enumerate(chunks):
        Blob.objects.create(run=run, name="chunk", index=number, pinned=True, data=pack_chunk(chunk))
        steps.append(Step(run=run, stage=Stage.BASELINES, index=number))
        missing += sum(int(table.missing.sum()) for table in chunk.sampled.values())
        since = chunk.history.last_day - (chunk.history.points.flags.shape[1] - 1) * DAY
    with change(COMMAND_LINE, gettext_noop("Pinned the inputs of a run")):
        Run.objects.filter(pk=run.pk).update(
            meter_import_id=latest_import_id(),
            last_activation_id=max((part.order.id for part in plan.parts), default=0),
            marks=marks_of(run.month, since, missing_steps=missing),
            pinned_at=now,
        )
    steps += [Step(run=run, stage=Stage.SCALING, index=number) for number in range(plan.batches)]
    Step.objects.bulk_create([*steps, Step(run=run, stage=Stage.FILES, index=0)])
    storing.store_gaps(run, parts_without_brp(plan.parts, plan.designations))


def work_out_baselines(run: Run, index: int, now: datetime) -> None:
    plan = _plan(run)
    measurement = Measurement(plan.parts, unpack_chunk(run.blobs.get(name="chunk", index=index).data, run.month))
    block = read_net(measurement.eans, measurement.meter_days(), up_to_import=run.meter_import_id or 0)
    measured, gaps = measurement.run(block)
    if len(gaps):
        storing.store_gaps(run, gaps)
        return
    for batch in range(plan.batches):
        if tables := {part.name: measured[part] for part in plan.batch(batch) if part in measured}:
            _hand_on(run, f"measured {batch}", index, tables)


def scale(run: Run, index: int, now: datetime) -> None:
    plan = _plan(run)
    chunks = _handed_on(run, f"measured {index}")
    points = {
        part: Measured.concat(
            [
                Measured.of_nobody(part),
                *(chunk.table(part.name, Measured) for chunk in chunks if part.name in chunk.names),
            ]
        )
        for part in plan.batch(index)
    }
    shared = shared_cells(points)
    delivered = deliver(points, shared)
    storing.store_volumes(run, points, delivered)
    flows, corrections = attribute(points, delivered, shared, plan.designations)
    _hand_on(run, "totals", index, {"flows": flows, "corrections": corrections})


def write_totals_and_files(run: Run, index: int, now: datetime) -> None:
    batches = _handed_on(run, "totals")
    storing.store_flows(run, Flows.summed([batch.table("flows", Flows) for batch in batches]))
    storing.store_corrections(run, Corrections.summed([batch.table("corrections", Corrections) for batch in batches]))
    write_files(run, now=now)


WORK: dict[int, Callable[[Run, int, datetime], None]] = {
    Stage.PIN: pin,
    Stage.BASELINES: work_out_baselines,
    Stage.SCALING: scale,
    Stage.FILES: write_totals_and_files,
}


def _plan(run: Run) -> Plan:
    return Plan.unpack(run.blobs.get(name="plan").data, run.month)


def _hand_on(run: Run, name: str, index: int, tables: Mapping[str, Columns]) -> None:
    Blob.objects.create(run=run, name=name, index=index, pinned=False, data=pack(tables))


def _handed_on(run: Run, name: str) -> list[Unpacked]:
    """In the order of the steps that wrote them, which for chunks is EAN order."""
    return [Unpacked(data) for data in run.blobs.filter(name=name).order_by("index").values_list("data", flat=True)]
