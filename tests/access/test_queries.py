"""A list takes as many queries for many rows as for few."""

from datetime import date
from unittest import mock
from uuid import UUID

import pytest

from foundation.history.models import Batch
from foundation.pages.listing import Listing
from registry.audit.recording import change
from tests.access.subjects import TRIED, expectations, hooks
from tests.access.visiting import THOROUGH
from tests.support import factories as make

pytestmark = pytest.mark.django_db
_FIXED = {route for routes in hooks(TRIED, "FIXED") for route in routes}
# So that the first page has room for more.
_ASKED = {"api-search-list": "?q=site", "outbox": "?q=more", "api-changes-list": "?page_size=1000"}
_ASKED |= {"requests": "?kind=ccc&state=questioned"}
_ASKED |= dict.fromkeys(["audit", "audit-entry", "api-audit-list", "api-audit-changes"], "?kind=service")


def grow(market, year):
    """Returns the id of an action in the trail that is the same each time, and so grows too."""
    days = make.period(date(year, 1, 1), date(year, 1, 2))
    with change(market.actor("dso"), f"Added more in {year}"):
        for add in hooks(TRIED, "grow"):
            add(market, days)
    with mock.patch("uuid.uuid4", return_value=UUID(int=1)), change(market.actor("dso"), "Added a service"):
        make.service(make.head_meter(make.head_point(dso=market.party["dso"])), market.party["fsp"])
    return Batch.objects.latest("pk").context_id


def sizes(answer):
    """The number of rows in each of its lists."""
    if answer.format == "html":
        return [len(table.xpath("tbody/tr")) for table in answer.page.xpath("//main//table")]
    if answer.format == "json" and "results" in answer.data:
        return [answer.data.get("count", len(answer.data["results"]))]
    return []


def _readers(visits, expected):
    """Those for whom it is a list, with rows if there are any. The first will do."""
    viewers = (viewer for viewer in ("fsp", "dso", "supplier", "tso", "operator") if viewer in expected.who)
    counts = {}
    for viewer in viewers:
        counts[viewer] = sizes(visits.get(viewer, expected.url))
        if not THOROUGH and (any(counts[viewer]) or (expected.route.startswith("api-") and not counts[viewer])):
            break
    lists = [viewer for viewer in counts if any(counts[viewer])] or [viewer for viewer in counts if counts[viewer]]
    return lists if THOROUGH else lists[:1]


def test_no_list_takes_more_queries_when_it_has_more_rows(market, visits, monkeypatch):
    # So that a first page is not full.
    monkeypatch.setitem(Listing.__init__.__kwdefaults__, "per_page", 200)
    monkeypatch.setattr("registry.audit.views.PAGE_SIZE", 200)

    def reads():
        return [one for one in expectations(market) if one.method == "GET" and not (one.personal or one.changes)]

    readers = {one.route: _readers(visits, one) for one in reads() if one.route not in _FIXED}
    # The trail and the feed take some queries for each kind of row, so all kinds are there from the start.
    monkeypatch.setattr(market, "entry", grow(market, 2001), raising=False)
    urls = {one.route: one.url + _ASKED.get(one.route, "") for one in reads()}
    before = {
        route: [(viewer, visits.attempt(viewer, "GET", urls[route])) for viewer in viewers]
        for route, viewers in readers.items()
    }
    grow(market, 2002)

    wrong = []
    for route, answers in before.items():
        grew = not answers
        for viewer, old in answers:
            new = visits.attempt(viewer, "GET", old.url)
            grew |= any(more > few for few, more in zip(sizes(old), sizes(new), strict=False))
            if new.queries > old.queries:
                wrong.append(f"{route} as {viewer}: from {old.queries} to {new.queries} queries")
        if not grew:
            wrong.append(f"{route} has no more rows: add some in its subject's grow()")
    assert not wrong, "\n".join(wrong)
