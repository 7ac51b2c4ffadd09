"""Plays gateways over real MQTT, as C8/06 describes them. It needs their ZIPs, and no database."""

import json
import math
import selectors
import threading
import time
from base64 import b64decode
from collections import Counter, deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from random import Random
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from paho.mqtt import client as mqtt

from foundation.steps import STEPS_PER_MINUTE, step_of
from metering.gateways.kit import Kit, Stream
from metering.realtime import writing
from metering.realtime.ciphers import unseal
from metering.realtime.line import KEEP_ALIVE, has_unread, new_client
from metering.realtime.messages import HEARTBEAT, KEY, KEY_REQUEST, MOST_SAMPLES, Sample, ticks_of

RETRY_AFTER, FINISH_WITHIN = 5, 20


@dataclass(frozen=True)
class Script:
    """What each point does, in watts. With nothing to deliver, no sample is flagged as delivering."""

    load: int
    deliver: int = 0
    backlog_steps: int = 0

    def planned(self, ean: str, step: int) -> int:
        return round(self.load * (1 + 0.1 * math.sin(step / 100 + int(ean) % 97)))

    def sample(self, ean: str, step: int) -> Sample:
        noise = round(self.load * Random(f"{ean} {step}").uniform(-0.002, 0.002))
        measured, baseline = self.planned(ean, step) - self.deliver + noise, self.planned(ean, step + STEPS_PER_MINUTE)
        return Sample(ean, step, measured, baseline, bool(self.deliver), self.deliver)


class _Gateway:
    def __init__(self, kit: Kit, address: tuple[str, int], script: Script, tell: Callable[[str], None]) -> None:
        self.kit, self.counts = kit, Counter[str]()
        self._address, self._script, self._tell = address, script, tell
        self._key: tuple[int, bytes] | None = None
        self._next_step = step_of(timezone.now()) + 1 - script.backlog_steps
        self._buffers: dict[Stream, deque[Sample]] = {stream: deque() for stream in kit.streams}
        self._unacknowledged: dict[int, int] = {}
        self._second = self._try_at = 0
        self._complaint = ""
        self.client = new_client(kit.gid, kit.identity, lasting=False)
        self.client.max_inflight_messages_set(1000)
        self.client.on_connect = self._on_connect
        self.client.on_message = self._on_message
        self.client.on_publish = self._on_publish

    @property
    def is_done(self) -> bool:
        return not (self._unacknowledged or any(self._buffers.values()))

    def measure(self, now: datetime) -> None:
        steps, self._next_step = range(self._next_step, step_of(now) + 1), max(self._next_step, step_of(now) + 1)
        for stream, buffer in self._buffers.items():
            buffer.extend(self._script.sample(stream.ean, step) for step in steps)

    def act(self, now: datetime) -> None:
        """Once a second, each stream sends what it has, fifteen samples at most."""
        if (second := int(now.timestamp())) == self._second:
            return
        self._second = second
        self.client.loop_misc()
        if self._key and self.client.is_connected():
            for stream, buffer in self._buffers.items():
                if samples := [buffer.popleft() for _place in range(min(len(buffer), MOST_SAMPLES))]:
                    text = writing.data_message(
                        self.kit.gid, stream.sid, stream.product, samples, now=now, key=self._key
                    )
                    self._unacknowledged[self._send(text)] = len(samples)
        elif second >= self._try_at:
            self._try_at = second + RETRY_AFTER
            self._ask_for_keys() if self.client.is_connected() else self._connect()

    def _connect(self) -> None:
        try:
            self.client.connect(*self._address, KEEP_ALIVE)
        except OSError as error:
            self.complain(str(error))

    def complain(self, cause: str) -> None:
        if cause != self._complaint:
            self._complaint = cause
            self._tell(_("%(gateway)s has no connection: %(cause)s") % {"gateway": self.kit.gid, "cause": cause})

    def _send(self, text: str) -> int:
        return self.client.publish(writing.events_topic(self.kit.gid), text, qos=1).mid

    def _ask_for_keys(self) -> None:
        self._send(writing.compact({"MT": KEY_REQUEST}))

    def _on_connect(self, client: mqtt.Client, _data: Any, _flags: Any, reason: Any, _more: Any) -> None:
        if not reason.is_failure:
            client.subscribe(writing.inbox_topic(self.kit.gid) + "#", qos=1)
            self._ask_for_keys()

    def _on_publish(self, _client: mqtt.Client, _data: Any, mid: int, *_more: Any) -> None:
        if samples := self._unacknowledged.pop(mid, 0):
            self.counts.update(messages=1, samples=samples)

    def _on_message(self, _client: mqtt.Client, _data: Any, received: mqtt.MQTTMessage) -> None:
        message = json.loads(received.payload)
        if message["MT"] == KEY:
            with suppress(ValueError):  # it is for the gateway's other certificate
                body = json.loads(unseal(message["Body"], self.kit.key))
                self._key = max(self._key or (0, b""), (body["KV"], b64decode(body["KEY"])))
                self.counts["keys"] += 1
        elif message["MT"] == HEARTBEAT:
            reply = {"MID": message["MID"], "MT": HEARTBEAT, "GID": self.kit.gid, "CTS": ticks_of(timezone.now())}
            if "GWV" in message.get("Body", ""):
                reply["Body"] = writing.compact({"SV": "FlexHub simulator", "FWV": "1"})
            self._send(writing.compact(reply))
            self.counts["heartbeats"] += 1


class Simulation:
    """One thread plays them all."""

    def __init__(
        self, kits: Sequence[tuple[Kit, tuple[str, int]]], script: Script, tell: Callable[[str], None]
    ) -> None:
        self._selector, self._script, self.ended = selectors.DefaultSelector(), script, threading.Event()
        self.gateways = [_Gateway(kit, address, script, tell) for kit, address in kits]
        for gateway in self.gateways:
            gateway.client.user_data_set(gateway)
            gateway.client.on_socket_open = lambda _client, own, socket: self._watch(socket, own)
            gateway.client.on_socket_close = lambda _client, _own, socket: self._forget(socket)

    def _watch(self, socket: Any, gateway: _Gateway) -> None:
        self._selector.register(socket, selectors.EVENT_READ, gateway)

    def _forget(self, socket: Any) -> None:
        self._selector.unregister(socket)

    def run(self, seconds: float | None) -> None:
        """Measures for that long, and then gives what is still buffered a while to leave."""
        end = time.monotonic() + (math.inf if seconds is None else seconds)
        backlog = self._script.backlog_steps / MOST_SAMPLES
        try:
            while (measuring := time.monotonic() < end) or not all(gateway.is_done for gateway in self.gateways):
                if self.ended.is_set() or time.monotonic() > end + backlog + FINISH_WITHIN:
                    break
                self._turn(measuring=measuring)
        finally:
            for gateway in self.gateways:
                gateway.client.disconnect()

    def _turn(self, *, measuring: bool) -> None:
        for gateway in self.gateways:
            if measuring:
                gateway.measure(timezone.now())
            gateway.act(timezone.now())
            if gateway.client.want_write():
                gateway.client.loop_write()
        for ready, _events in self._selector.select(0.1):
            client = ready.data.client
            while not (failed := client.loop_read()) and has_unread(client):
                pass
            if failed:
                ready.data.complain(_("the broker closed it. Is the certificate still valid?"))
