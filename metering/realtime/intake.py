"""Takes a batch of messages in: checks them, and stores what they bring in one transaction."""

import logging
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial
from typing import NamedTuple

import numpy as np
from django.db import transaction

from foundation.steps import STEPS_PER_QUARTER, moment_of, step_of
from metering.realtime import storage
from metering.realtime.arrays import BASELINE_IS_NOW, DELIVERING, PRESENT, SAMPLE
from metering.realtime.causes import Cause, Faulty
from metering.realtime.contacts import Outgoing, key_messages, note_heard, note_replies
from metering.realtime.directory import Directory, Entry
from metering.realtime.errors import record_errors
from metering.realtime.keys import Keyring
from metering.realtime.messages import Data, Reply, Sample, printable, read_message
from metering.realtime.presence import Presence
from registry.terms import Product

log = logging.getLogger(__name__)

# Our choices. Samples are kept for longer than the second, so a late one always meets those before it.
CLOCK_SLACK = timedelta(minutes=1)
OLDEST = timedelta(days=180)
HEARD_EVERY = timedelta(seconds=30)


class Received(NamedTuple):
    gid: str  # from the topic, which the broker has checked
    payload: bytes
    again: bool = False  # the broker has sent it before


@dataclass
class _Batch:
    now: datetime
    data: list[tuple[int, Received, Data]] = field(default_factory=list)
    replies: dict[int, Reply] = field(default_factory=dict)
    key_requests: set[int] = field(default_factory=set)
    errors: list[tuple[int, bytes, Faulty]] = field(default_factory=list)
    samples: dict[Product, list[tuple[int, ...]]] = field(default_factory=lambda: defaultdict(list))


class Intake:
    """It remembers what it stored, so make a new one after `take` has failed."""

    def __init__(self) -> None:
        self.keyring = Keyring()
        self._directory = Directory()
        self._presence = Presence()
        self._last_second: dict[tuple[int, str, str], int] = {}
        self._heard: set[int] = set()
        self._noted_at: datetime | None = None

    def take(self, messages: Sequence[Received], now: datetime) -> Outgoing:
        """Gives the answers to send. When it returns, all is committed."""
        batch, gateways = _Batch(now), self._directory.gateway_ids({message.gid for message in messages})
        for message in messages:
            if gateway := gateways.get(message.gid):
                self._read(batch, gateway, message)
                self._heard.add(gateway)
        self._judge(batch)
        with transaction.atomic():
            storage.append({product: np.array(rows, SAMPLE) for product, rows in batch.samples.items()})
            record_errors(batch.errors, now)
            note_replies(batch.replies, now)
            self.note_heard(now)
        return key_messages(batch.key_requests, self.keyring.current(now), now) if batch.key_requests else []

    def note_heard(self, now: datetime) -> None:
        if self._heard and not (self._noted_at and now - self._noted_at < HEARD_EVERY):
            note_heard(self._heard, now, slack=2 * HEARD_EVERY)
            self._heard, self._noted_at = set(), now

    def _read(self, batch: _Batch, gateway: int, message: Received) -> None:
        try:
            read = read_message(message.payload, partial(self.keyring.key, gid=message.gid))
            if isinstance(read, Data | Reply) and read.gid != message.gid:
                raise Faulty(Cause.OTHER_GATEWAY, f"GID: {printable(read.gid)}")
        except Faulty as fault:
            batch.errors.append((gateway, message.payload, fault))
        except Exception:
            # Or the broker would send it again and again, and all data would wait behind it.
            log.exception("A message of gateway %s could not be read", message.gid)
            batch.errors.append((gateway, message.payload, Faulty(Cause.UNREADABLE)))
        else:
            if isinstance(read, Data):
                batch.data.append((gateway, message, read))
            elif isinstance(read, Reply):
                batch.replies[gateway] = read
            else:
                batch.key_requests.add(gateway)

    def _judge(self, batch: _Batch) -> None:
        in_time = range(step_of(batch.now - OLDEST), step_of(batch.now + CLOCK_SLACK) + 1)
        entries = self._directory.entries({data.sid for _gateway, _message, data in batch.data})
        causes = [_objections(data, entries[data.sid], in_time) for _gateway, _message, data in batch.data]
        # Nothing is refused on old knowledge: the endpoint may just have been linked.
        if doubted := {data.sid for (*_sender, data), found in zip(batch.data, causes, strict=True) if any(found)}:
            entries |= self._directory.entries(doubted, afresh=True)
            causes = [
                _objections(data, entries[data.sid], in_time) if data.sid in doubted else found
                for (*_sender, data), found in zip(batch.data, causes, strict=True)
            ]
        self._presence.load(
            (data.product, sample.step // STEPS_PER_QUARTER, int(sample.ean))
            for (*_sender, data), found in zip(batch.data, causes, strict=True)
            for sample, cause in zip(data.samples, found, strict=True)
            if not cause
        )
        for (gateway, message, data), found in zip(batch.data, causes, strict=True):
            entry = entries[data.sid]
            found = [
                cause or self._keep(batch, data, entry, one) for one, cause in zip(data.samples, found, strict=True)
            ]
            if None in found and self._is_too_fast(gateway, data):
                batch.errors.append((gateway, message.payload, Faulty(Cause.TOO_FAST, f"CTS: {data.created}")))
            if any(found):
                batch.errors += [(gateway, message.payload, fault) for fault in _faults(message, data, found)]

    def _keep(self, batch: _Batch, data: Data, entry: Entry, sample: Sample) -> Cause | None:
        quarter, place = divmod(sample.step, STEPS_PER_QUARTER)
        key = data.product, quarter, (ean := int(sample.ean))
        if (present := self._presence[key]) >> place & 1:
            return Cause.STORED_ALREADY
        self._presence[key] = present | 1 << place
        flags = PRESENT + DELIVERING * sample.delivering
        flags += BASELINE_IS_NOW * entry.baseline_is_now(data.product, sample.step)
        batch.samples[data.product].append((ean, sample.step, sample.measured, sample.baseline, sample.amount, flags))
        return None

    def _is_too_fast(self, gateway: int, data: Data) -> bool:
        """Per endpoint and product, or no gateway could serve more than four points."""
        key, second = (gateway, data.sid, data.product), data.created // 1000
        is_same, self._last_second[key] = self._last_second.get(key) == second, second
        return is_same


def _objections(data: Data, entry: Entry, in_time: range) -> list[Cause | None]:
    return [
        entry.objection(data.gid, data.product, sample)
        if sample.step in in_time
        else (Cause.TOO_OLD if sample.step < in_time.start else Cause.IN_THE_FUTURE)
        for sample in data.samples
    ]


def _faults(message: Received, data: Data, causes: list[Cause | None]) -> list[Faulty]:
    """One for each cause. That a repeated delivery is stored already is no fault of the gateway."""
    counts = Counter(cause for cause in causes if cause and not (message.again and cause is Cause.STORED_ALREADY))
    faults = []
    for cause, count in counts.items():
        first = data.samples[causes.index(cause)]
        detail = f"SID: {printable(data.sid)}, SDP: {first.ean}, MTS: {moment_of(first.step).isoformat()}"
        faults.append(Faulty(cause, detail + (f" (+{count - 1})" if count > 1 else "")))
    return faults
