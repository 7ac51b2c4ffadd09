import json
from base64 import b64decode
from datetime import UTC, date, timedelta
from decimal import Decimal

import pytest

from foundation.calendar import quarter_of
from foundation.periods import period
from foundation.steps import step_of
from metering.gateways import endpoints, operations
from metering.gateways.models import Gateway
from metering.gateways.queries import with_health
from metering.realtime import errors, storage
from metering.realtime import intake as intake_module
from metering.realtime.ciphers import unseal
from metering.realtime.contacts import due_heartbeats
from metering.realtime.intake import Intake, Received
from metering.realtime.keys import Keyring
from metering.realtime.messages import ticks_of
from metering.realtime.models import DailyKey, GatewayDay, GatewayError
from metering.realtime.streams import of_endpoint, read_stream
from onboarding.services.models import ServiceTerms
from tests.support import factories as make
from tests.support.realtime import Site, at, new_gateway

pytestmark = pytest.mark.django_db
NOW = at("2025-06-17 15:00")
STEP, MINUTE, DAY = step_of(NOW), timedelta(minutes=1), timedelta(days=1)
AROUND = range(STEP - 300, STEP + 30)


@pytest.fixture
def site():
    return Site.make(NOW)


def take(site, *texts, now=NOW, intake=None, again=False):
    return (intake or Intake()).take([Received(site.gateway.gid, text.encode(), again) for text in texts], now)


def causes():
    return list(GatewayError.objects.order_by("pk").values_list("cause", flat=True))


def keys_in(answers, kit):
    bodies = [json.loads(text) for _gid, text in answers]
    return [json.loads(unseal(body["Body"], kit.key)) for body in bodies if body["MT"] == "ENCRYPTIONKEY"]


def ask_keys(site, kit, now):
    return keys_in(take(site, '{"MT":"ENCRYPTIONKEYREQUEST"}', now=now), kit)


def test_late_and_grouped_samples_land_at_their_own_steps(site):
    take(site, site.message(STEP), site.message(*range(STEP - 240, STEP - 225), now=NOW + MINUTE / 60))
    expected = {STEP - 241 + number: 1000 * number for number in range(1, 16)} | {STEP: 1000}
    assert (site.stored(AROUND), causes()) == (expected, [])


@pytest.mark.parametrize("folded", [False, True])
def test_a_second_sample_for_a_step_is_an_error_and_the_others_in_its_message_are_stored(site, folded):
    take(site, site.message(STEP - 2))
    if folded:
        storage.fold_all(before=quarter_of(NOW))
    take(site, site.message(STEP - 2, STEP - 1, watts=7))
    assert (site.stored(AROUND), causes()) == ({STEP - 2: 1000, STEP - 1: 14}, ["stored-already"])
    assert "14:59:52+02:00" in GatewayError.objects.get().detail


def test_what_the_broker_sends_again_is_neither_doubled_nor_a_second_error(site):
    for again in (False, True):
        take(site, site.message(STEP), "{", again=again)
    assert (site.stored(AROUND), causes()) == ({STEP: 1000}, ["not-json"])
    assert GatewayDay.objects.get().errors == 1


def test_a_sample_must_be_of_this_gateways_endpoint_point_and_service(site):
    other = Site.make(NOW)
    take(
        site,
        site.message(STEP, gid=other.gateway.gid),
        site.message(STEP, sid=other.endpoint.sid, ean=other.ean),
        site.message(STEP, sid="\0'"),
        site.message(STEP, ean=other.ean),
        site.message(STEP, product="FCR"),
    )
    assert causes() == ["other-gateway", "not-linked", "not-linked", "other-point", "no-service"]
    assert site.stored(AROUND) == other.stored(AROUND) == site.stored(AROUND, "FCR") == {}


def test_the_link_and_the_service_are_those_of_the_samples_own_time():
    site = Site.make(NOW, period=period(date(2025, 6, 16)))
    midnight, second = step_of(at("2025-06-16")), new_gateway(site.fsp, NOW)
    endpoints.link_endpoint(actor=site.fsp, endpoint=site.endpoint, gateway=second, since=NOW - MINUTE, now=NOW)
    take(site, site.message(midnight - 1, midnight), site.message(STEP - 16, STEP - 15))
    assert causes() == ["no-service", "not-linked"]
    assert [*site.stored(range(midnight - 1, midnight + 1)), *site.stored(AROUND)] == [midnight, STEP - 16]


def test_an_endpoint_that_was_just_linked_is_not_refused_on_old_knowledge(site):
    intake, second = Intake(), new_gateway(site.fsp, NOW)
    take(site, site.message(STEP - 1), intake=intake)
    endpoints.link_endpoint(actor=site.fsp, endpoint=site.endpoint, gateway=second, now=NOW)
    site.gateway = second
    take(site, site.message(STEP), intake=intake)
    assert (list(site.stored(AROUND)), causes()) == ([STEP - 1, STEP], [])


def test_a_sample_may_be_a_minute_ahead_and_180_days_late(site):
    take(site, site.message(STEP + 15, STEP + 16))
    take(site, site.message(STEP - 1, STEP), now=NOW.astimezone(UTC) + 180 * DAY)
    assert (list(site.stored(AROUND)), causes()) == ([STEP, STEP + 15], ["in-the-future", "too-old"])


def test_a_central_gateway_is_heard_until_the_end_of_2027():
    now = at("2027-12-31 12:00")
    service = make.service(product="aFRR", baseline="")
    site = Site.make(now, service=service, gateway=new_gateway(make.actor("FSP", service.fsp), now, central=True))
    last = step_of(at("2028-01-01")) - 1
    take(site, site.message(last, last + 1), now=now + DAY)
    assert (list(site.stored(range(last, last + 2))), causes()) == ([last], ["central-ended"])


def test_two_messages_in_a_second_are_stored_with_a_remark(site):
    take(
        site,
        site.message(STEP - 2, now=NOW),
        site.message(STEP - 1, now=NOW),
        site.message(STEP, now=NOW + MINUTE / 60),
    )
    assert (len(site.stored(AROUND)), causes()) == (3, ["too-fast"])


@pytest.mark.parametrize(("realtime", "first"), [(False, STEP + 15), (True, STEP)])
def test_a_baseline_is_for_a_minute_later_unless_the_service_has_a_real_time_one(site, realtime, first):
    life = {"delivery_point": site.service.delivery_point, "fsp": site.fsp.party, "product": "aFRR"}
    ServiceTerms.objects.create(**life, period=make.SINCE, realtime_baseline=realtime)
    take(site, site.message(STEP))
    baselines = read_stream("aFRR", of_endpoint(site.fsp, site.endpoint, "aFRR", NOW.date()), AROUND).watts("baseline")
    assert {step: watts for step, watts in zip(AROUND, baselines, strict=True) if watts} == {first: 9000}


def test_a_fault_in_the_reader_itself_costs_one_message_and_not_the_batch(site, monkeypatch):
    real = intake_module.read_message
    monkeypatch.setattr(intake_module, "read_message", lambda text, keys: real(text, keys) if text != b"!" else 1 / 0)
    take(site, "!", site.message(STEP))
    assert (list(site.stored(AROUND)), causes()) == ([STEP], ["unreadable"])


def test_past_the_days_limit_errors_are_only_counted(site, monkeypatch):
    monkeypatch.setattr(errors, "LISTED_PER_DAY", 2)
    take(site, "a", "b", "c")
    take(site, "d", now=NOW + DAY)
    assert list(GatewayError.objects.order_by("pk").values_list("message", flat=True)) == ["a", "b", "d"]
    assert list(GatewayDay.objects.order_by("day").values_list("errors", flat=True)) == [3, 1]


def test_a_key_lasts_36_hours_opens_late_data_and_is_of_no_use_to_another_gateway(site):
    other, kit = Site.make(NOW), site.kit(NOW)
    [first] = ask_keys(site, kit, NOW)
    assert (first["MT"], first["KT"], first["VT"] - first["VF"]) == ("AFRR", "AES", 36 * 3_600_000)
    assert first["VF"] == ticks_of(at("2025-06-17T00:00Z"))
    both, last = (ask_keys(site, kit, at(f"2025-06-18T{time}Z")) for time in ("11:59", "12:00"))
    assert (both, len({one["KEY"] for one in both})) == ([first, *last], 2)
    assert all(row.encrypted.startswith("gAAAA") for row in DailyKey.objects.all())

    key = first["KV"], b64decode(first["KEY"])
    take(site, site.message(STEP, key=key), now=NOW + 10 * DAY)
    take(other, other.message(STEP, key=key))
    assert (site.stored(AROUND), other.stored(AROUND), causes()) == ({STEP: 1000}, {}, ["not-decrypted"])


def test_heartbeats_bring_the_key_ask_for_versions_daily_and_show_whether_the_gateway_answers(site):
    def beat(now):
        answers = due_heartbeats(Keyring(), now)
        return len(keys_in(answers, kit)), [one for _gid, text in answers if "MID" in (one := json.loads(text))]

    def reply(number, now, clock=None, **more):
        text = {"MID": number, "MT": "HEARTBEAT ", "GID": site.gateway.gid, "CTS": ticks_of(clock or now)} | more
        take(site, json.dumps(text), now=now)

    def health(now):
        found = with_health(Gateway.objects.all(), now).get()
        return found.connection, found.uptime and str(found.uptime)

    assert health(NOW) == ("no-certificate", None)
    kit = site.kit(NOW)
    assert beat(NOW) == (1, [{"MID": 1, "MT": "HEARTBEAT", "Body": '{"GWV":1}'}])
    assert health(NOW)[0] == "unknown"
    reply(1, NOW, Body='{"SV":"1.2","FWV":"7"}')
    assert (health(NOW), beat(NOW + 4.9 * MINUTE)) == (("connected", None), (0, []))
    assert beat(NOW + 5 * MINUTE) == (0, [{"MID": 2, "MT": "HEARTBEAT"}])
    reply(1, NOW + 6 * MINUTE)
    assert (health(NOW + 9.9 * MINUTE)[0], health(NOW + 10 * MINUTE)) == ("connected", ("disconnected", Decimal("0.0")))
    operations.send_heartbeat(actor=site.fsp, gateway=site.gateway, now=NOW + 7 * MINUTE)
    assert beat(NOW + 7 * MINUTE)[1][0]["MID"] == 3
    reply(3, NOW + 7 * MINUTE, clock=NOW)
    assert health(NOW + 10 * MINUTE) == ("connected", "50.0")
    assert beat(NOW + DAY) == (1, [{"MID": 4, "MT": "HEARTBEAT", "Body": '{"TS":1,"GWV":1}'}])


def test_a_gateway_that_comes_back_gets_a_heartbeat_at_once_but_one_that_ignores_them_does_not(site):
    site.kit(NOW)
    for minutes, heartbeats in ((0, 1), (1, 1), (2, 0), (3, 0)):
        now = NOW + minutes * MINUTE
        if minutes:
            take(site, site.message(step_of(now)), now=now)
        assert sum("MID" in text for _gid, text in due_heartbeats(Keyring(), now)) == heartbeats
