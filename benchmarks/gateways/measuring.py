"""At the real pace, then as fast as it can beside a subscriber that does nothing, and then the bytes on disk."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
import psutil
from django.db import connection, transaction
from django.utils import timezone

from benchmarks.gateways.fleet import Fleet
from flexhub.processes import gateways, mosquitto
from flexhub.python import module_command
from foundation.calendar import quarter_of
from foundation.steps import STEP_SECONDS, STEPS_PER_QUARTER, step_of
from metering.gateways.authority import CONSUMER, consumer_identity
from metering.realtime import storage
from metering.realtime.line import new_client
from metering.realtime.models import Contact, GatewayError, JournalEntry, SampleBlock, SampleSums
from metering.realtime.streams import read_stream
from registry.terms import Product

QUEUED_STEPS = 5
MOST_BYTES_PER_SAMPLE = 32
PATIENCE = 600


def _say(what: str, figure: str, target: str = "", met: bool = True) -> None:
    verdict = f"{target:<18}{'met' if met else 'missed'}" if target else ""
    sys.stdout.write(f"{what:<58}{figure:>12}  {verdict}".rstrip() + "\n")
    sys.stdout.flush()


def _until(is_done: Callable[[], object]) -> float:
    started = time.monotonic()
    while not is_done():
        if time.monotonic() > started + PATIENCE:
            raise TimeoutError("the consumer has not caught up")
        time.sleep(0.05)
    return time.monotonic() - started


@contextmanager
def _consuming(url: str) -> Iterator[psutil.Process]:
    command = module_command("flexhub", "gateway", "consume", "--url", url)
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield psutil.Process(process.pid)
        finally:
            process.terminate()


def run(size: int, steps: int) -> None:
    fleet, needed = Fleet(size), size / STEP_SECONDS
    eans = np.array(list(map(int, fleet.eans)))
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")

    def has_last(step: int) -> bool:
        """The broker keeps the order, and the last point's message is the last of a step."""
        quarter, place = divmod(step, STEPS_PER_QUARTER)
        return bool(storage.read_cells(Product.AFRR, quarter, eans[-1:])["flags"][0, place])

    _say("Points, and messages a second", f"{size}, {needed:.0f}")
    with mosquitto.running(*gateways.free_address("127.0.0.1", 0, any_port=True)) as broker:
        fleet.connect(broker.address)
        with _consuming(gateways.url_of(broker)) as consumer:
            _until(Contact.objects.exclude(asked_at=None).exists)
            # The busiest minute is the one in which it also folds a past quarter-hour.
            old = quarter_of(timezone.now()) - 3
            with transaction.atomic():
                folded = fleet.journal(old)
            first, started, used = step_of(timezone.now()), time.monotonic(), sum(consumer.cpu_times()[:2])
            for number in range(steps):
                time.sleep(max(started + number * STEP_SECONDS - time.monotonic(), 0))
                fleet.send(first + number, over=STEP_SECONDS)
            sent = max(time.monotonic() - started, steps * STEP_SECONDS)
            behind = _until(lambda: has_last(first + steps - 1))
            _say(f"At the real pace for {steps * STEP_SECONDS} s: messages a second", f"{size * steps / sent:.0f}")
            _say(
                "  seconds until the last was stored",
                f"{behind:.1f}",
                f"at most {STEP_SECONDS}",
                behind <= STEP_SECONDS,
            )
            _say("  the consumer's share of a core", f"{(sum(consumer.cpu_times()[:2]) - used) / (sent + behind):.0%}")
            _say("  its memory, MB", f"{consumer.memory_info().rss / 1e6:.0f}")
            _say(
                "  it folded a whole quarter-hour meanwhile",
                "no" if JournalEntry.objects.filter(quarter=old).exists() else "yes",
            )
            _until(lambda: not JournalEntry.objects.filter(quarter=old).exists())
            per_sample = _bytes_on_disk() / folded

        queued = range(first + steps, first + steps + QUEUED_STEPS)
        for step in queued:
            fleet.send(step)
        with _consuming(gateways.url_of(broker)):
            rate = size * (QUEUED_STEPS - 1) / _drained(queued, has_last)
        _say("From a full queue: the consumer, a second", f"{rate:.0f}", f"at least {needed:.0f}", rate >= needed)
        for step in queued:
            fleet.send(step)
        _say("  a subscriber that does nothing", f"{_idle_rate(broker.address, size * QUEUED_STEPS):.0f}")

    stored = read_stream(Product.AFRR, lambda _day: eans, range(first, queued.stop), most=None).reporting
    if (stored != size).any() or GatewayError.objects.exists():
        raise AssertionError("Not every sample is stored, or one is on the error list.")
    _say(
        "Bytes per sample, with indexes and sums",
        f"{per_sample:.1f}",
        f"at most {MOST_BYTES_PER_SAMPLE}",
        per_sample <= MOST_BYTES_PER_SAMPLE,
    )
    _say("Load", f"{os.getloadavg()[0]:.1f}")


def _drained(queued: range, has_last: Callable[[int], bool]) -> float:
    """From the end of the first step, so that the start of the process does not count."""
    _until(lambda: has_last(queued[0]))
    return _until(lambda: has_last(queued[-1]))


def _idle_rate(address: tuple[str, int], count: int) -> float:
    """The same library, session and acknowledgements."""
    times: list[float] = []
    client = new_client(CONSUMER, consumer_identity(timezone.now()), lasting=True)
    client.manual_ack_set(False)
    client.on_message = lambda *_details: times.append(time.monotonic())
    client.connect(*address)
    deadline = time.monotonic() + PATIENCE
    while len(times) < count and time.monotonic() < deadline:
        client.loop()
    client.disconnect()
    return len(times) / (times[-1] - times[0])


def _bytes_on_disk() -> int:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT sum(pg_total_relation_size(relid)) + pg_total_relation_size(%s) FROM pg_partition_tree(%s)",
            [SampleSums._meta.db_table, SampleBlock._meta.db_table],
        )
        return int(cursor.fetchone()[0])
