"""A real Mosquitto, as the hub configures it, and the real consumer in a process of its own."""

import multiprocessing
import os
import signal
import subprocess
from contextlib import nullcontext
from datetime import timedelta
from random import Random

import numpy as np
import pytest
from django.db import connection
from django.utils import timezone

from flexhub.processes import gateways, mosquitto
from foundation.steps import step_of
from metering.gateways import certificates
from metering.gateways.models import Certificate, Gateway
from metering.gateways.queries import with_health
from metering.realtime import consumer, storage
from metering.realtime.arrays import joined
from metering.realtime.line import new_client
from metering.realtime.models import GatewayError, JournalEntry
from metering.realtime.writing import events_topic, inbox_topic
from tests.support.faults import barred, end_session, waiting
from tests.support.hub import PATIENCE, eventually
from tests.support.realtime import EXAMPLE, EXAMPLE_KEY, Site, damaged, need_mosquitto


def _consume(address, ready, fold):
    if not fold:
        storage.fold_next = lambda before: False
    with consumer.running(address) as running:
        running.listening.wait()
        ready.set()
        signal.pause()


class Platform:
    def __init__(self, folder, sites):
        self.folder, self.sites, self.consumer = folder, sites, None
        self.kits = [site.kit(timezone.now()) for site in sites]
        self.address = gateways.free_address("127.0.0.1", 0, any_port=True)
        self.step = step_of(timezone.now()) - 5000

    def start_consumer(self, *, fold=True):
        connection.close()
        fork = multiprocessing.get_context("fork")
        self.consumer = fork.Process(target=_consume, args=[self.address, ready := fork.Event(), fold])
        self.consumer.start()
        assert ready.wait(PATIENCE)

    def kill_consumer(self):
        os.kill(self.consumer.pid, signal.SIGKILL)
        self.consumer.join()

    def options(self, kit):
        """For Mosquitto's own clients."""
        identity = (kit or self.kits[0]).identity
        files = {"cafile": identity.authority} | (
            {"cert": identity.certificate, "key": identity.private_key} if kit else {}
        )
        words = ["-h", self.address[0], "-p", str(self.address[1]), "-q", "1"]
        for option, text in files.items():
            (path := self.folder / f"{kit and kit.certificate.serial_number}.{option}").write_text(text)
            words += [f"--{option}", path]
        return words

    def publish(self, kit, site, *texts):
        command = ["mosquitto_pub", *self.options(kit), "-t", events_topic(site.gateway.gid)]
        command += ["-m", texts[0]] if len(texts) == 1 else ["-l"]
        return subprocess.run(
            command, input="\n".join(texts), text=True, capture_output=True, timeout=PATIENCE
        ).returncode

    def stored(self, site):
        return site.stored(range(self.step, self.step + 4000))


@pytest.fixture
def platform(transactional_db, tmp_path, settings):
    need_mosquitto()
    settings.DATA_DIR = tmp_path / "platform"
    platform = Platform(tmp_path, [Site.make(timezone.now()) for _site in range(2)])
    # Without the thread that watches the certificates: these tests fork.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(mosquitto, "repeating", lambda *_details: nullcontext())
        with mosquitto.running(*platform.address) as platform.broker:
            yield platform
            if platform.consumer:
                platform.kill_consumer()


def test_only_an_issued_certificate_delivers_and_only_on_its_own_topic(platform):
    (site, other), (kit, other_kit), step = platform.sites, platform.kits, platform.step
    platform.start_consumer()
    assert platform.publish(None, site, site.message(step)) != 0
    platform.publish(other_kit, site, site.message(step + 1))
    assert platform.publish(kit, site, site.message(step + 2)) == 0
    assert eventually(lambda: platform.stored(site), "the sample is stored") == {step + 2: 1000}

    still_open = new_client("any", kit.identity, lasting=False)
    still_open.connect(*platform.address)
    eventually(lambda: still_open.loop(0.1) or still_open.is_connected(), "it is connected")
    renewed, now = site.kit(timezone.now()), timezone.now()
    old = Certificate.objects.filter(gateway=site.gateway).earliest("pk")
    certificates.revoke_certificate(actor=site.fsp, certificate=old, reason="Stolen", now=now)
    # Of two revocation lists, OpenSSL takes the one of the later second.
    eventually(lambda: timezone.now() > now + timedelta(seconds=1), "a second has passed")
    platform.broker.keep_up()
    eventually(lambda: platform.publish(kit, other, "{}") != 0, "the broker refuses the revoked certificate")
    assert platform.publish(kit, site, site.message(step + 3)) != 0
    sent = still_open.publish(events_topic(site.gateway.gid), site.message(step + 4), qos=1)
    eventually(lambda: still_open.loop(0.1) or sent.is_published(), "the broker has answered")
    still_open.disconnect()
    assert platform.publish(renewed, site, site.message(step + 5)) == 0
    eventually(lambda: step + 5 in platform.stored(site), "the renewed certificate delivers")
    assert list(platform.stored(site)) == [step + 2, step + 5]
    assert not GatewayError.objects.exists()


def test_a_gateway_hears_only_its_own_topic(platform):
    (site, other), (kit, other_kit) = platform.sites, platform.kits
    platform.start_consumer()
    heard, client = [], new_client("flexhub-consumer", kit.identity, lasting=False)
    client.on_message = lambda _client, _data, message: heard.append(message.topic)
    client.on_subscribe = lambda *_details: heard.append("")
    client.connect(*platform.address)
    client.subscribe("#")
    eventually(lambda: client.loop(0.1) or heard, "it has subscribed")
    platform.publish(other_kit, other, '{"MT":"ENCRYPTIONKEYREQUEST"}', other.message(platform.step))
    eventually(lambda: platform.stored(other), "the other gateway has had its answer")
    client.publish(events_topic(site.gateway.gid), '{"MT":"ENCRYPTIONKEYREQUEST"}')
    eventually(lambda: client.loop(0.1) or any(heard), "the key has come")
    client.disconnect()
    assert set(heard) == {"", inbox_topic(site.gateway.gid)}


def test_killing_the_consumer_or_its_database_session_in_mid_stream_loses_and_doubles_nothing(platform):
    site, kit, step = platform.sites[0], platform.kits[0], platform.step
    texts = [site.message(step + number, watts=number) for number in range(2400)]

    def journal():
        return joined(JournalEntry.objects.values_list("samples", flat=True))

    platform.start_consumer(fold=False)
    # Before it commits: it has read these, and may not acknowledge them.
    with barred(JournalEntry):
        platform.publish(kit, site, *texts[:300])
        [session] = waiting()
        platform.kill_consumer()
        end_session(session)
    platform.publish(kit, site, *texts[300:600])
    platform.start_consumer(fold=False)
    eventually(lambda: len(journal()) >= 600, "it has caught up")
    with barred(JournalEntry):
        platform.publish(kit, site, *texts[600:900])
        end_session(*waiting())
    # At whatever moment, also between its commit and its acknowledgements.
    for start in (900, 1400, 1900):
        platform.publish(kit, site, *texts[start : start + 500])
        eventually(lambda start=start: len(journal()) > start, "some are stored")
        platform.kill_consumer()
        platform.start_consumer(fold=False)
    eventually(lambda: len(journal()) >= 2400, "all are stored")
    platform.publish(kit, site, site.message(step + 2400, watts=2400))
    eventually(lambda: step + 2400 in platform.stored(site), "nothing is on its way")
    samples = np.sort(journal(), order="step")
    assert (samples["step"] - step).tolist() == samples["measured"].tolist() == list(range(2401))
    assert not GatewayError.objects.exists()


def test_no_message_however_malformed_stops_the_consumer(platform):
    site, random, step = platform.sites[0], Random(7), platform.step
    sound = [site.message(step + 9), EXAMPLE, f'{{"MT":"HEARTBEAT","MID":1,"GID":"{site.gateway.gid}","CTS":1}}']
    payloads = [damaged(sound[seed % 3], seed)[:60_000] for seed in range(300)] + [
        random.randbytes(size) for size in range(60)
    ]
    payloads += [
        b"[" * 15_000,
        b"x" * 60_000,
        b'{"MT":"\\ud800\\u0000"}',
        b'{"MT":' + b"9" * 9000 + b"}",
        b'{"MT":1e999999999999}',
    ]
    payloads.append(sound[2].replace('"MID":1', f'"MID":{10**12},"Body":{{"SV":"\\u0000{"x" * 500}"}}').encode())
    platform.start_consumer()
    client = new_client("any", platform.kits[0].identity, lasting=False)
    client.max_inflight_messages_set(1000)
    client.connect(*platform.address)
    for payload in [*payloads, site.message(step)]:
        last = client.publish(events_topic(site.gateway.gid) + random.choice(["", "a/b"]), payload, qos=1)
    eventually(lambda: client.loop(0.1) or last.is_published(), "all are sent")
    client.disconnect()
    eventually(lambda: step in platform.stored(site), "the sound message behind them is stored")
    causes = set(GatewayError.objects.values_list("cause", flat=True))
    assert causes >= {"not-json", "too-large", "unknown-type", "wrong-field"}
    assert "unreadable" not in causes


def test_the_simulator_gets_keys_answers_heartbeats_and_sends_its_backlog_without_a_hub_of_its_own(platform, hub):
    for kit in platform.kits:
        (platform.folder / f"{kit.gid}.zip").write_bytes(kit.zipped())
    platform.start_consumer()
    started = step_of(timezone.now())
    url = gateways.url_of(platform.broker)
    playing = hub.start("gateway", "simulate", platform.folder, "--url", url, "--backlog=2", "--deliver-kw=2,5")
    for site in platform.sites:
        eventually(
            lambda site=site: len(site.stored(range(started - 30, started + 200))) >= 30, "the backlog is stored"
        )
        certificates.call_soon(site.gateway, timezone.now())
    health = with_health(Gateway.objects.all(), timezone.now())
    eventually(
        lambda: health.filter(connection="connected", contact__software="FlexHub simulator").count() == 2, "both answer"
    )
    playing.terminate()
    done = hub.finish(playing)
    assert (done.returncode, done.stderr.split(".")[0]) == (0, "Gateways: 2")
    assert not GatewayError.objects.exists()
    assert not hub.data_dir.exists()


def test_the_command_checks_a_message_without_a_database(hub, tmp_path):
    (file := tmp_path / "message.json").write_text(EXAMPLE, encoding="utf-16")
    done, refused = (hub.start("gateway", "check", file, *key) for key in (["--key", EXAMPLE_KEY], []))
    assert hub.finish(done).stdout.splitlines() == [
        "ean,time,measured_kw,baseline_kw,delivering",
        "541122334455667788,2019-01-01T01:00:00+01:00,123.000,987.000,1",
    ]
    refused = hub.finish(refused)
    assert (refused.returncode, refused.stdout, refused.stderr) == (
        1,
        "",
        f"{file}: The body is encrypted. Give its key.\n",
    )
    assert not hub.data_dir.exists()


def test_without_mosquitto_the_hub_goes_on_and_says_what_to_install(settings):
    settings.MOSQUITTO, told = "no-such-program", []
    with gateways.running(("127.0.0.1", 0), told.append) as broker:
        assert broker is None
    assert "apt install mosquitto" in told[0]
