"""What a command runs beside itself, each for the length of a `with` block."""

from flexhub.processes.portal import add_address_arguments, require_free_ports, serving
from flexhub.processes.queue import broker, workers

__all__ = ["add_address_arguments", "broker", "require_free_ports", "serving", "workers"]
