"""Carries a request's id into the tasks that it starts, and on into theirs."""

import logging
import time
from typing import Any

from celery import signals

from flexhub.monitoring import request_ids

log = logging.getLogger("flexhub.tasks")


@signals.before_task_publish.connect
def pass_on(headers: dict[str, Any], **details: Any) -> None:
    if request_id := request_ids.current.get():
        headers["request_id"] = request_id


@signals.task_prerun.connect
def begin(task: Any, **details: Any) -> None:
    offered = (task.request.headers or {}).get("request_id")
    # A task that is run on the spot belongs to its caller.
    request_id = request_ids.well_formed(offered) or request_ids.current.get()
    task.request.followed = request_ids.current.set(request_id), time.monotonic()


@signals.task_postrun.connect
def end(task: Any, task_id: str, state: str | None, **details: Any) -> None:
    before, began = task.request.followed
    facts = {"task": task.name, "task_id": task_id, "state": state, "seconds": round(time.monotonic() - began, 4)}
    log.info("task", extra={"facts": facts})
    request_ids.current.reset(before)
