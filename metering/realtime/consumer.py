"""The consumer. It acknowledges a message only once the transaction that stores it has committed.

After any failure it drops its connections and starts afresh, and the broker sends again what was not acknowledged.
"""

import logging
import select
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.db import connection
from django.utils import timezone
from paho.mqtt import client as mqtt

from foundation.calendar import quarter_of
from foundation.locks import try_holding
from foundation.uptime.models import Component
from foundation.uptime.noting import note_alive
from metering.gateways.authority import CONSUMER, consumer_identity
from metering.realtime import storage
from metering.realtime.contacts import Outgoing, due_heartbeats
from metering.realtime.intake import Intake, Received
from metering.realtime.line import KEEP_ALIVE, has_unread, new_client
from metering.realtime.writing import events_topic, inbox_topic

log = logging.getLogger(__name__)

# A batch is stored when it is this old, in seconds, or this large.
BATCH_SECONDS, BATCH_MESSAGES = 0.4, 4000
FOLD_AFTER = timedelta(seconds=30)
CHORES_EVERY, ALIVE_EVERY, RETRY_AFTER, PATIENCE = 1, 60, 1, 30


class Consumer:
    def __init__(self, address: tuple[str, int], *, pulse: Callable[[], None] = lambda: None) -> None:
        self.listening, self.ended = threading.Event(), threading.Event()
        self._address, self._pulse = address, pulse
        self._inbox: list[mqtt.MQTTMessage] = []

    def run(self) -> None:
        """Until `ended` is set. While another consumer is at work, this one stands by."""
        told = ""
        while not self.ended.is_set():
            try:
                with try_holding("gateway consumer") as is_ours:
                    if is_ours:
                        self._serve()
            except Exception as error:
                # The servers may stop with the command.
                if (self.listening.is_set() or str(error) != told) and not self.ended.wait(RETRY_AFTER):
                    log.warning("The consumer of gateway data starts again: %s", told := str(error).strip())
            finally:
                self.listening.clear()
                connection.close()
            self.ended.wait(RETRY_AFTER)

    def _serve(self) -> None:
        intake, self._inbox = Intake(), []
        with self._connected() as client:
            chores_at = alive_at = 0.0
            while not self.ended.is_set():
                self._gather(client)
                if messages := self._inbox:
                    self._inbox = []
                    answers = intake.take([_received(message) for message in messages], timezone.now())
                    for message in messages:
                        client.ack(message.mid, message.qos)
                    _send(client, answers)
                if time.monotonic() >= chores_at:
                    chores_at = time.monotonic() + CHORES_EVERY
                    _send(client, self._chores(intake))
                if time.monotonic() >= alive_at:
                    alive_at = time.monotonic() + ALIVE_EVERY
                    note_alive(Component.REALTIME, timezone.now())

    def _chores(self, intake: Intake) -> Outgoing:
        now, until = timezone.now(), time.monotonic() + BATCH_SECONDS / 2
        while storage.fold_next(before=quarter_of(now - FOLD_AFTER)) and time.monotonic() < until:
            pass
        intake.note_heard(now)
        self._pulse()
        return due_heartbeats(intake.keyring, now)

    @contextmanager
    def _connected(self) -> Iterator[mqtt.Client]:
        client = new_client(CONSUMER, consumer_identity(timezone.now()), lasting=True)
        client.on_message = lambda _client, _data, message: self._inbox.append(message)
        client.on_subscribe = lambda *_details: self.listening.set()
        client.connect(*self._address, KEEP_ALIVE)
        try:
            client.subscribe(events_topic("+") + "#", qos=1)
            deadline = time.monotonic() + PATIENCE
            while not (self.listening.is_set() or self._inbox):
                self._turn(client, 0.1)
                if time.monotonic() > deadline:
                    raise TimeoutError("the broker does not answer")
            yield client
        finally:
            with suppress(OSError):
                client.disconnect()
            if socket := client.socket():
                socket.close()

    def _gather(self, client: mqtt.Client) -> None:
        until = time.monotonic() + BATCH_SECONDS
        while len(self._inbox) < BATCH_MESSAGES and (left := until - time.monotonic()) > 0:
            self._turn(client, left)

    def _turn(self, client: mqtt.Client, seconds: float) -> None:
        socket: Any = client.socket()
        if socket and not has_unread(client):
            select.select([socket], [socket] if client.want_write() else [], [], seconds)
        # Each call reads one packet.
        count = -1
        while count < len(self._inbox) < BATCH_MESSAGES:
            count = len(self._inbox)
            _check(client.loop_read())
        _check(client.loop_write())
        _check(client.loop_misc())


def _check(result: mqtt.MQTTErrorCode) -> None:
    if result:
        raise ConnectionError(f"the broker: {mqtt.error_string(result)}")


def _received(message: mqtt.MQTTMessage) -> Received:
    try:
        gid = message.topic.split("/")[1]
    except (UnicodeError, IndexError):
        gid = ""
    return Received(gid, bytes(message.payload), bool(message.dup))


def _send(client: mqtt.Client, messages: Outgoing) -> None:
    """The broker does not keep these for a gateway that is away: it gets the next heartbeat, with its key."""
    for gid, message in messages:
        client.publish(inbox_topic(gid), message, qos=0)


@contextmanager
def running(address: tuple[str, int], *, pulse: Callable[[], None] = lambda: None) -> Iterator[Consumer]:
    consumer = Consumer(address, pulse=pulse)
    thread = threading.Thread(target=consumer.run, name="gateway consumer", daemon=True)
    thread.start()
    try:
        yield consumer
    finally:
        consumer.ended.set()
        thread.join(PATIENCE)
