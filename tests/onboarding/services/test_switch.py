"""A point passes to another FSP, and neither learns of the other."""

import io
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.urls import reverse
from django.utils import timezone

from onboarding.services.asking.exclusivity import ask_exclusivity, attach_exclusivity
from onboarding.services.models import PoolChange
from registry.audit.timeline import timeline
from registry.models import Service
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.onboarding import setting
from tests.support.portal import client_for, texts
from tests.support.services import approve, at, codes, draft, loaded, notices, periods, ready, refusal, send, start

PDF = b"%PDF-1.7 signed %%EOF"


def everything_shown_to(party, *pages):
    client, api = client_for(make.member("FSP", party)), api_for("FSP", party)
    audit = client.get(reverse("audit"))
    entries = {link for link in texts(audit, "//main//a/@href") if link.startswith("/audit/") and len(link) > 40}
    responses = [audit, *(client.get(url) for url in (reverse("pool-changes"), *pages, *entries))]
    responses += [api.get(f"/api/v1/{route}/") for route in ("changes", "audit", "pool-changes", "service-requests")]
    assert entries
    assert {response.status_code for response in responses} == {200}
    return " ".join([*(response.text for response in responses), *notices(party)])


def mentions(party, text):
    return set(re.findall(f".{{0,25}}(?:{party.name}|{party.enterprise_number}).{{0,25}}", text))


def test_the_old_fsp_is_told_but_not_by_whom_also_of_a_service_that_never_began(market):
    now, rival = timezone.now(), market.rival()
    market.fsp.name, rival.fsp.name = "Oldcomer", "Newcomer"
    market.fsp.save()
    rival.fsp.save()
    # The list of parties and its history are open to all, so only what the switch adds to that counts.
    public = mentions(rival.fsp, everything_shown_to(market.fsp)), mentions(market.fsp, everything_shown_to(rival.fsp))
    running = loaded(market)
    head = ready(market, running.delivery_point.head_point)
    unborn = start(market, head, now, product="FCR")
    request = send(rival, draft(rival, ready(rival, head), now), now)
    page, route = reverse("request", args=[request.pk]), f"/api/v1/service-requests/{request.pk}/"
    assert "This is a switch of FSP" in client_for(make.member("DSO", market.dso)).get(page).text
    assert api_for("DSO", market.dso).get(route).json()["is_switch"] is True
    assert api_for("FSP", rival.fsp).get(route).json()["is_switch"] is None
    assert "switch of FSP" not in client_for(make.member("FSP", rival.fsp)).get(page).text

    approve(rival, request, now)

    new = Service.objects.get(fsp=rival.fsp)
    assert Service.objects.filter(fsp=market.fsp).latest("period").period.upper == new.first_day == unborn.first_day
    assert sorted(PoolChange.objects.filter(happening="switched").values_list("product", flat=True)) == ["FCR", "mFRR"]
    assert "loses services" in notices(market.fsp)[-1]
    assert len(list(timeline(market.as_fsp, unborn))) >= 2
    old_sees = everything_shown_to(market.fsp, reverse("service", args=[running.pk]))
    new_sees = everything_shown_to(rival.fsp, page, reverse("service", args=[new.pk]))
    assert "Passed to another FSP" in old_sees
    assert mentions(rival.fsp, old_sees) - public[0] == set()
    assert mentions(market.fsp, new_sees) - public[1] == set()
    assert "switched" not in api_for("FSP", rival.fsp).get("/api/v1/pool-changes/").text


def test_a_rival_elsewhere_behind_the_head_point_is_shown_to_the_dso_only(market):
    today, rival = "2026-03-02", market.rival()
    head = ready(rival, loaded(market).delivery_point.head_point)
    submeter = make.submeter(head)
    rival.mandate(submeter.ean)
    request = send(rival, draft(rival, submeter, today), today)

    assert [codes(request, who, today) for who in (rival.as_fsp, rival.as_dso)] == [[], [400000]]
    assert "several FSPs" in refusal(approve, rival, request, today)


def test_the_statement_of_exclusivity_answers_the_question_and_is_not_for_rivals(market):
    today = "2026-03-02"
    request = send(market, draft(market, ready(market), today), today)
    step = {"request": request, "now": at(today)}
    with pytest.raises(PermissionDenied):
        ask_exclusivity(actor=market.as_fsp, **step)
    ask_exclusivity(actor=market.as_dso, **step)
    assert "not a PDF" in refusal(attach_exclusivity, actor=market.as_fsp, scan=io.BytesIO(b"<html>"), **step)
    assert request.state == "questioned"

    attach_exclusivity(actor=market.as_fsp, scan=io.BytesIO(PDF), **step)

    route = f"/api/v1/service-requests/{request.pk}/exclusivity/"
    assert (request.state, api_for("DSO", market.dso).get(route).content) == ("pending", PDF)
    assert api_for("FSP", make.party("FSP")).get(route).status_code == 404


@pytest.mark.django_db(transaction=True)
def test_of_two_racing_approvals_the_second_waits_and_the_register_never_holds_both():
    today, one = "2026-03-02", setting()
    other = one.rival()
    head = ready(other, ready(one))
    first = send(one, draft(one, head, today), today)
    second = send(other, draft(other, head, today, product="FCR"), today)

    def race():
        try:
            approve(other, second, today)
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        with transaction.atomic(), connection.cursor() as cursor:
            approve(one, first, today)
            racing, waiting = pool.submit(race), False
            while not (waiting or racing.done()):
                cursor.execute("SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted)")
                [waiting] = cursor.fetchone()
            assert (waiting, periods(head.ean, "fsp")) == (True, [("2026-04-01", "None", one.fsp)])
        racing.result()

    assert periods(head.ean, "fsp") == [("2026-04-01", "None", other.fsp)]
    assert "loses services" in notices(one.fsp)[-1]
