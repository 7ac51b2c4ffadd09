"""Points with an aFRR service, and the gateways that send for them: one encrypted message per point and step."""

import time
from datetime import timedelta

import numpy as np
from cryptography.hazmat.primitives.asymmetric import rsa
from django.utils import timezone
from paho.mqtt import client as mqtt

from foundation.identifiers import enterprise_number_from, with_check_digit
from foundation.inserting import insert_all
from foundation.periods import period
from foundation.steps import STEPS_PER_QUARTER, moment_of
from metering.gateways.authority import pem_of, private_pem, signer
from metering.gateways.certificates import issue
from metering.gateways.models import Approval, Endpoint, Gateway, GatewayModel, Link
from metering.realtime import storage, writing
from metering.realtime.arrays import DELIVERING, PRESENT, SAMPLE
from metering.realtime.keys import Keyring
from metering.realtime.line import Identity, new_client
from metering.realtime.messages import Sample
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import DeliveryPoint, HeadPoint, Party, Service
from registry.terms import Product, Region, Role, Voltage

POINTS_PER_GATEWAY = 100
# Every value is drawn afresh within this many watts of zero, which compresses far worse than a real signal.
SPREAD = 5_000_000


class Fleet:
    def __init__(self, size: int) -> None:
        now, self._random = timezone.now(), np.random.default_rng(1)
        self.eans = [with_check_digit(f"5499996{number:010}") for number in range(size)]
        authority, key = signer(now), rsa.generate_private_key(65537, 2048)
        with change(COMMAND_LINE, "Made a fleet"):
            dso, fsp = (
                Party.objects.create(enterprise_number=enterprise_number_from(f"0999700{n}"), name=role, roles=[role])
                for n, role in enumerate((Role.DSO, Role.FSP))
            )
            heads = insert_all(
                [HeadPoint(ean=ean, dso=dso, region=Region.FLANDERS, voltage=Voltage.MV) for ean in self.eans]
            )
            points = insert_all([DeliveryPoint(ean=head.ean, head_point=head) for head in heads])
            terms = dict.fromkeys(["max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w"], SPREAD)
            days = period(now.date() - timedelta(days=2))
            insert_all(
                [Service(delivery_point=one, fsp=fsp, product=Product.AFRR, period=days, **terms) for one in points]
            )
            model = GatewayModel.objects.create(fsp=fsp, manufacturer="Bench", name="One", state=Approval.APPROVED)
            gateways = insert_all([Gateway(fsp=fsp, model=model, name=ean) for ean in self.eans[::POINTS_PER_GATEWAY]])
            endpoints = insert_all(
                [Endpoint(fsp=fsp, ean=one.ean, head_point=one, state=Approval.APPROVED) for one in heads]
            )
            since = now - timedelta(days=1)
            insert_all(
                [
                    Link(endpoint=one, gateway=gateways[n // POINTS_PER_GATEWAY], since=since)
                    for n, one in enumerate(endpoints)
                ]
            )
            certificates = [pem_of(issue(one, key.public_key(), authority, now)) for one in gateways]
        self._identities = [Identity(authority.pem, pem, private_pem(key)) for pem in certificates]
        self._gids, self._sids = [one.gid for one in gateways], [one.sid for one in endpoints]
        self._secret = Keyring().current(now)[-1]
        self._clients: list[mqtt.Client] = []
        self._unacknowledged = 0

    def connect(self, address: tuple[str, int]) -> None:
        for gid, identity in zip(self._gids, self._identities, strict=True):
            self._clients.append(client := new_client(gid, identity, lasting=False))
            client.max_inflight_messages_set(0)
            client.on_publish = self._acknowledged
            client.connect(*address, keepalive=0)
            while not client.is_connected():
                client.loop()

    def _acknowledged(self, *_details: object) -> None:
        self._unacknowledged -= 1

    def send(self, step: int, *, over: float = 0) -> None:
        """Evenly over that many seconds. When it returns, the broker has them all."""
        values, started = self._random.integers(-SPREAD, SPREAD, (len(self.eans), 3)).tolist(), time.monotonic()
        now = moment_of(step)
        for number, (gid, client) in enumerate(zip(self._gids, self._clients, strict=True)):
            time.sleep(max(started + over * number / len(self._gids) - time.monotonic(), 0))
            key, topic = (self._secret.version, self._secret.key_of(gid)), writing.events_topic(gid)
            for place in range(len(self.eans))[number * POINTS_PER_GATEWAY : (number + 1) * POINTS_PER_GATEWAY]:
                measured, baseline, amount = values[place]
                sample = Sample(self.eans[place], step, measured, baseline, True, amount)
                client.publish(
                    topic, writing.data_message(gid, self._sids[place], Product.AFRR, [sample], now=now, key=key), 1
                )
                self._unacknowledged += 1
            while self._unacknowledged:
                client.loop_read()
                client.loop_write()
                if self._unacknowledged:
                    client.loop()

    def journal(self, quarter: int) -> int:
        """A whole quarter-hour, as the consumer would have left it. Gives the number of samples."""
        samples = np.zeros(len(self.eans), SAMPLE)
        samples["ean"], samples["flags"] = list(map(int, self.eans)), PRESENT + DELIVERING
        for step in range(quarter * STEPS_PER_QUARTER, (quarter + 1) * STEPS_PER_QUARTER):
            samples["step"] = step
            for name in ("measured", "baseline", "amount"):
                samples[name] = self._random.integers(-SPREAD, SPREAD, len(samples))
            storage.append({Product.AFRR: samples})
        return len(samples) * STEPS_PER_QUARTER
