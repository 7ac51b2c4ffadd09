"""A limit on one token's requests, which stops a client that has run wild."""

import time
from typing import Any

from django.core.cache import caches
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from registry.access import Actor

PER_MINUTE = 6000


class PerToken(BaseThrottle):
    """Each web process counts for itself, in memory, so that counting costs no query."""

    def allow_request(self, request: Request, view: Any) -> bool:
        if not isinstance(request.auth, Actor):
            return True
        minute, self.second = divmod(time.time(), 60)
        counts, key = caches["process"], f"requests:{request.auth.token_id}:{minute:.0f}"
        counts.add(key, 0, timeout=120)
        return counts.incr(key) <= PER_MINUTE

    def wait(self) -> float:
        return 60 - self.second
