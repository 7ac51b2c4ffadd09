"""The URL list, and requests that leave the market as it was."""

import json
import os
import re
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from http.cookies import SimpleCookie
from io import BytesIO
from zipfile import ZipFile

from django.conf import settings
from django.db import connection
from django.test import Client
from django.urls import URLResolver, get_resolver
from drf_spectacular.generators import SchemaGenerator
from lxml import html
from psycopg.pq import ExecStatus

from registry.portal.guards import match_of
from tests.access.market import VIEWERS
from tests.support.portal import client_for

LOGGED_OUT = "logged_out"
# Where the tests take a sample to stay quick, this makes them try everything.
THOROUGH = os.environ.get("FLEXHUB_TEST_THOROUGH") == "1"
# Rows written so far in this transaction. Sessions, rate limits and the feed's places are not the register's.
_WRITTEN = """
    SELECT sum(pg_stat_get_xact_tuples_inserted(t) + pg_stat_get_xact_tuples_updated(t)
        + pg_stat_get_xact_tuples_deleted(t)) FROM unnest('{%s}'::oid[]) t
"""
_TABLES = """
    SELECT relid::text FROM pg_stat_user_tables WHERE relname NOT IN ('django_session', 'portal_cache', 'history_batch')
"""
_MAY_WRITE = re.compile("INSERT|UPDATE|DELETE|MERGE|COPY|SAVEPOINT")
# What differs between any two answers.
_RANDOM = re.compile(r'(?<=name="csrfmiddlewaretoken" value=")\w+|(?<=before=)[\w-]+|(?<="cursor":")[\w-]+')


def _patterns(patterns):
    for pattern in patterns:
        yield from _patterns(pattern.url_patterns) if isinstance(pattern, URLResolver) else [pattern]


def _methods(view):
    if hasattr(view, "actions"):
        names = view.actions
    elif kind := getattr(view, "view_class", None):
        names = [name for name in kind.http_method_names if hasattr(kind, name)]
    else:
        names = ["get", "post"]  # a function is given any method
    return [name.upper() for name in names if name not in ("head", "options")]


def routes():
    """Each route's name, with each method that it takes."""
    return [(one.name, method) for one in _patterns(get_resolver().url_patterns) for method in _methods(one.callback)]


def route_of(url):
    return match_of(url).url_name


@cache
def schema():
    return SchemaGenerator().get_schema(public=True)


def api_operation(url, method):
    """What the API's reference says of it."""
    for path, operations in schema()["paths"].items():
        if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", path), url.split("?")[0]) and method.lower() in operations:
            return operations[method.lower()]
    return {}


@contextmanager
def undone():
    """Straight on the connection: Django's savepoints would be a sixth of the time of a refused request."""
    run, waiting = connection.connection.pgconn.exec_, len(connection.run_on_commit)
    assert run(b"SAVEPOINT attempt").status == ExecStatus.COMMAND_OK
    try:
        yield
    finally:
        assert run(b"ROLLBACK TO attempt; RELEASE attempt").status == ExecStatus.COMMAND_OK
        connection.set_rollback(False)
        del connection.run_on_commit[waiting:]


@dataclass
class Answer:
    url: str
    status: int
    headers: dict
    content: bytes
    queries: int
    wrote: bool

    @property
    def format(self):
        media_type = self.headers.get("Content-Type", "") if self.content else ""
        endings = {"html": "html", "json": "json", "csv": "csv", "sheet": "xlsx", "zip": "zip"}
        return next((name for ending, name in endings.items() if media_type.split(";")[0].endswith(ending)), "")

    @property
    def location(self):
        return self.headers.get("Location", "")

    @cached_property
    def text(self):
        if self.format == "xlsx":
            book = ZipFile(BytesIO(self.content))
            return "".join(book.read(name).decode() for name in book.namelist() if re.search("sheet1|shared", name))
        if self.format == "zip":
            archive = ZipFile(BytesIO(self.content))
            return "".join(archive.read(name).decode(errors="replace") for name in archive.namelist())
        return _RANDOM.sub("", self.content.decode(errors="replace"))

    @cached_property
    def page(self):
        return html.fromstring(self.text)

    @cached_property
    def data(self):
        return json.loads(self.content)

    @property
    def whole(self):
        """All that it tells."""
        return f"{self.status} {self.location} {self.headers.get('Content-Disposition', '')}\n{self.text}"

    @property
    def gist(self):
        """For the report of a test that fails."""
        if self.format == "html":
            return " ".join(
                " ".join(self.page.xpath("//*[contains(@class, 'error') or @role='alert']//text()")).split()
            )
        return self.text[:300] if self.format == "json" else self.location

    def parameters(self):
        """What can be typed or chosen to narrow it."""
        if self.format == "html":
            names = self.page.xpath("//main//form[not(@method='post')]//*[@name][not(@type='hidden')]/@name")
        else:
            names = [
                one["name"] for one in api_operation(self.url, "GET").get("parameters", []) if one["in"] == "query"
            ]
        return list(dict.fromkeys(names))


class Visits:
    def __init__(self, market):
        self.market, self._seen = market, {}
        # One client for everyone, since each new one looks up all static files.
        self._client = Client(raise_request_exception=False)
        self._cookie = {}
        for viewer in VIEWERS:
            session = client_for(market.member[viewer]).session
            session.update(market.session)
            session.save()
            self._cookie[viewer] = session.session_key
        with connection.cursor() as cursor:
            cursor.execute(_TABLES)
            self._count_written = _WRITTEN % ",".join(table for (table,) in cursor.fetchall())

    def _written(self):
        return connection.connection.execute(self._count_written).fetchone()[0]

    def send(self, viewer, method, url, body=None, **options):
        """With a token to the API, and with a session to a page. What it changes stays."""
        self._client.cookies, headers, is_api = SimpleCookie(), {}, url.startswith("/api/")
        if viewer != LOGGED_OUT and is_api:
            headers["Authorization"] = f"Bearer {self.market.secret[viewer]}"
        elif viewer != LOGGED_OUT:
            self._client.cookies[settings.SESSION_COOKIE_NAME] = self._cookie[viewer]
        files = [value for value in body.values() if hasattr(value, "seek")] if isinstance(body, dict) else []
        for file in files:
            file.seek(0)
        if is_api and method != "GET" and not files:
            options["content_type"] = "application/json"
        queries, before = [], []

        def note(run, sql, *more):
            if not before and _MAY_WRITE.search(sql):
                before.append(self._written())
            queries.append(sql)
            return run(sql, *more)

        with connection.execute_wrapper(note):
            request = getattr(self._client, method.lower())
            response = request(url, {} if body is None else body, headers=headers, **options)
            content = response.getvalue()
        if response.exc_info:
            return Answer(url, 500, {}, repr(response.exc_info[1]).encode(), len(queries), wrote=False)
        wrote = any(self._written() > count for count in before)
        return Answer(url, response.status_code, dict(response.headers), content, len(queries), wrote)

    def attempt(self, viewer, method, url, body=None):
        with undone():
            return self.send(viewer, method, url, body)

    def get(self, viewer, url):
        """From the market as it was built. Each answer is fetched once, and shared by all tests."""
        if (viewer, url) not in self._seen:
            self._seen[viewer, url] = self.attempt(viewer, "GET", url)
        return self._seen[viewer, url]
