"""`flexhub gateway`: two tools for an FSP, which need no hub, and the two parts of the hub that take its data."""

import sys
from argparse import ArgumentTypeError
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

from django import forms
from django.conf import settings
from django.core.management.base import CommandParser
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.processes import alone, gateways, mosquitto
from flexhub.processes.sockets import port_number
from flexhub.processes.storage import require_secret_key
from foundation.commands import HubCommand
from foundation.pages.forms import KwField
from foundation.power import MAX_WATTS, to_kw
from foundation.problems import Refused
from foundation.steps import STEPS_PER_MINUTE
from foundation.tables import write_csv
from metering.gateways.kit import Kit
from metering.realtime import consumer
from metering.realtime.checking import check_message
from metering.realtime.line import address_of
from metering.realtime.messages import MOST_BYTES
from metering.realtime.simulator import Script, Simulation


def _address(text: str) -> tuple[str, int]:
    try:
        return address_of(text)
    except ValueError:
        raise ArgumentTypeError(_("an address looks like mqtts://HOST:PORT")) from None


def _watts(text: str) -> int:
    with suppress(forms.ValidationError):
        if abs(watts := KwField(signed=True).clean(text)) <= MAX_WATTS // 4:
            return int(watts)
    raise ArgumentTypeError(_("give a number of kW, up to %d") % (MAX_WATTS // 4000))


def _up_to(most: int) -> Any:
    def read(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text) <= most):
            raise ArgumentTypeError(_("give a whole number from %(low)d to %(high)d") % {"low": 0, "high": most})
        return int(text)

    return read


class Command(HubCommand):
    help = gettext_lazy("Check or simulate gateways' messages, or run their broker or its consumer.")

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)

        def action(name: str, words: str) -> Any:
            return actions.add_parser(name, allow_abbrev=False, help=words, description=words).add_argument

        add = action("check", _("apply the checks that need no register to one message, and print its samples"))
        add("file", metavar="FILE", help=_("the message, or - for standard input"))
        add("--key", metavar="BASE64", default="", help=_("the key of an encrypted body"))

        add = action("simulate", _("play gateways over MQTT, until Ctrl-C"))
        add("kits", metavar="ZIP", nargs="+", type=Path, help=_("a certificate download, or a folder of them"))
        add("--url", type=_address, help=_("the broker, as mqtts://HOST:PORT (default: the one named in each ZIP)"))
        add("--load-kw", metavar="KW", type=_watts, default=100_000, help=_("each point's baseline (default: 100)"))
        add("--deliver-kw", metavar="KW", type=_watts, default=0, help=_("what each point delivers (default: 0)"))
        add("--backlog", metavar="MINUTES", type=_up_to(7200), default=0, help=_("start with data of an outage"))
        add("--seconds", type=_up_to(10**8), help=_("stop after this long"))

        add = action("broker", _("run only Mosquitto, until Ctrl-C"))
        port = settings.MQTT_USUAL_PORT if settings.MQTT_PORT is None else settings.MQTT_PORT
        add(
            "--host", default=settings.MQTT_HOST or "127.0.0.1", help=_("the address to listen on (default: 127.0.0.1)")
        )
        add("--port", default=port, type=port_number, help=_("the port; 0 picks a free one (default: 8883)"))

        words = _("run only the consumer, until Ctrl-C")
        consume = actions.add_parser("consume", allow_abbrev=False, help=words, description=words)
        words = _("the broker, as mqtts://HOST:PORT (default: port 8883 of this machine)")
        consume.add_argument("--url", type=_address, default=("127.0.0.1", port), help=words)
        alone.add_pulse_argument(consume)

    def check_options(self, options: dict[str, Any]) -> None:
        if options["action"] == "broker":
            mosquitto.program()

    def needs_database(self, options: dict[str, Any]) -> bool:
        return options["action"] in ("broker", "consume")

    def handle(self, *args: Any, action: str, **options: Any) -> None:
        getattr(self, f"_{action}")(**options)

    def _check(self, *, file: str, key: str, **options: Any) -> None:
        try:
            with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
                samples = check_message(stream.read(MOST_BYTES + 1), key)
        except OSError as error:
            raise Refused(f"{file}: " + _("The file cannot be read: %s.") % error.strerror) from error
        except Refused as refusal:
            raise Refused(f"{file}: {refusal.message}") from None
        rows = (
            [
                one["ean"],
                one["time"].isoformat(),
                to_kw(one["measured"]),
                to_kw(one["baseline"]),
                int(one["delivering"]),
            ]
            for one in samples
        )
        write_csv(self.stdout, ["ean", "time", "measured_kw", "baseline_kw", "delivering"], rows)

    def _simulate(self, *, kits: list[Path], url: tuple[str, int] | None, **options: Any) -> None:
        paths = [file for path in kits for file in (sorted(path.glob("*.zip")) if path.is_dir() else [path])]
        if not (read := {kit.gid: kit for kit in map(Kit.read, paths)}):
            raise Refused(_("There is no ZIP in %s.") % kits[0])
        for kit in read.values():
            if not kit.streams:
                self.progress(
                    _("%s had no endpoint with a service at the download, so it only answers heartbeats.") % kit.gid
                )
        script = Script(options["load_kw"], options["deliver_kw"], options["backlog"] * STEPS_PER_MINUTE)
        simulation = Simulation([(kit, url or address_of(kit.url)) for kit in read.values()], script, self.progress)
        try:
            simulation.run(options["seconds"])
        finally:
            counts = sum((gateway.counts for gateway in simulation.gateways), Counter(gateways=len(read)))
            words = _(
                "Gateways: %(gateways)d. Messages: %(messages)d. Samples: %(samples)d. Heartbeats: %(heartbeats)d."
            )
            self.progress(words % counts)
        if silent := [one.kit.gid for one in simulation.gateways if not (one.is_done and one.counts["keys"])]:
            raise Refused(_("These got no key, or could not send everything: %s.") % ", ".join(silent))

    def _broker(self, *, host: str, port: int, **options: Any) -> None:
        require_secret_key()
        with mosquitto.running(*gateways.free_address(host, port, any_port=False, option="--port")) as broker:
            alone.run_until_stopped(self, _("The gateways' broker is at %s") % gateways.url_of(broker), broker.check)

    def _consume(self, *, url: tuple[str, int], pulse: Path | None, **options: Any) -> None:
        require_secret_key()
        with alone.pulse_file(pulse), consumer.running(url, pulse=pulse.touch if pulse else lambda: None):
            alone.run_until_stopped(self, _("The consumer is running."))
