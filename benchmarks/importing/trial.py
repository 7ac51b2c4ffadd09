"""One import, in a fresh process, so that the peak of its memory is its own."""

import resource
import sys
from pathlib import Path

import django

from benchmarks.importing.files import MeterFile
from benchmarks.timing import Spent, stopwatch


def import_alone(file: MeterFile, path: Path) -> tuple[Spent, int]:
    """Gives its times, and the process's peak in bytes."""
    django.setup()

    from flexhub.celery import spare_the_collector
    from foundation.problems import Problems
    from metering.operations import import_meter_files

    problems, known = Problems(), {ean: ean for ean in file.eans}
    spare_the_collector()  # as a worker does
    with stopwatch() as spent:
        outcome = import_meter_files([(path, path.name)], known_eans=known, problems=problems, source="benchmark")
    if problems or outcome.values_read != file.values:
        raise SystemExit(f"Read {outcome.values_read} of {file.values} values. {next(iter(problems), '')}")
    return spent, _peak()


def _peak() -> int:
    if sys.platform == "linux":
        # There, the usual figure starts from that of the parent.
        return 1024 * int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
