"""The life of a service: start, change, end, removal, limits, tests and baselines."""

from datetime import date
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from foundation.calendar import DAY, first_quarter
from foundation.periods import period
from onboarding.nfs.deciding import decide_nfs
from onboarding.requests import life
from onboarding.requests.handling import assign_request
from onboarding.services.asking import drafting
from onboarding.services.asking.exclusivity import attach_exclusivity
from onboarding.services.asking.models import Exclusivity
from onboarding.services.baselines.refusing import refuse_baseline
from onboarding.services.combination.leave import ask_combination
from onboarding.services.limits.limiting import limit_point
from onboarding.services.models import PoolChange, ServiceTerms
from onboarding.services.quarters import moment_of
from onboarding.services.removal.models import Lapse
from onboarding.services.removal.suspecting import raise_suspicion
from onboarding.services.trials.planning import ask_test
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import MeterCombination
from tests.access.expectations import (
    AT_THE_POINT,
    AT_THE_REQUEST,
    EVERY_ROLE,
    FLANDERS,
    FRPS,
    FSPS,
    GRIDS,
    IN_THE_QUEUE,
    NO_ROW,
    WHY,
    WITH_POINTS,
    WITH_REQUESTS,
    form,
    in_body,
    one,
    open_form,
    post,
    read,
    row,
    show,
)
from tests.access.growing import again, asked_again
from tests.access.market import PARTIES, SCAN, named
from tests.access.subjects.path import delivered, nfs
from tests.support import factories as make

NEEDS = ["agreements"]
SECRETS = {
    "customer:fsp why:limited why:baseline": f"fsp {FLANDERS}",
    "customer:rival 219.876": "rival",
    "suspicion:fsp": f"fsp {IN_THE_QUEUE}",
    "suspicion:rival": f"rival {IN_THE_QUEUE}",
    "why:barred": f"rival {FLANDERS}",
    "combination:fsp": f"fsp frp {IN_THE_QUEUE}",
    # The DSO sees that request too, but it is the FRP's to decide.
    "person:handler handler@people": "frp operator flemish federal",
}
FIXED = ["api-point-limits-allowance"]
_POWERS = {"max_up_w": 200_000, "max_down_w": 0, "baseline": "BL01"}


def _start(m, viewer, head, **values):
    values = _POWERS | {"customer_name": named(f"customer:{viewer}")} | values
    return drafting.draft_start(actor=m.actor(viewer), ean=head.ean, product="mFRR", values=values, today=m.today)


def _sent_start(m, name):
    head = m.connect(name, "fsp")
    delivered(m, "fsp", head)
    decide_nfs(**m.by("dso"), request=nfs(m, "fsp", head))
    request = _start(m, "fsp", head)
    life.send_request(**m.by("fsp"), request=request)
    return request


def _quarter(m, number):
    return moment_of(first_quarter(m.today + 5 * DAY) + 40 + number)


def _limit(m, service, reason):
    stretch = {"start": _quarter(m, 20), "end": _quarter(m, 24), "up_w": 0, "down_w": 0}
    return limit_point(**m.by("dso"), delivery_point=service.delivery_point, reason=named(reason), **stretch)


def build(m):
    fsp, dso, frp = map(m.by, ("fsp", "dso", "frp"))
    m.start_sent, m.started = _sent_start(m, "starting"), _sent_start(m, "started")
    attach_exclusivity(**fsp, request=m.start_sent, scan=BytesIO(SCAN))
    m.exclusivity = Exclusivity.objects.get()
    life.approve_request(**dso, request=m.started)
    m.pool_change = PoolChange.objects.get(delivery_point__ean=m.started.ean)
    m.service_terms = ServiceTerms.objects.get(delivery_point__ean=m.started.ean)

    m.running, m.troubled = (m.serve(m.connect(name, "fsp")) for name in ("running", "troubled"))
    m.start_draft = _start(m, "fsp", m.connect("drafted", "fsp"))
    m.rivals_service = m.serve(m.connect("rivals", "rival"), "rival")
    m.rivals_draft = _start(m, "rival", m.rivals_service.delivery_point.head_point, max_up_w=219_876)
    m.suspicion = raise_suspicion(**dso, service=m.troubled, text=named("suspicion:fsp"))
    m.rivals_suspicion = raise_suspicion(**dso, service=m.rivals_service, text=named("suspicion:rival"))
    m.limit = _limit(m, m.troubled, "why:limited")
    _limit(m, m.rivals_service, "why:barred")
    m.refusal = refuse_baseline(actor=m.actor("frp"), service=m.troubled, reason=named("why:baseline"), today=m.today)
    m.test_asked, m.test_agreed = (
        ask_test(**frp, service=m.troubled, quarters=[_quarter(m, number)], up_w=1000, down_w=0) for number in (0, 4)
    )
    life.approve_request(**dso, request=m.test_agreed)

    m.combining = ask_combination(**fsp, ean=m.troubled.delivery_point.ean, text=named("combination:fsp"))
    with change(COMMAND_LINE, "Added a colleague and a lapse"):
        handler = m.person("handler", "FRP", m.combining.decider, level="editor").user
        ended = m.serve(m.connect("lapsed"))
        make.agreement(
            "mandate",
            fsp=ended.fsp,
            ean=ended.delivery_point.ean,
            period=period(date(2020, 1, 1), m.today - DAY),
            grid_user="Site",
            max_up_w=1,
            max_down_w=1,
        )
        about = {"delivery_point": ended.delivery_point, "product": ended.product, "fsp": ended.fsp}
        m.lapse = Lapse.objects.create(ground="mandate", found_on=m.today, **about)
    assign_request(actor=m.actor("frp"), request=m.combining, assignee=handler)
    life.approve_request(**frp, request=m.combining)
    m.combination = MeterCombination.objects.get(head_point=m.combining.head_point)


def _of(request, seen_by=AT_THE_REQUEST):
    """Its pages name it by `pk`, and the API by `request_id`."""
    return one(request, seen_by), row(seen_by, request_id=request.pk)


def _on_a_service(m, page, api, who, body, *, told=(), on_page=None, in_api=None):
    yield from form(page, "", who, one(m.running, AT_THE_POINT), body | (on_page or {}), told=told)
    yield from post(api, who, in_body(AT_THE_POINT, service=m.running.pk), body | (in_api or {}), told=told)


def expectations(m):
    yield from _asking(m)
    yield from _removing(m)
    yield from _limits_and_tests(m)
    yield from read("pool-changes api-pool-changes-list api-service-terms-list", WITH_POINTS)
    yield from show("api-pool-changes-detail", one(m.pool_change, AT_THE_POINT))
    yield from show("api-service-terms-detail", one(m.service_terms, AT_THE_POINT))

    head = in_body(AT_THE_POINT, head_point=m.running.delivery_point.ean)
    yield from open_form("ask-combination", "api-meter-combinations-ask", FSPS, ("fsp",), head, {"text": "Both"})
    yield from read("api-meter-combinations-list", WITH_POINTS)
    yield from show("api-meter-combinations-detail", one(m.combination, AT_THE_POINT))

    refusal = one(m.refusal, AT_THE_POINT)
    yield from _on_a_service(m, "refuse-baseline", "api-baseline-refusals-list", FRPS, WHY)
    yield from read("api-baseline-refusals-list", WITH_POINTS)
    yield from show("api-baseline-refusals-detail", refusal)
    yield from form("withdraw-baseline-refusal", "api-baseline-refusals-withdraw", FRPS, refusal)


def _asking(m):
    point, fsp = in_body(AT_THE_POINT, delivery_point=m.start_draft.ean), ("fsp",)
    powers = {"max_up_w": "100", "max_down_w": "0", "max_up_kw": "100", "baseline": "BL01"}
    draft = {"draft": True}
    yield from open_form(
        "start-service", "api-service-requests-start", FSPS, fsp, point, {"product": "FCR"}, in_api=draft
    )
    yield from _on_a_service(m, "change-service", "api-service-requests-change", fsp, powers, told=FSPS, in_api=draft)
    yield from _on_a_service(m, "end-service", "api-service-requests-end", fsp, {}, told=FSPS)
    on_page, in_api = _of(m.start_draft, fsp)
    yield from form(
        "edit-service-request", "", fsp, on_page, powers | {"direction": m.start_draft.servicewish.direction}
    )
    yield from post("api-service-requests-edit", fsp, in_api, powers)

    (on_page, in_api), scan = _of(m.start_sent), {"scan": SimpleUploadedFile("scan.pdf", SCAN + b" ")}
    yield from read("api-service-requests-list", WITH_REQUESTS)
    yield from show("api-service-requests-detail api-service-requests-exclusivity", in_api)
    yield from show("exclusivity", one(m.exclusivity, AT_THE_REQUEST))
    yield from post("ask-exclusivity", ("dso",), on_page)
    yield from post("api-service-requests-ask-exclusivity", ("dso",), in_api)
    yield from form("attach-exclusivity", "", fsp, on_page, scan)
    yield from post("api-service-requests-attach-exclusivity", fsp, in_api, scan)


def _removing(m):
    dso = ("dso",)
    yield from _on_a_service(m, "remove-service", "api-removals-service", dso, WHY | {"ground": "danger"}, told=GRIDS)
    yield from _on_a_service(m, "suspect-service", "api-suspicions-list", dso, {"text": "Gone?"}, told=GRIDS)
    yield from read("api-suspicions-list", WITH_REQUESTS)
    yield from show("api-suspicions-detail", _of(m.suspicion)[1])
    yield from read("lapses api-lapses-list", WITH_POINTS)
    yield from show("api-lapses-detail", one(m.lapse, AT_THE_POINT))
    lapsed = {
        "on_page": {"ground": f"{m.lapse.fsp_id} mandate"},
        "in_api": {"fsp": PARTIES["fsp"], "ground": "mandate"},
    }
    yield from open_form("remove-lapsed", "api-removals-lapsed", GRIDS, dso, NO_ROW, WHY, **lapsed)


def _limits_and_tests(m):
    dso, limit = ("dso",), one(m.limit, AT_THE_POINT)
    start, end = (_quarter(m, number).isoformat() for number in (8, 9))
    stretch = {"start": start, "end": end, "up_w": "1", "down_w": "0", "up_kw": "1", **WHY}
    yield from form("limit-service", "", dso, one(m.running, AT_THE_POINT), stretch)
    point = in_body(AT_THE_POINT, delivery_point=m.running.delivery_point.ean)
    yield from post("api-point-limits-list", dso, point, stretch, told=GRIDS)
    yield from read("api-point-limits-list", WITH_POINTS)
    yield from show("api-point-limits-detail", limit)
    asked = {"service": m.troubled.pk, "day": m.today}
    yield from read("api-point-limits-allowance", AT_THE_POINT, query=asked, told=EVERY_ROLE)
    yield from form("lift-limit", "api-point-limits-lift", dso, limit)

    askers, seen_by = ("fsp", *FRPS), (*AT_THE_REQUEST, *FRPS)
    quarters = {"quarters": [start]}
    yield from _on_a_service(m, "test-service", "api-service-tests-list", askers, stretch, told=FSPS, in_api=quarters)
    yield from read("api-service-tests-list", (*WITH_REQUESTS, *FRPS))
    yield from show("api-service-tests-detail", _of(m.test_asked, seen_by)[1])
    cancelled = WHY | {"cancelled": [_quarter(m, 4).isoformat()]}
    for name, request, body in (("agree", m.test_asked, {}), ("cancel", m.test_agreed, cancelled)):
        on_page, in_api = _of(request, seen_by)
        yield from form(f"{name}-test", "", dso, on_page, body)
        yield from post(f"api-service-tests-{name}", dso, in_api, body)


def places(m):
    yield from (reverse("request", args=[each.pk]) for each in (m.combining, m.suspicion, m.rivals_suspicion))
    yield from (reverse("service", args=[service.pk]) for service in (m.troubled, m.rivals_service))
    yield reverse("api-service-requests-detail", args=[m.rivals_draft.pk])


def grow(m, days):
    for particulars in (m.start_sent.servicewish, m.suspicion.suspicion, m.test_asked.trial):
        asked_again(particulars)
    point = m.serve(m.connect("more")).delivery_point
    for each in (m.pool_change, m.service_terms, m.limit, m.refusal, m.lapse):
        again(each, delivery_point=point)
    again(m.combination, head_point=point.head_point)
