"""The id that ties together a request, the tasks that it starts, and all that they log."""

import re
import uuid
from contextvars import ContextVar

HEADER = "X-Request-ID"
_WELL_FORMED = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{7,63}")

current: ContextVar[str] = ContextVar("request_id", default="")


def well_formed(offered: object) -> str:
    """Empty unless it is harmless in a log, a header and a page."""
    return offered if isinstance(offered, str) and _WELL_FORMED.fullmatch(offered) else ""


def new() -> str:
    return uuid.uuid4().hex
