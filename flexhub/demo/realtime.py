"""Three batteries that gave aFRR yesterday, with one outage and one gap. Their gateways play on while the demo runs."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, timedelta
from itertools import count, islice

import numpy as np
from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext_noop

from flexhub.demo.acting import acting_for
from flexhub.invented.parties import BRP_OF, DSOS, INDUSTRIAL_FSP, SUPPLIERS, TSO
from foundation.calendar import DAY, first_quarter
from foundation.columns import Ints
from foundation.identifiers import with_check_digit
from foundation.periods import period
from foundation.steps import STEPS_PER_MINUTE, STEPS_PER_QUARTER, moment_of, steps_of
from metering.gateways import certificates, endpoints, operations
from metering.gateways.kit import Kit
from metering.gateways.models import Endpoint, Gateway
from metering.realtime import storage, writing
from metering.realtime.arrays import DELIVERING, PRESENT, SAMPLE
from metering.realtime.fallbacks import ask_fallback
from metering.realtime.intake import Intake, Received
from metering.realtime.line import address_of
from metering.realtime.models import Contact, GatewayDay
from metering.realtime.simulator import Script, Simulation
from registry.audit.recording import change
from registry.models import Assignment, ConnectionTerms, DeliveryPoint, Group, HeadPoint, Party, Service, SupplyContract
from registry.terms import Product, Region, Role, SupplyDirection, Voltage
from settlement.afrr.duties import report_on_control
from settlement.afrr.prequalification import record_test
from settlement.afrr.setpoints import send_setpoints

_SITES = ["Dokkade battery", "Molenveld battery", "Zandput battery"]
_SCRIPT, _MOST_W = Script(load=400_000), 1_000_000
_HOUR = 60 * STEPS_PER_MINUTE
_PAPER = b"%PDF-1.4\n% Invented, for the demo.\n%%EOF"
# The third battery trips during a call, and the second sends nothing for a while.
_OUTAGE, _GAP = range(18 * _HOUR + 180, 18 * _HOUR + 330), range(4 * _HOUR, 4 * _HOUR + 300)
# From which hour, for how many minutes, and the kW.
_CALLS = [(2, 25, -900), (7, 40, 1800), (9, 15, 1200), (10, 20, -1500), (13, 50, -2100), (18, 45, 2400), (21, 20, 600)]


def fill(*, today: date, now: datetime) -> None:
    fsp, tso, steps = acting_for(INDUSTRIAL_FSP), acting_for(TSO), steps_of(today - DAY)
    assert fsp.party
    eans = _connect(today - 2 * DAY)
    gateways = _set_up(eans, moment_of(steps.start - _HOUR), today, now)
    setpoint = _setpoints(len(steps))
    changes = np.flatnonzero(np.diff(setpoint, prepend=1)).tolist()
    send_setpoints(actor=tso, fsp=fsp.party, watts={steps[at]: int(setpoint[at]) for at in changes}, now=now)
    storage.append(
        {Product.AFRR: np.concatenate([_samples(place, ean, steps, setpoint) for place, ean in enumerate(eans)])}
    )
    storage.fold_all(before=first_quarter(today))
    report_on_control(today)

    def at(place: int) -> datetime:
        return moment_of(steps[place])

    method = "Each battery has a class 0.5 meter. Its baseline is the charging plan of a minute earlier."
    record_test(
        actor=fsp,
        fsp=fsp.party,
        name="Batteries, up and down",
        start=at(9 * _HOUR - 150),
        end=at(11 * _HOUR),
        method=method,
        now=now,
    )
    gap = {"start": at(_GAP.start), "end": at(_GAP.stop)}
    ask_fallback(
        actor=acting_for(TSO, Role.FRP),
        endpoint=Endpoint.objects.get(ean=eans[1]),
        product=Product.AFRR,
        now=now,
        **gap,
    )
    for gateway, missed in zip(gateways, (0, 4, 0), strict=True):
        GatewayDay.objects.create(gateway=gateway, day=today - DAY, asked=288, answered=288 - missed)
    _mistakes(gateways[1], eans[1], steps[_GAP.stop])


def _connect(since: date) -> list[str]:
    dso, fsp = acting_for(DSOS[Region.FLANDERS]), acting_for(INDUSTRIAL_FSP).party
    assert dso.party
    assert fsp
    supplier, brp = (Party.objects.get(enterprise_number=one.number) for one in (SUPPLIERS[0], BRP_OF[SUPPLIERS[0]]))
    # In one shard of the journal, which makes the demo start sooner.
    numbered = (with_check_digit(f"54999972{serial:09}") for serial in count(1))
    *eans, group_ean = islice((ean for ean in numbered if int(ean) % storage.SHARDS == 0), len(_SITES) + 1)
    days, powers = (
        period(since),
        dict.fromkeys(["max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w"], _MOST_W),
    )
    with change(dso, gettext_noop("Started services")):
        group = Group.objects.create(ean=group_ean, name="Grid batteries", fsp=fsp, product=Product.AFRR, period=days)
        for ean, name in zip(eans, _SITES, strict=True):
            head = HeadPoint.objects.create(ean=ean, dso=dso.party, region=Region.FLANDERS, voltage=Voltage.MV)
            capacity = {"offtake_va": 2 * _MOST_W, "injection_va": 2 * _MOST_W}
            ConnectionTerms.objects.create(head_point=head, period=period(None), grid_user=name, **capacity)
            SupplyContract.objects.create(
                head_point=head, period=days, direction=SupplyDirection.BOTH, supplier=supplier, brp=brp
            )
            point = DeliveryPoint.objects.create(ean=ean, head_point=head)
            service = Service.objects.create(delivery_point=point, fsp=fsp, product=Product.AFRR, period=days, **powers)
            Assignment.objects.create(service=service, group=group, period=days)
    return eans


def _set_up(eans: list[str], since: datetime, today: date, now: datetime) -> list[Gateway]:
    fsp, dso, gateways = acting_for(INDUSTRIAL_FSP), acting_for(DSOS[Region.FLANDERS]), []
    model, _waiting = (
        operations.register_model(actor=fsp, manufacturer="Gridlink", name=name, papers=io.BytesIO(_PAPER))
        for name in ("GL-2", "GL-3")
    )
    operations.decide_model(actor=acting_for(TSO), model=model, approved=True)
    device = endpoints.Device(_MOST_W, "0.5", today - 200 * DAY, "0.2", "0.2")
    (folder := settings.DATA_DIR / "gateways").mkdir(mode=0o700, parents=True, exist_ok=True)
    for ean, name in zip(eans, _SITES, strict=True):
        gateways.append(gateway := operations.register_gateway(actor=fsp, model=model, name=name, now=now))
        endpoint = endpoints.register_endpoint(
            actor=fsp, ean=ean, designation=io.BytesIO(_PAPER), device=device, today=today
        )
        endpoints.decide_endpoint(actor=dso, endpoint=endpoint, approved=True)
        endpoints.link_endpoint(actor=fsp, endpoint=endpoint, gateway=gateway, since=since, now=now)
        with change(fsp, gettext_noop("Downloaded a certificate")):
            (folder / f"{name.split()[0].lower()}.zip").write_bytes(certificates.new_kit(gateway, now).zipped())
    return gateways


def _setpoints(steps: int) -> Ints:
    """Each call rises and falls at a fifth of the largest a minute."""
    setpoint, per_step = (
        np.zeros(steps, np.int64),
        1000 * max(abs(kw) for *_when, kw in _CALLS) // 5 // STEPS_PER_MINUTE,
    )
    for hour, minutes, kw in _CALLS:
        places = np.arange(minutes * STEPS_PER_MINUTE)
        edges = np.minimum(places + 1, places[::-1]) * per_step
        setpoint[hour * _HOUR + places] = np.sign(kw) * np.minimum(edges, 1000 * abs(kw))
    return setpoint


def _samples(place: int, ean: str, steps: range, setpoint: Ints) -> np.ndarray:
    """From a minute before the day, which brings its first baselines."""
    at = np.arange(steps.start - STEPS_PER_MINUTE, steps.stop)
    share = np.append(np.zeros(STEPS_PER_MINUTE + 2 + place, np.int64), setpoint // len(_SITES))[: len(at)]
    if place == 2:
        share[np.isin(at - steps.start, _OUTAGE)] = 0
    planned = np.array([_SCRIPT.planned(ean, step) for step in range(at[0], at[-1] + STEPS_PER_MINUTE + 1)])
    samples = np.zeros(len(at), SAMPLE)
    samples["ean"], samples["step"], samples["amount"] = int(ean), at, share
    samples["measured"] = planned[: len(at)] - share + np.random.default_rng(place).integers(-4000, 4000, len(at))
    samples["baseline"], samples["flags"] = planned[STEPS_PER_MINUTE:], PRESENT + DELIVERING * (share != 0)
    return samples[~np.isin(at - steps.start, _GAP if place == 1 else [])]


def _mistakes(gateway: Gateway, ean: str, step: int) -> None:
    sid, now = Endpoint.objects.get(ean=ean).sid, moment_of(step + 1)
    again = writing.data_message(gateway.gid, sid, Product.AFRR, [_SCRIPT.sample(ean, step)], now=now)
    messages = [again, again[:90], again.replace('"AFRR"', '"AFFR"')]
    Intake().take([Received(gateway.gid, text.encode()) for text in messages], now)


@contextmanager
def playing(url: str) -> Iterator[None]:
    """Without a broker there is no `url`, and nothing plays."""
    kits = [(Kit.read(path), address_of(url)) for path in sorted((settings.DATA_DIR / "gateways").glob("*.zip")) if url]
    lately = Contact.objects.filter(heard_at__gt=timezone.now() - timedelta(minutes=20)).exists()
    script = Script(_SCRIPT.load, backlog_steps=0 if lately else STEPS_PER_QUARTER + STEPS_PER_MINUTE)
    simulation = Simulation(kits, script, tell=lambda _complaint: None)
    if kits:
        threading.Thread(target=simulation.run, args=[None], name="demo gateways", daemon=True).start()
    try:
        yield
    finally:
        simulation.ended.set()
