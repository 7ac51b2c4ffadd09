"""The report for Prometheus. The state of the work is read at each scrape, so every web server tells the same."""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime, time

from django.db import Error, connection, transaction
from django.db.models import Count, Max, Min, QuerySet
from django.utils import timezone
from kombu.exceptions import OperationalError
from prometheus_client import Metric, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector
from redis import RedisError

from flexhub.celery import app
from flexhub.daily import all_done_until
from flexhub.monitoring import readiness, traffic
from foundation.outbox import models as outbox
from foundation.uptime.models import Component, Stretch
from registry.uploads.models import OPEN, Upload
from settlement.runs.models import Run, State

log = logging.getLogger(__name__)
CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8"
_UNSENT = [state for state in outbox.State if state is not outbox.State.SENT]


def report() -> bytes:
    return generate_latest(_Hub())


class _Hub(Collector):
    def collect(self) -> Iterator[Metric]:
        yield from traffic.counted()
        well = readiness.parts()
        yield _gauges("flexhub_ready", "Whether a part is well, as /ready tells it.", "part", well)
        if well["migrations"]:
            yield from _unless_it_fails(_work)
            if well["broker"]:
                yield from _unless_it_fails(_queues)


def _unless_it_fails(read: Callable[[], list[Metric]]) -> list[Metric]:
    """A figure that cannot be read is left out, since a zero would pass for good news."""
    try:
        return read()
    except (Error, OperationalError, RedisError) as error:
        log.warning("Some metrics cannot be read: %s", str(error).strip())
        return []


def _queues() -> list[Metric]:
    with app.connection_for_read(transport_options=readiness.TIMEOUTS) as broker:
        channel = broker.ensure_connection(max_retries=0).default_channel
        lengths = {name: channel.queue_declare(name).message_count for name in app.amqp.queues}
    return [_gauges("flexhub_queue_length", "Tasks that wait for a worker.", "queue", lengths)]


@transaction.atomic
def _work() -> list[Metric]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT set_config('statement_timeout', %s, true)", [f"{readiness.PATIENCE}s"])
    now = timezone.now()
    oldest = Run.objects.filter(state=State.RUNNING).aggregate(at=Min("started_at"))["at"] or now
    heartbeat = Stretch.objects.filter(component=Component.HUB).aggregate(at=Max("last"))["at"]
    day = all_done_until()
    return [
        _by_state("flexhub_runs", "Settlement runs.", Run.objects.all(), State.values),
        GaugeMetricFamily(
            "flexhub_oldest_running_run_age_seconds", "0 if no run is calculating.", (now - oldest).total_seconds()
        ),
        _by_state("flexhub_open_uploads", "Uploads that are not closed.", Upload.objects.filter(closed_at=None), OPEN),
        _by_state("flexhub_unsent_mail", "Mail in the outbox.", outbox.Mail.objects.filter(sent_at=None), _UNSENT),
        _moment(
            "flexhub_daily_work_timestamp_seconds",
            "The start of the last day that every duty has done.",
            timezone.make_aware(datetime.combine(day, time())) if day else None,
        ),
        _moment("flexhub_heartbeat_timestamp_seconds", "The hub's last sign of life.", heartbeat),
    ]


def _by_state(name: str, meaning: str, rows: QuerySet, states: Sequence[str]) -> Metric:
    counts = dict(rows.values_list("state").annotate(Count("pk")))
    return _gauges(name, meaning, "state", {str(state): counts.get(state, 0) for state in states})


def _gauges(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(name, meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family


def _moment(name: str, meaning: str, moment: datetime | None) -> Metric:
    return GaugeMetricFamily(name, f"{meaning} 0 if there is none.", moment.timestamp() if moment else 0)
