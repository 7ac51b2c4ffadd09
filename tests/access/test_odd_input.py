"""Odd input gets an answer that says so, never a server error."""

import re
from contextlib import suppress
from io import StringIO
from urllib.parse import urlencode

import pytest
from django.core.management import call_command
from django.urls import NoReverseMatch, reverse

from tests.access.subjects import expectations
from tests.access.visiting import THOROUGH, api_operation, schema

pytestmark = pytest.mark.django_db

HUGE = "9" * 30
DAYS = ["9999-12-31", "0001-01-01"]
MOMENTS = ["9999-12-31T23:59:59-12:00", "0001-01-01T00:00:00+14:00"]
TEXTS = ["a\0b", HUGE, "(\\[%²"]
_MORE = [
    "-1",
    "1e999",
    "NaN",
    "",
    " ",
    "x" * 5000,
    "2025-02-30",
    "9999-12",
    "2999-12",
    "\N{COMBINING ACUTE ACCENT}ß\r\n",
]


def _is_a_day(name):
    return re.search(r"day$|_on$|since$|until$|_at$", name)


def _odd_values(names, usual, *, is_page):
    """All the texts at once. A day gets past its field, so each is tried among values that are right.

    A page is slow to show and calls the same operation as the API, so it gets a smaller sample.
    """
    most = 1 if is_page and not THOROUGH else None
    if THOROUGH:
        yield from (usual | {name: value} for name in names for value in DAYS + MOMENTS + TEXTS + _MORE)
    for name in filter(_is_a_day, names):
        yield from (usual | {name: value} for value in DAYS[:most] + MOMENTS[:most] * name.endswith(("_at", "since")))
    if typed := [name for name in names if name.endswith(("q", "person"))]:
        yield usual | dict.fromkeys(typed, TEXTS[2])
    yield from (usual | dict.fromkeys(names, value) for value in TEXTS[: most and 2] if names)


def _failures(answers):
    return "\n".join(
        f"{answer.url[:150]} gives {answer.text[:100]} for {sent!a:.400}"
        for sent, answer in answers
        if answer.status >= 500
    )


def _reads(visits, expected):
    viewer, url, path = expected.who[0], expected.url, expected.url.split("?")[0]
    if (plain := visits.get(viewer, url)).status == 200 and plain.format in ("html", "json"):
        queries = list(_odd_values(plain.parameters(), {}, is_page=plain.format == "html"))
        # What the page's own links ask for: an order, a page, an export.
        if linked := set(re.findall(r"[?;]([\w-]*(?:sort|export|before))=", plain.text)):
            linked |= {name.replace("sort", "page") for name in linked}
            queries += [dict.fromkeys(linked, TEXTS[0]), {name: HUGE for name in linked if "export" not in name}]
        yield from (
            visits.attempt(viewer, "GET", f"{path}?{urlencode(expected.query | query, doseq=True)}")
            for query in queries
        )
        if THOROUGH and plain.format == "html":
            orders = plain.page.xpath("//main//th//a/@href")
            yield from (visits.attempt(viewer, "GET", path + order.split("#")[0]) for order in orders)
    for name in expected.row.arguments:
        for value in (HUGE, "9" * 18, TEXTS[0])[: None if THOROUGH else 1]:
            with suppress(NoReverseMatch):
                yield visits.attempt(
                    viewer, "GET", reverse(expected.route, kwargs=expected.row.arguments | {name: value})
                )


def test_no_odd_address_or_filter_gives_a_server_error(market, visits):
    readable = [one for one in expectations(market) if one.method == "GET" and one.route != "api-schema"]
    assert not (failed := _failures(("", answer) for one in readable for answer in _reads(visits, one))), failed


def _fields(visits, expected):
    if expected.route.startswith("api-"):
        bodies = api_operation(expected.url, expected.method).get("requestBody", {}).get("content", {}).values()
        kinds = [body["schema"]["$ref"].split("/")[-1] for body in bodies]
        return [name for kind in kinds[:1] for name in schema()["components"]["schemas"][kind]["properties"]]
    shown = visits.get(expected.who[0], expected.url)
    return shown.page.xpath("//main//form[@method='post']//@name") if shown.format == "html" else []


def _writes(visits, expected):
    names = [name for name in dict.fromkeys([*expected.body, *_fields(visits, expected)]) if "csrf" not in name]
    bodies = [{}, *_odd_values(names, expected.body, is_page=not expected.route.startswith("api-"))] if names else []
    if expected.route.startswith("api-"):
        bodies += ["[1]", "null", *(["", '"text"', "{"] if THOROUGH else [])]
        if not any(hasattr(value, "read") for value in expected.body.values()):
            odd = [None, [], {"a": 1}, 10**30, 1.5, True, [[1]]] if THOROUGH else []
            bodies.append(dict.fromkeys(names, "\ud800"))
            bodies += [expected.body | {name: value} for name in names for value in odd]
    return ((body, visits.attempt(expected.who[0], expected.method, expected.url, body)) for body in bodies)


def test_no_odd_form_or_body_gives_a_server_error(market, visits):
    writable = [one for one in expectations(market) if one.method == "POST"]
    assert not (failed := _failures(pair for one in writable for pair in _writes(visits, one))), failed


def test_the_apis_schema_is_valid_and_gives_no_warning():
    written = StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=written)
    assert "/api/v1/concordance/" in written.getvalue()
