"""The two forms of the log. Logging is set up before Django's apps are, so nothing here may load them."""

import logging
import re
from datetime import UTC, datetime
from typing import Any

from pythonjsonlogger.json import JsonFormatter

from flexhub.monitoring import request_ids

# Django, gunicorn and other libraries quote addresses in their messages and errors.
_SECRETS = [
    (re.compile(r"(?<=[\w/])\?[^\s\"']+"), "?[hidden]"),
    # The random part of a mailed link.
    (re.compile(r"/[\w-]{32,}(?![\w-]|\.\w)"), "/[hidden]"),
    (re.compile(r"\bfh_[\w-]{20,}"), "[hidden]"),
    (re.compile(r"(?<=://)[^\s/@]+@"), "[hidden]@"),
]


def without_secrets(text: str) -> str:
    for pattern, stand_in in _SECRETS:
        text = pattern.sub(stand_in, text)
    return text


class Plain(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s%(request_tag)s: %(message)s")

    def format(self, record: logging.LogRecord) -> str:
        record.request_tag = f" [{request_id}]" if (request_id := request_ids.current.get()) else ""
        return without_secrets(super().format(record))


class Json(JsonFormatter):
    """Of a record's extras it takes only our `facts`: Django attaches whole requests, and Celery a task's arguments."""

    def add_fields(self, log_data: dict[str, Any], record: logging.LogRecord, message_dict: dict[str, Any]) -> None:
        log_data.update(
            time=datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            level=record.levelname,
            logger=record.name,
            message=without_secrets(record.getMessage()),
        )
        if request_id := request_ids.current.get():
            log_data["request_id"] = request_id
        log_data.update(getattr(record, "facts", {}))
        if trace := message_dict.get("exc_info"):
            log_data["exception"] = without_secrets(trace)
