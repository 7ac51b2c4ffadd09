"""Each secret is a value that occurs nowhere else. Exactly those who may know it must be able to find it."""

import re
from datetime import date
from decimal import Decimal
from difflib import unified_diff
from urllib.parse import urlencode

import pytest
from django.urls import reverse

from registry.agreements.links.operations import decline_by_link
from registry.audit.recording import change
from registry.models import Agreement, Assignment, TransferPrice
from registry.points import operations as points
from registry.portal.guards import match_of
from settlement.models import Activation
from tests.access.crawling import crawl, mail_to
from tests.access.expectations import WHY
from tests.access.market import EAN, PARTIES
from tests.access.names import assert_names_are_text
from tests.access.subjects import ONLY, TRIED, hooks
from tests.access.visiting import THOROUGH, undone
from tests.support import factories as make
from tests.support.agreements import last_secret

pytestmark = pytest.mark.django_db

CRAWLED = ["supplier", "brp", "fsp", "dso", "tso", "operator"]
if THOROUGH:
    CRAWLED += ["rival", "rival_supplier", "rival_brp", "other_dso", "cdso", "frp", "walloon"]


# Those of a time stamp can look like a power.
_SECONDS = re.compile(r"(?<=\d\d:\d\d):\d\d\.\d+")
KNOWN_TO = [pair for secrets in hooks(TRIED, "SECRETS") for pair in secrets.items()]
whole_market = pytest.mark.skipif(bool(ONLY), reason="it needs the rows of every subject")


def test_a_viewer_finds_its_own_secrets_and_no_others_and_every_name_as_text(market, visits):
    """One test, since crawling takes minutes and each process of pytest would do it again."""
    wrong = [f"{viewer}: {one}" for viewer in CRAWLED for one in _misplaced(market, visits, viewer)]
    assert not wrong, "\n".join(wrong)
    assert_names_are_text(market, visits, CRAWLED)


def _misplaced(market, visits, viewer):
    texts = {answer.url: answer.whole for answer in crawl(visits, viewer)} | dict(enumerate(mail_to(market, viewer)))
    texts = {place: _SECONDS.sub("", text.replace("&lt;", "<")) for place, text in texts.items()}
    wrong = []
    for markers, knowers in KNOWN_TO:
        for marker in markers.split():
            places = [place for place, text in texts.items() if marker in text]
            # With only some subjects, the page that shows a secret may be out of reach.
            if bool(places) != (viewer in knowers.split()) and (places or not ONLY):
                wrong.append(f"{marker} is at {places[:4]}" if places else f"{marker} is nowhere")
    return wrong


def _serve_the_quiet_customer(market):
    with change(market.actor("rival"), "Took a point"):
        make.service(make.head_meter(market.head["quiet"]), market.party["rival"])
    market.signed("rival", "mandate", **market.site("quiet", "rival"), max_up_w=1, max_down_w=0)
    # Under CSM all the same, since it is not on the transmission grid.
    values = {"corrected_model": True}
    points.change_connection(
        actor=market.actor("dso"), head_point=market.head["quiet"], values=values, why="Asked", today=date(2025, 7, 1)
    )


def _let_the_rival_act(market):
    rival = market.party["rival"]
    with change(market.actor("rival"), "Took a point"):
        make.service(make.submeter(market.head["shared"]), rival, product="aFRR")
        make.service(make.head_meter(market.head["lost"]), rival, product="aFRR", period=make.period(date(2025, 8, 1)))
        make.group(rival)
    _serve_the_quiet_customer(market)
    market.signed("rival", "mandate", **market.site("csm", "rival"), max_up_w=1, max_down_w=0)
    market.signed("rival", "fsp-dso", dso=market.party["dso"])
    values = {"grid_user": "Successor", "address": "Elsewhere", "voltage": "HV", "zone": "New", "offtake_kva": 1000}
    dso, lost = market.actor("dso"), market.head["lost"]
    points.change_connection(actor=dso, head_point=lost, values=values, why="Rebuilt", today=date(2025, 7, 1))
    points.end_connection(actor=dso, head_point=lost, last_day=date(2029, 1, 1), why="Closes")


def _change_another_grid(market):
    far = market.party["other_dso"]
    with change(market.actor("other_dso"), "Added a home"):
        service = make.service(
            make.head_meter(make.head_point(dso=far, region="Wallonia", voltage="LV")), market.party["fsp"]
        )
        Assignment.objects.create(service=service, group=Assignment.objects.earliest("pk").group, period=make.SINCE)
        Activation.objects.filter(pk=market.activation.pk).update(ordered_w=[900_000])
    market.signed("fsp", "mandate", **market.site("far_home", "fsp"), max_up_w=1, max_down_w=0)
    market.start("fsp", "fsp-dso", dso=far)


def _change_the_price(market):
    with change(market.actor("fsp"), "Changed the price"):
        TransferPrice.objects.update(eur_per_mwh=Decimal("9999"))


def _questions(answers, ean):
    """Each list that was found, asked about this EAN and about the rival in each way that it offers."""
    values = {"q": ean, "ean": ean, "head_point": ean, "delivery_point": ean}
    values |= dict.fromkeys(["fsp", "party"], PARTIES["rival"])
    for answer in answers:
        if answer.status == 200 and answer.format in ("html", "json") and _names_no_row(answer):
            names = [name for name in answer.parameters() if name in values and "?" not in answer.url]
            if not THOROUGH:
                # A page has the filters of its list in the API, and a search box. The trail's box is its EAN filter.
                names = [
                    name
                    for name in names
                    if (name == "q" and "ean" not in names) or (name != "q" and answer.format == "json")
                ]
            yield from (f"{answer.url}?{urlencode({name: values[name]})}" for name in names)
    for route in ("head-point", "delivery-point", "api-head-points-detail", "api-delivery-points-detail"):
        yield reverse(route, args=[ean])


def _is_live(answer):
    """It moves with the clock. The same route is also asked about a fixed period."""
    route = match_of(answer.url).url_name
    return ("samples" in route or route in ("ladder", "api-ladder-list")) and "start=" not in answer.url


def _names_no_row(answer):
    return not match_of(answer.url).kwargs


_DIFFERENCES = {
    "supplier": (_serve_the_quiet_customer, "quiet", "dso"),
    "brp": (_serve_the_quiet_customer, "quiet", "dso"),
    "fsp": (_let_the_rival_act, "lost", "rival"),
    "dso": (_change_another_grid, "far_home", "other_dso"),
    "tso": (_change_the_price, None, "supplier"),
}


@whole_market
@pytest.mark.parametrize("viewer", _DIFFERENCES)
def test_when_only_a_secret_changes_an_outsider_gets_the_same_answers(market, visits, viewer):
    act, point_name, insider = _DIFFERENCES[viewer]
    answers = [answer for answer in crawl(visits, viewer) if answer.format != "xlsx" and not _is_live(answer)]
    asked = [visits.get(viewer, url) for url in _questions(answers, EAN[point_name])] if point_name else []
    if not THOROUGH:
        near = (EAN["lost"], EAN["shared"], EAN["group"], f"/activations/{market.activation.pk}/")
        lists = [one for one in answers if _names_no_row(one) and (one.format != "html" or one.url == "/")]
        answers = lists + [one for one in answers if any(part in one.url for part in near)]
    answers += asked
    feed, mail = visits.get(insider, "/api/v1/changes/?page_size=1000"), mail_to(market, viewer)

    with undone():
        act(market)
        assert visits.attempt(insider, "GET", feed.url).whole != feed.whole
        assert mail_to(market, viewer) == mail
        changed = [one.url for one in answers if visits.attempt(viewer, "GET", one.url).whole != one.whole]

    # The crawl is minutes old, and a deadline may have passed since. So what changed is compared afresh.
    fresh, wrong = [visits.attempt(viewer, "GET", url) for url in changed], []
    act(market)
    for before in fresh:
        if (after := visits.attempt(viewer, "GET", before.url)).whole != before.whole:
            lines = [re.split(r'\n|,"', answer.whole) for answer in (before, after)]
            wrong += [before.url, *list(unified_diff(*lines, n=0, lineterm=""))[2:8]]
    assert not wrong, "\n".join(wrong)


@whole_market
@pytest.mark.parametrize(
    ("viewer", "kind", "hidden"),
    [("supplier", "pass-through", "csm"), ("fsp", "mandate", "rival_sub"), ("fsp", "cdso", "rival_sub")],
)
def test_an_agreement_on_a_hidden_point_goes_like_one_on_a_point_that_does_not_exist(
    market, visits, viewer, kind, hidden
):
    def heard(name):
        terms = {"dso": PARTIES["cdso"], "ean": EAN[name]} if kind == "cdso" else market.site(name, viewer)
        terms |= {"max_up_kw": "1", "max_down_kw": "0"} if kind == "mandate" else {}
        answers = [visits.send(viewer, "POST", "/api/v1/agreements/", {"kind": kind, **terms})]
        agreement = Agreement.objects.get(pk=answers[0].data["id"])
        page = reverse("agreement", args=[agreement.pk])
        if kind == "cdso":
            answers.append(
                visits.send("cdso", "POST", f"/api/v1{page}sign/", {"fingerprint": answers[0].data["fingerprint"]})
            )
        else:
            while agreement.turn != "grid_user":
                market.step(agreement, now=market.now)
            decline_by_link(secret=last_secret(), now=market.now, **WHY)
        urls = [page, f"/api/v1{page}", "/api/v1/notices/", "/api/v1/todos/", "/api/v1/customers/"]
        urls += [f"/audit/?export=csv&ean={EAN[each]}" for each in (name, "shared")]
        answers += [visits.send("cdso" if kind == "cdso" else viewer, "GET", url) for url in urls]
        # Numbers, times and fingerprints differ anyway.
        return [re.sub(r"[0-9a-f-]*\d[0-9a-f-]*", "#", answer.whole) for answer in answers]

    found = []
    for name in (hidden, "unknown"):
        with undone():
            found.append(heard(name))
    assert found[0] == found[1]
