"""Users who click over HTTP, and what they wait."""

import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http import HTTPStatus
from http.client import HTTPConnection, HTTPResponse
from random import Random
from urllib.parse import urlsplit

import numpy as np
import psutil
from django.conf import settings
from django.test import Client

from benchmarks.pages import market
from benchmarks.pages.clicks import Click, choices, clicks
from flexhub.processes import portal
from flexhub.processes.children import GRACE
from registry.models import Membership

TARGET_MS = 300
_EXPORTS = ["/services/?export=csv", "/concordance/?export=csv"]
_PIECE = 1 << 16


class Visitor:
    def __init__(self, membership: Membership, url: str) -> None:
        client = Client()
        client.force_login(membership.user)
        self.numbers = market.numbers_seen_by(membership)
        self._cookie = f"{settings.SESSION_COOKIE_NAME}={client.cookies[settings.SESSION_COOKIE_NAME].value}"
        self._address = urlsplit(url).netloc

    @contextmanager
    def opening(self, path: str) -> Iterator[HTTPResponse]:
        with closing(HTTPConnection(self._address, timeout=300)) as line:
            line.request("GET", path, headers={"Cookie": self._cookie})
            answer = line.getresponse()
            if answer.status != HTTPStatus.OK:
                raise SystemExit(f"{path} answered {answer.status}")
            yield answer

    def wait_for(self, click: Click) -> float:
        """In milliseconds, until the last byte."""
        start = time.perf_counter()
        with self.opening(click.path) as answer:
            page = answer.read()
        waited = time.perf_counter() - start
        if click.shows.encode() not in page:
            raise SystemExit(f"{click.path} does not show {click.shows}")
        return 1000 * waited


def run(*, size: int, count: int, pause: float, seed: int) -> None:
    users = market.make(size)
    with portal.serving_alone("127.0.0.1", 0, processes=portal.PROCESSES, grace=GRACE) as (url, _started):
        visitors = [Visitor(user, url) for user in users]
        _say(f"{size:,} services, {len(visitors)} users")
        _warm_up(visitors)
        paused = f"a pause of {pause / 2:g} to {pause * 1.5:g} s between clicks"
        _report(f"Just after the start, {paused}", visitors, count, pause, seed)
        _report(f"After that, {paused}", visitors, 3 * count, pause, seed + 1)
        _report("No pause between clicks", visitors, count, 0, seed + 2)
        _say(f"\n{'CSV export':28}{'rows':>9}{'first row':>12}{'whole':>10}{'memory growth':>16}")
        for path in _EXPORTS:
            _export(visitors[-1], path)


def _warm_up(visitors: list[Visitor]) -> None:
    """Each page about twice, so that the server's processes have their templates and connections."""

    def visit(place: int) -> None:
        for _share, click in choices(visitors[place].numbers[0], 1)[place % 4 :: 4]:
            visitors[place].wait_for(click)

    with ThreadPoolExecutor(len(visitors)) as threads:
        list(threads.map(visit, range(len(visitors))))


def _report(title: str, visitors: list[Visitor], count: int, pause: float, seed: int) -> None:
    def visit(place: int) -> list[tuple[str, float]]:
        visitor, own_seed = visitors[place], seed * len(visitors) + place
        chance, wanted, waits = Random(-1 - own_seed), clicks(visitor.numbers, own_seed), []
        for _ in range(count):
            time.sleep(pause * chance.uniform(0.5, 1.5))
            click = next(wanted)
            waits.append((click.kind, visitor.wait_for(click)))
        return waits

    start = time.perf_counter()
    with ThreadPoolExecutor(len(visitors)) as threads:
        waits = [wait for some in threads.map(visit, range(len(visitors))) for wait in some]
    rate = len(waits) / (time.perf_counter() - start)
    by_kind = defaultdict(list)
    for kind, waited in sorted(waits):
        by_kind[kind].append(waited)
    by_kind["all"] = [waited for _kind, waited in waits]
    _say(f"\n{title}: {rate:.1f} pages a second\n{'page':22}{'clicks':>7}{'p50 ms':>9}{'p95 ms':>9}")
    for kind, some in by_kind.items():
        _say(f"{kind:22}{len(some):7}{np.percentile(some, 50):9.0f}{np.percentile(some, 95):9.0f}")
    within = np.mean(np.array(by_kind["all"]) <= TARGET_MS)
    _say(f"{within:.1%} within {TARGET_MS} ms; target at least 95%: {'met' if within >= 0.95 else 'missed'}")


def _export(visitor: Visitor, path: str) -> None:
    servers = [child for child in psutil.Process().children(recursive=True) if "gunicorn" in " ".join(child.cmdline())]

    def memory() -> int:
        return sum(server.memory_info().rss for server in servers)

    before = most = memory()
    start = time.perf_counter()
    with visitor.opening(path) as answer:
        answer.readline()
        rows = answer.readline().count(b"\n")
        first = time.perf_counter() - start
        while piece := answer.read(_PIECE):
            rows += piece.count(b"\n")
            most = max(most, memory())
    whole = time.perf_counter() - start
    if rows != len(visitor.numbers):
        raise SystemExit(f"{path} has {rows} rows, not {len(visitor.numbers)}")
    _say(f"{path:28}{rows:9,}{first:10.2f} s{whole:8.1f} s{(most - before) / 1e6:13.0f} MB")


def _say(line: str) -> None:
    sys.stdout.write(f"{line}\n")
    sys.stdout.flush()
