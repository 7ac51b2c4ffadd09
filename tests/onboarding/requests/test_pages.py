from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from onboarding.requests import bulk, handling
from onboarding.requests.models import Request, State
from registry.portal.home import gather
from registry.searching.queries import search
from tests.support import factories
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows, rows, texts
from tests.support.requests import MONDAY, NOW, fresh

BUTTONS = "//*[@class='page-header']//a"


def test_a_request_goes_through_its_steps_in_the_portal(desk):
    fsp, dso, request = client_for(desk.fsp_member), client_for(desk.dso_member), desk.draft()

    def take(client, step, **values):
        url = reverse(f"{step}-request", args=[request.pk])
        assert client.get(url).status_code == 200
        return client.post(url, values, follow=True)

    page = take(fsp, "send")
    assert texts(page, BUTTONS) == ["Comment", "Withdraw", "Complain"]
    assert all(text in page.text for text in (f"It is the turn of {desk.dso.party}", "C-12", "A cold store"))
    take(dso, "question", text="Which <b>cabin</b>?")
    assert "Which &lt;b&gt;cabin" in take(fsp, "answer", text="That one").text
    assert "Reason: No room" in take(dso, "refuse", reason="No room").text
    assert dso.get(reverse("approve-request", args=[request.pk])).status_code == 302
    original, page = request, take(fsp, "reconsider", text="There is")
    request = Request.objects.get(follows=original)
    assert texts(page, "//h1") == [str(request)]
    assert "Granted" in take(dso, "approve", reason="So there is").text
    request = original
    take(fsp, "withdraw")
    assert fresh(original).state == State.WITHDRAWN


def test_the_fsp_learns_neither_the_assignee_nor_an_internal_comment(desk):
    request, dso, fsp = desk.sent(), client_for(desk.dso_member), client_for(desk.fsp_member)
    api, email = api_for("FSP", desk.fsp.party), desk.dso.user.email
    dso.post(reverse("assign-request", args=[request.pk]), {"assignee": desk.dso.user.pk})
    for text, audience in (("Looks odd", "internal"), ("Nearly done", "shared")):
        page = dso.post(
            reverse("comment-request", args=[request.pk]), {"text": text, "audience": audience}, follow=True
        )
    assert all(text in page.text for text in ("Looks odd", "Assigned the request"))
    pages = [f"/requests/{request.pk}/", "/requests/", "/requests/?export=csv", reverse("audit")]
    routes = ["requests/", f"requests/{request.pk}/comments/", "audit/", "changes/"]
    answers = [*map(fsp.get, pages), *(api.get(f"/api/v1/{route}") for route in routes)]
    assert {answer.status_code for answer in answers} == {200}
    seen = "".join(answer.getvalue().decode() for answer in answers)
    assert "Nearly done" in seen
    assert [secret for secret in ("Looks odd", email, "Assigned the request") if secret in seen] == []
    assert api.get("/api/v1/requests/?assignee=nobody").data["count"] == 0


def test_the_queue_stands_by_deadline_and_can_be_narrowed_searched_and_exported(desk):
    rival, other_point = factories.actor("FSP"), factories.head_point(dso=desk.dso.party)
    later = desk.sent(rival, other_point, now=timezone.now())
    late, decided = desk.sent(), desk.refused()
    handling.assign_request(actor=desk.dso, request=late, assignee=desk.dso.user)
    dso = client_for(desk.dso_member)

    def listed(query):
        return [int(row[0]) for row in csv_rows(dso.get(f"/requests/?{query}&export=csv"))[1:]]

    assert [(row[1], "Overdue" in row[6]) for row in rows(dso.get("/requests/"))] == [
        (str(late.pk), True),
        (str(later.pk), False),
    ]
    expected = {
        "state=": [decided, late, later],
        "state=decided": [decided],
        "state=our-turn": [late, later],
        "deadline=overdue": [late],
        "assignee=me": [late],
        "state=open&assignee=nobody": [later],
        "kind=nfs": [],
        f"fsp={rival.party.enterprise_number}": [later],
        f"q={desk.head.ean[:9]} {desk.head.ean[9:]}": [decided, late],
        f"q=%23{decided.pk}": [decided],
        "q=words": [],
    }
    assert {query: listed(query) for query in expected} == {q: [r.pk for r in found] for q, found in expected.items()}
    regulator = client_for(factories.member("regulator"))
    assert (len(rows(page := regulator.get("/requests/"))), texts(page, "//*[@id='bulk']")) == (2, [])
    assert texts(regulator.get(f"/requests/{late.pk}/"), BUTTONS) == []


def test_more_requests_take_no_more_queries(desk):
    dso, api = client_for(desk.dso_member), api_for("DSO", desk.dso.party)

    def count():
        request = desk.sent(factories.actor("FSP"))
        handling.assign_request(actor=desk.dso, request=request, assignee=desk.dso.user)
        with CaptureQueriesContext(connection) as queries:
            dso.get("/requests/"), api.get("/api/v1/requests/")
        return len(queries)

    count()
    assert count() == count()


def test_all_that_match_means_those_that_the_confirmation_showed(desk, monkeypatch):
    monkeypatch.setattr(bulk, "MAX_REQUESTS", 2)
    first, second, third = (desk.sent() for _ in range(3))
    dso, url = client_for(desk.dso_member), f"{reverse('refuse-requests')}?which=all&state=open"
    assert "No request is chosen" in dso.get(reverse("refuse-requests")).text
    assert texts(dso.get(reverse("assign-requests"), {"ticked": [third.pk, "x"]}), "//h2") == ["1 request"]
    page = dso.get(url)
    assert "the first 2 of the 3" in page.text
    [numbers] = texts(page, "//input[@name='requests']/@value")
    bulk.approve_requests(actor=desk.dso, numbers=[first.pk], now=NOW)

    result = dso.post(url, {"requests": numbers, "reason": "No room"})

    assert [fresh(one).state for one in (first, second, third)] == [State.APPROVED, State.REJECTED, State.PENDING]
    assert "Requests refused: 1." in result.text
    [failure] = texts(result, "//ul[@class='items']/li")
    assert failure.startswith(f"{first} That cannot be done now")


def test_the_api_takes_every_step(desk):
    fsp, dso = api_for("FSP", desk.fsp.party), api_for("DSO", desk.dso.party)
    one, other = desk.draft().pk, desk.sent().pk

    def post(client, route, status=200, **body):
        answer = client.post(f"/api/v1/requests/{route}/", body, format="json")
        assert answer.status_code == status, answer.data
        return answer.data

    post(dso, f"{one}/approve", 404)
    assert post(fsp, f"{one}/send")["steps"] == ["withdraw", "comment"]
    post(fsp, f"{one}/approve", 403)
    post(dso, f"{one}/question", text="Which?")
    post(dso, f"{one}/approve", 409)
    post(fsp, f"{one}/answer", text="That")
    post(dso, f"{one}/comment", 201, text="Hm", internal=True)
    post(dso, f"{one}/assign", 400, assignee=desk.fsp.user.email)
    assert post(dso, f"{one}/assign", assignee=desk.dso.user.email)["assignee"] == desk.dso.user.email
    assert post(dso, "assign-many", requests=[one, other], assignee=None) == {"done": [one, other], "failed": []}
    post(dso, f"{one}/refuse", 400)
    assert post(dso, f"{one}/refuse", reason="No")["state"] == "rejected"
    assert [failure["id"] for failure in post(dso, "approve-many", requests=[one, other])["failed"]] == [one]
    again = post(fsp, f"{one}/reconsider", 201, text="Please")
    assert (again["follows"], post(fsp, f"{again['id']}/withdraw")["state"]) == (one, "withdrawn")
    at_point = post(fsp, "reconsider-point", 201, ean=desk.head.ean, text="The limit")["id"]
    assert "on its own page" in post(dso, "approve-many", requests=[at_point])["failed"][0]["reason"]
    assert post(dso, "refuse-many", requests=[at_point], reason="It holds")["done"] == [at_point]


def test_requests_are_found_by_number_listed_as_to_dos_and_shown_on_their_points_page(desk):
    def todos():
        return [(one.title, one.due) for one in gather(desk.dso, MONDAY).todos if one.url.startswith("/requests/")]

    def found(actor):
        groups = search(actor=actor, text=str(first.pk), today=MONDAY)
        return [hit.path for group in groups if group.searcher.kind == "requests" for hit in group.hits]

    first, due = desk.sent(), MONDAY + timedelta(days=7)
    assert (found(desk.dso), found(factories.actor("FSP"))) == ([f"/requests/{first.pk}/"], [])
    assert todos() == [(f"Decide: {first}", due)]
    assert str(first) in client_for(desk.dso_member).get(reverse("head-point", args=[desk.head.ean])).text
    for _ in range(5):
        desk.sent()
    assert todos() == [("6 requests wait for you", due)]
