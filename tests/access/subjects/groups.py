"""Groups, their members, and the reference powers of CRM."""

from django.urls import reverse

from foundation.calendar import DAY, first_quarter, start_of
from onboarding.groups.applications import record_application
from onboarding.groups.asking import ask_for_group
from onboarding.groups.companies import set_operating_company
from onboarding.groups.models import OperatingCompany
from onboarding.nrp.asking import ask_for_nrp
from onboarding.requests import life
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import Assignment
from tests.access.expectations import (
    AT_THE_POINT,
    AT_THE_REQUEST,
    EVERY_ROLE,
    FRPS,
    FSPS,
    IN_THE_QUEUE,
    NO_ROW,
    OPERATOR,
    REGULATORS,
    WHY,
    WITH_POINTS,
    Expected,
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
from tests.access.market import EAN, PARTIES, named
from tests.support import factories as make

NEEDS = ["agreements"]
SECRETS = {
    "wanted:fsp application:fsp": "fsp frp federal",
    "application:rival": "rival frp federal",
    "cmu:fsp why:nrp:fsp 198.765": f"fsp frp {IN_THE_QUEUE}",
    "cmu:rival why:nrp:rival 187.654": f"rival frp {IN_THE_QUEUE}",
}
# It has at most two results.
FIXED = ["api-reference-powers-detail"]
_WITH_THE_FRP = ("fsp", "frp", "federal")


def _history(m, period):
    days = {"first_day": m.today - 2 * DAY, "last_day": m.today - DAY}
    return {"delivery_period": period, "method": "history", **days}


def _nrp(m, viewer, service, **values):
    return ask_for_nrp(**m.by("frp"), ean=service.delivery_point.ean, cmu_id=named(f"cmu:{viewer}"), **values).request


def _crm(m, viewer):
    return m.serve(m.connect("capacity", viewer), viewer, product="CRM", baseline="")


def _determined(m, viewer, service, watts):
    request = _nrp(m, viewer, service, **_history(m, "2030-2031"))
    life.approve_request(**m.by("dso"), request=request, reason=named(f"why:nrp:{viewer}"), values={"nrp_w": watts})
    return request


def build(m):
    wanted = {"name": named("wanted:fsp"), "product": "mFRR", "first_day": m.today}
    m.group_asked, m.group_questioned = (ask_for_group(**m.by("fsp"), **wanted).request for _each in range(2))
    life.question_request(**m.by("frp"), request=m.group_questioned, text="Why?")
    m.member_service, m.loose = (m.serve(m.connect(name, "fsp", voltage="LV")) for name in ("member", "loose"))
    with change(COMMAND_LINE, "Added a group"):
        m.group = make.group(m.party["fsp"])
        Assignment.objects.create(service=m.member_service, group=m.group, period=make.SINCE)
    for viewer in ("rival", "fsp"):
        approved = {"fsp": m.party[viewer], "reference": named(f"application:{viewer}"), "first_day": m.today}
        m.crm_application = record_application(actor=m.actor("frp"), last_day=m.today + 99 * DAY, **approved)
    set_operating_company(actor=m.actor("operator"), dso=m.party["dso"], name=named("company"))
    m.company = OperatingCompany.objects.get()

    m.crm, test = _crm(m, "fsp"), first_quarter(m.today + 5 * DAY)
    m.nrp, m.rivals_nrp = _determined(m, "fsp", m.crm, 198_765), _determined(m, "rival", _crm(m, "rival"), 187_654)
    m.nrp_asked = _nrp(m, "fsp", m.crm, **_history(m, "2031-2032"))
    stretch = {"test_start": start_of(test), "test_end": start_of(test + 4)}
    m.nrp_test = _nrp(m, "fsp", m.crm, delivery_period="2032-2033", method="test", **stretch)


def expectations(m):
    yield from _groups(m)
    yield from _members(m)
    yield from _reference_powers(m)


def _step(page, api, who, request, seen_by, body):
    yield from form(page, "", who, one(request, seen_by), body)
    yield from post(api, who, row(seen_by, request_id=request.pk), body)


def _groups(m):
    fsp, frp, wanted = ("fsp",), ("frp",), {"name": "Flats", "product": "mFRR", "first_day": str(m.today)}
    yield from open_form("ask-for-group", "api-group-requests-list", FSPS, fsp, NO_ROW, wanted)
    yield from form("change-group", "", fsp, row(AT_THE_POINT, ean=m.group.ean), wanted | {"first_day": "2020-01-01"})
    yield from read("api-group-requests-list", (*FSPS, *FRPS, "federal"))
    yield from show("api-group-requests-detail", row(_WITH_THE_FRP, request_id=m.group_asked.pk))
    yield from _step("edit-group-request", "api-group-requests-edit", fsp, m.group_questioned, _WITH_THE_FRP, wanted)
    ean = {"ean": EAN["new"]}
    yield from _step("approve-group-request", "api-group-requests-approve", frp, m.group_asked, _WITH_THE_FRP, ean)

    application = one(m.crm_application, _WITH_THE_FRP)
    approved = {"fsp": PARTIES["fsp"], "reference": "A-2", "first_day": str(m.today + 200 * DAY)}
    yield from read("crm-applications api-crm-applications-list", (*FSPS, *FRPS, *REGULATORS))
    yield from show("api-crm-applications-detail", application)
    yield from form("record-crm-application", "api-crm-applications-list", FRPS, body=approved)
    yield from form("end-crm-application", "api-crm-applications-end", frp, application, {"last_day": str(m.today)})

    grid, name = row(EVERY_ROLE, enterprise_number=PARTIES["dso"]), {"name": "Grids"}
    yield from read("api-operating-companies-list", EVERY_ROLE)
    yield from show("api-operating-companies-detail", one(m.company, EVERY_ROLE))
    yield from form("set-operating-company", "", OPERATOR, grid, name)
    yield from post("api-operating-companies-list", OPERATOR, body=name | {"dso": PARTIES["dso"]})


def _members(m):
    fsp, group, days = (
        ("fsp",),
        row(AT_THE_POINT, ean=m.group.ean),
        dict.fromkeys(["first_day", "from_day"], str(m.today + DAY)),
    )
    for pages, api, service in (
        (("add-members", "assign-service"), "api-group-assignments-list", m.loose),
        (("remove-members", "unassign-service"), "api-group-assignments-take-out", m.member_service),
    ):
        ean = service.delivery_point.ean
        yield from form(pages[0], "", fsp, group, days | {"eans": ean})
        yield from form(pages[1], "", fsp, one(service, AT_THE_POINT), days | {"group": m.group.ean})
        yield from post(api, fsp, in_body(AT_THE_POINT, group=m.group.ean, delivery_points=[ean]), days, told=FSPS)


def _reference_powers(m):
    seen_by, dso = (*AT_THE_REQUEST, "frp"), ("dso",)
    asked = {name: str(value) for name, value in _history(m, "2040-2041").items()}
    asked |= {"ean": m.crm.delivery_point.ean, "cmu_id": "CMU-2", "occasion": "prequalification"}
    yield from read("reference-powers api-reference-powers-list", WITH_POINTS)
    yield from show("api-reference-powers-detail api-reference-powers-calculation", row(seen_by, request_id=m.nrp.pk))
    yield from form("ask-for-nrp", "api-reference-powers-list", FRPS, body=asked)
    value = WHY | {"nrp_w": "5", "nrp_kw": "5"}
    yield from _step("determine-nrp", "api-reference-powers-determine", dso, m.nrp_asked, seen_by, value)
    yield from _step("contest-nrp", "api-reference-powers-contest", ("fsp",), m.nrp, seen_by, WHY)
    yield from _step("cancel-nrp-test", "api-reference-powers-cancel-test", dso, m.nrp_test, seen_by, WHY)

    hour = "2025-06-17T15:00+02:00"
    yield from read("availability", FRPS)
    yield Expected("availability", "POST", FRPS, NO_ROW, {"hours": hour}, only_reads=True)
    yield from read("availability-data", FRPS, query={"hours": hour})
    yield from read("api-availability-list", FRPS, query={"hour": hour})


def places(m):
    return [reverse("request", args=[request.pk]) for request in (m.nrp, m.rivals_nrp)]


def grow(m, days):
    asked_again(m.group_asked.grouprequest)
    again(m.crm_application, period=days)
    again(m.company, dso=make.party("DSO"))
    _determined(m, "fsp", _crm(m, "fsp"), 1000)
