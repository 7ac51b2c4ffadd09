"""A list takes as many queries for many rows as for few."""

from datetime import date, timedelta
from itertools import count
from unittest import mock
from uuid import UUID

import pytest

from foundation.history.models import Batch
from foundation.models import Mail
from registry import models as register
from registry.agreements.models import ContractModel, Statement, Suspension
from registry.audit.recording import change
from registry.uploads.models import Finding, Upload
from settlement import models as settlement
from tests.access.expectations import expectations
from tests.access.market import VIEWERS
from tests.access.visiting import THOROUGH
from tests.support import factories as make

pytestmark = pytest.mark.django_db
_numbers = count(1)
# Their rows do not grow with the market.
_FIXED = {"api-upload-kinds-list", "activation-point"}
# So that the first page has room for more.
_ASKED = {"api-search-list": "?q=site", "outbox": "?q=more", "api-changes-list": "?page_size=1000"}
_ASKED |= dict.fromkeys(["audit", "audit-entry", "api-audit-list", "api-audit-changes"], "?kind=service")


def again(row, **changes):
    row = type(row)._base_manager.get(pk=row.pk)
    if isinstance(row.pk, int):
        row.pk = None
    for name, value in changes.items():
        setattr(row, name, value)
    row.save(force_insert=True)
    return row


def _grow_the_register(m, days):
    fsp, dso, supplier = m.party["fsp"], m.party["dso"], m.party["supplier"]
    head = make.head_point(dso=dso, voltage="LV")
    service = make.service(make.head_meter(head), fsp)
    make.supply(head, supplier, m.party["brp_a"])
    make.agreement("pass-through", supplier=supplier, head_point=head)
    register.Assignment.objects.create(service=service, group=register.Group.objects.earliest("pk"), period=make.SINCE)
    for owner, product in ((fsp, ("FCR", "CRM")[days.lower.year % 2]), (make.party("FSP"), "mFRR")):
        other = make.service(make.head_meter(make.head_point(dso=dso)), owner, product=product)
        register.Assignment.objects.create(service=other, group=make.group(owner), period=make.SINCE)

    csm = m.head["csm"]
    terms = csm.terms.latest("period")
    csm.terms.filter(pk=terms.pk).update(period=make.period(terms.first_day, days.lower + timedelta(days=9999)))
    again(terms, period=make.period(days.upper + timedelta(days=9999)))
    again(m.supply, period=days)
    again(m.service, period=days)
    again(m.service, period=days, delivery_point=m.head["shared"].delivery_points.earliest("pk"))
    return service


def _grow_the_agreements(m, days):
    again(m.asked)
    again(m.breach["consulting"])
    again(m.guarantee, period=days)
    again(ContractModel.objects.first(), version=100 + next(_numbers))
    again(Statement.objects.filter(agreement=m.contract).first())
    Suspension.objects.create(agreement=m.contract, period=days)
    again(register.Signature.objects.filter(agreement=m.contract).first(), text=again(m.text))


def _grow_the_settlement(m, service):
    number = next(_numbers)
    activation = again(m.activation, reference=f"More {number}")
    again(m.activation.footprints.get(dso=m.party["dso"]), activation=activation)
    again(
        settlement.PointVolumes.objects.filter(activation=m.activation).first(), delivery_point=service.delivery_point
    )
    again(settlement.Gap.objects.order_by("ean").first())
    again(settlement.Portfolio.objects.first(), supplier=make.party("supplier"))
    again(settlement.Correction.objects.first(), brp=make.party("BRP"))
    run = again(m.published, first_day=date(2020, 1, 1), number=number)
    for file in m.published.files.all():
        again(file, run=run, name=f"{number}-{file.name}")


def _grow_the_organisation(m):
    for party, role in map(VIEWERS.get, ("fsp", "supplier", "dso")):
        place = {"party": m.party[party], "role": role}
        make.member(role, m.party[party])
        again(m.token["fsp"], digest=str(next(_numbers)), **place)
        again(m.invitation, **place)
        again(m.notice, **place)
    again(m.application)
    Mail.objects.create(to="more@example.org")
    again(Upload.objects.first())
    for upload in (m.ready_upload, m.refused_upload):
        again(Finding.objects.filter(upload=upload).first())


def grow(market, year):
    """Returns the id of an action in the trail that is the same each time, and so grows too."""
    days = make.period(date(year, 1, 1), date(year, 1, 2))
    with mock.patch("uuid.uuid4", return_value=UUID(int=1)), change(market.actor("dso"), "Added more"):
        _grow_the_settlement(market, _grow_the_register(market, days))
        _grow_the_agreements(market, days)
        _grow_the_organisation(market)
    action = Batch.objects.latest("pk").context_id
    with change(market.actor("dso"), f"Added a service in {year}"):
        make.service(make.head_meter(make.head_point(dso=market.party["dso"])), market.party["fsp"])
    return action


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
    counts = {viewer: sizes(visits.get(viewer, expected.url)) for viewer in viewers}
    lists = [viewer for viewer in counts if any(counts[viewer])] or [viewer for viewer in counts if counts[viewer]]
    return lists if THOROUGH else lists[:1]


def test_no_list_takes_more_queries_when_it_has_more_rows(market, visits, monkeypatch):
    def reads():
        return [one for one in expectations(market) if one.method == "GET" and not (one.personal or one.changes)]

    readers = {one.route: _readers(visits, one) for one in reads() if one.route not in _FIXED}
    # The trail and the feed take some queries for each kind of row, so all kinds are there from the start.
    monkeypatch.setattr(market, "entry", grow(market, 2001))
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
            wrong.append(f"{route} has no more rows: add some in this test")
    assert not wrong, "\n".join(wrong)
