"""What Schemathesis makes of the API's schema, valid and not, sent by those who may use each route on its real row."""

import json
import random
import re
from collections import defaultdict
from contextlib import suppress
from functools import cache
from itertools import cycle
from unittest import SkipTest
from urllib.parse import urlencode

import hypothesis
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis.errors import Unsatisfiable

from tests.access.subjects import ONLY, expectations
from tests.access.visiting import THOROUGH, api_operation, schema

pytestmark = pytest.mark.django_db
CASES = 25 if THOROUGH else 2


def _inputs(described):
    """What to make up: the query and the body, or else the row that the path names. Many operations share these."""
    parameters = [{key: one[key] for key in one if key != "description"} for one in described.get("parameters", [])]
    query, body = [one for one in parameters if one["in"] != "path"], described.get("requestBody")
    return json.dumps({"parameters": query if query or body else parameters} | ({"requestBody": body} if body else {}))


@cache
def _cases(method, inputs):
    # Imported late, since it would slow the collection of every test run.
    import schemathesis
    from schemathesis.core.control import SkipTest as NothingToBreak

    described = json.loads(inputs) | {"responses": {"200": {"description": ""}}}
    path = "/" + "/".join(f"{{{one['name']}}}" for one in described["parameters"] if one["in"] == "path")
    document = schema() | {"paths": {path: {method: described}}, "components": {"schemas": _referred(inputs)}}
    operation = schemathesis.openapi.from_dict(document)[path][method]
    cases, modes = [], list(schemathesis.GenerationMode)
    random.Random(inputs).shuffle(modes)
    for mode in modes:
        if cases and not THOROUGH:
            break

        @hypothesis.seed(inputs)
        @hypothesis.settings(
            max_examples=CASES, phases=[hypothesis.Phase.generate], suppress_health_check=list(hypothesis.HealthCheck)
        )
        @hypothesis.given(operation.as_strategy(mode))
        def collect(case):
            cases.append(case)

        with suppress(Unsatisfiable, SkipTest, NothingToBreak):
            collect()
    return cases


def _referred(text):
    found = {}
    for name in re.findall(r"#/components/schemas/(\w+)", text):
        written = json.dumps(schema()["components"]["schemas"][name], default=str)
        found |= {name: json.loads(written)} | _referred(written)
    return found


def _text(value):
    return (value if isinstance(value, str) else json.dumps(value, default=str)).encode(errors="replace").decode()


def _body(body, *, is_form):
    if not is_form:
        return body if isinstance(body, bytes) else json.dumps(body, default=str)
    fields = {}
    for name, value in body.items() if isinstance(body, dict) else ():
        is_file = isinstance(content := getattr(value, "data", value), bytes)
        fields[_text(name)] = (
            SimpleUploadedFile("a.csv", content) if is_file else value if hasattr(value, "read") else _text(value)
        )
    return fields


def _variants(made, usual):
    """As made, and each value alone among sound ones: that gets past the first check to the operation itself."""
    yield made
    if isinstance(made, dict) and (usual or len(made) > 1):
        yield from (usual | {name: made[name]} for name in list(made)[: None if THOROUGH else 2])


def _requests(case, expected, template):
    from schemathesis.core import NotSet

    path = expected.url.split("?")[0]
    body = {} if isinstance(case.body, NotSet) else case.body
    is_form = any(hasattr(value, "read") for value in expected.body.values())
    if expected.method == "GET":
        for query in _variants(dict(case.query or {}), expected.query):
            pairs = [(name, one) for name, some in query.items() for one in (some if type(some) is list else [some])]
            yield f"{path}?{urlencode([(_text(name), _text(value)) for name, value in pairs])}", None
    else:
        yield from ((path, _body(one, is_form=is_form)) for one in _variants(body, expected.body))
    if case.path_parameters:
        made_up = template.format_map(defaultdict(str, case.path_parameters))
        yield f"{made_up}?{urlencode(expected.query, doseq=True)}", _body(expected.body, is_form=is_form)


def test_schemathesis_finds_no_server_error_in_any_operation(market, visits):
    reach = {}
    for one in expectations(market):
        exact = schema()["paths"].get(one.url.split("?")[0], {}).get(one.method.lower())
        if one.route.startswith("api-") and (found := exact or api_operation(one.url, one.method)):
            reach.setdefault(found["operationId"], []).extend((one, viewer) for viewer in one.who)

    failures, sent = {}, set()
    for path, method, described in ((path, *one) for path, some in schema()["paths"].items() for one in some.items()):
        callers = reach.get(described["operationId"])
        if ONLY and not callers:
            continue
        cases = _cases(method, _inputs(described))
        if not callers or not cases:
            failures[path, method] = f"nothing is sent to {method} {path}"
        for case, (expected, viewer) in zip(cases, cycle(callers or [])):
            for url, body in _requests(case, expected, path):
                if (request := (viewer if THOROUGH else "", method, url, repr(body))) in sent:
                    continue
                sent.add(request)
                answer = visits.attempt(viewer, method.upper(), url, None if method == "get" else body)
                if answer.status >= 500:
                    failures[path, answer.text[:40]] = f"{answer.text[:300]} for {viewer}: {request[1:]!a:.700}"
    assert not failures, "\n".join(failures.values())
