"""The broker and the consumer beside the portal. Without them the rest of the hub works all the same."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.translation import gettext as _

from flexhub.processes.sockets import PortInUse, bracketed, listen
from foundation.problems import Refused

if TYPE_CHECKING:
    from flexhub.processes.mosquitto import Broker


def free_address(host: str, port: int | None, *, any_port: bool, option: str = "--mqtt-port") -> tuple[str, int]:
    """Only a port that someone has named is insisted on. Mosquitto cannot inherit a socket, so this lets go of it."""
    try:
        listener = listen(host, port if port is not None else 0 if any_port else settings.MQTT_USUAL_PORT, option)
    except PortInUse:
        if port is not None:
            raise
        listener = listen(host, 0)
    with listener:
        return listener.getsockname()[:2]


def url_of(broker: "Broker") -> str:
    return f"mqtts://{bracketed(broker.address[0])}:{broker.address[1]}"


@contextmanager
def running(address: tuple[str, int], tell: Callable[[str], None]) -> "Iterator[Broker | None]":
    # Loaded late, to keep the other commands quick.
    from flexhub.processes import mosquitto
    from metering.realtime import consumer

    with ExitStack() as stack:
        try:
            broker = stack.enter_context(mosquitto.running(*address))
        except Refused as refusal:
            tell(_("No gateway can connect. %s") % refusal.message)
            yield None
        else:
            with consumer.running(broker.address):
                yield broker
