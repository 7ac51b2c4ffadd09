"""Points that send four-second data, and the messages and samples to send."""

import io
import json
import os
import re
import shutil
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

import numpy as np
import pytest
from django.utils import timezone

from flexhub.processes import mosquitto
from foundation.calendar import BRUSSELS
from foundation.problems import Refused
from foundation.steps import STEPS_PER_MINUTE, moment_of, step_of
from metering.gateways import certificates, endpoints, operations
from metering.gateways.models import Endpoint, Gateway
from metering.realtime import storage, writing
from metering.realtime.arrays import DELIVERING, PRESENT, SAMPLE
from metering.realtime.messages import Sample
from metering.realtime.streams import read_stream
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.models import Service
from registry.terms import Product
from tests.support import factories as make

PAPER = b"%PDF-1.4 %%EOF"
# The specification's example, freed of scanning errors.
EXAMPLE_KEY = "9xu0DqrgaFYgrPhudq9s6A=="
EXAMPLE_CIPHER = (
    "9pMzn4mX5b/+y5SSPVzi6vgebzyLDQJ5bog4c3mg+8cIXS1eVw5ELNlbBUqllhYznMt872Nu7dwUyBTbYkl7IPcC9NK8XFy9wnFtVLLmFjM="
)
HEADER = {"MT": "AFRR", "HV": 1, "BV": 1, "GID": "SN4589674", "CTS": 33496996088, "SID": "84V-UOU-40P"}
EXAMPLE = json.dumps(HEADER | {"EKV": 1, "Body": EXAMPLE_CIPHER})


def at(text):
    moment = datetime.fromisoformat(text)
    return moment if moment.tzinfo else moment.replace(tzinfo=BRUSSELS)


def need_mosquitto():
    try:
        mosquitto.program()
        if not shutil.which("mosquitto_pub"):
            raise Refused("mosquitto_pub is not installed")
    except Refused as refusal:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(refusal.message)


def device(today, **changes):
    return endpoints.Device(**{"process_va": 50_000, "meter_class": "1", "checked_on": today} | changes)


def new_gateway(fsp, now, name="Gateway", **options):
    model = operations.register_model(actor=fsp, manufacturer="Maker", name=name, papers=io.BytesIO(PAPER))
    operations.decide_model(actor=COMMAND_LINE, model=model, approved=True)
    return operations.register_gateway(actor=fsp, model=model, name=name, now=now, **options)


def new_endpoint(fsp, service, now, *, approved=True):
    today, point = timezone.localdate(now), service.delivery_point
    made = endpoints.register_endpoint(
        actor=fsp, ean=point.ean, designation=io.BytesIO(PAPER), device=device(today), today=today
    )
    if approved:
        endpoints.decide_endpoint(actor=make.actor("DSO", point.head_point.dso), endpoint=made, approved=True)
    return made


@dataclass
class Site:
    fsp: Actor
    service: Service
    endpoint: Endpoint
    gateway: Gateway

    @classmethod
    def make(cls, now, *, service=None, gateway=None, **fields):
        """Linked since two days."""
        with change(COMMAND_LINE, "Added a service"):
            service = service or make.service(**{"product": "aFRR", "baseline": ""} | fields)
        fsp = make.actor("FSP", service.fsp)
        site = cls(fsp, service, new_endpoint(fsp, service, now), gateway or new_gateway(fsp, now))
        since = (now - timedelta(days=2)).replace(microsecond=0)
        endpoints.link_endpoint(actor=fsp, endpoint=site.endpoint, gateway=site.gateway, since=since, now=now)
        return site

    @property
    def ean(self):
        return self.endpoint.ean

    def kit(self, now):
        order = certificates.order_certificate(actor=self.fsp, gateway=self.gateway, now=now)
        return certificates.fetch_certificate(
            actor=self.fsp, gateway=self.gateway, token=order.token, code=order.code, now=now
        )

    def message(self, *steps, now=None, watts=1000, key=None, **changes):
        """Each sample measures `watts` more than the one before."""
        samples = [
            Sample(changes.get("ean", self.ean), step, watts * number, 9000, True, 5)
            for number, step in enumerate(steps, 1)
        ]
        names = changes.get("gid", self.gateway.gid), changes.get("sid", self.endpoint.sid)
        product = Product(changes.get("product", self.service.product))
        return writing.data_message(*names, product, samples, now=now or moment_of(max(steps)), key=key)

    def stored(self, steps, product=None):
        """The measured watts by step."""
        stream = read_stream(product or self.service.product, lambda _day: np.array([int(self.ean)]), steps)
        return {step: watts for step, watts in zip(steps, stream.watts("measured"), strict=True) if watts is not None}


def store(ean, start, moved, *, baseline=100_000, delivering=True, product="aFRR"):
    """A step for each of `moved`: watts under a flat baseline, or None. The minute before has the baselines."""
    first = start if isinstance(start, int) else step_of(at(start))
    rows = [
        (int(ean), step, baseline - watts, baseline, watts, PRESENT + DELIVERING * (delivering and watts != 0))
        for step, watts in enumerate([0] * STEPS_PER_MINUTE + list(moved), first - STEPS_PER_MINUTE)
        if watts is not None
    ]
    storage.append({Product(product): np.array(rows, SAMPLE)})


def damaged(text, seed):
    """With a few of its pieces dropped, repeated or replaced."""
    random, pieces = Random(seed), re.split(rb'([{}\[\]:,"\\])', text.encode())
    odd = [
        b"",
        b"null",
        b"true",
        b"-1",
        b"1e400",
        b"0.5",
        b"[]",
        b"{}",
        b"\\u0000",
        b"\\ud800",
        b"\xff",
        b"9" * 30,
        b"NaN",
    ]
    for _change in range(random.randint(1, 3)):
        pieces[random.randrange(len(pieces))] = random.choice([*odd, *random.choices(pieces, k=5)])
    return b"".join(pieces)
