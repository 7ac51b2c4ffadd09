"""The life that all requests share: steps, comments, assignment and reconsideration."""

from django.urls import reverse

from onboarding.nfs.models import Asset
from onboarding.requests import life
from onboarding.requests.handling import assign_request, comment_on_request
from onboarding.requests.reconsidering import reconsider_request
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from tests.access.expectations import (
    AT_THE_REQUEST,
    FRPS,
    FSPS,
    GRIDS,
    IN_THE_QUEUE,
    NO_ROW,
    WHY,
    WITH_REQUESTS,
    Expected,
    form,
    in_body,
    one,
    open_form,
    post,
    read,
    show,
)
from tests.access.growing import again, asked_again
from tests.access.market import named
from tests.access.subjects.path import ccc, delivered, nfs

SECRETS = {
    "comment:fsp comment:dso question:dso why:refused grounds:fsp": f"fsp {IN_THE_QUEUE}",
    "comment:rival": f"rival {IN_THE_QUEUE}",
    "internal:fsp": "fsp flemish federal",
    "internal:dso": IN_THE_QUEUE,
    # The operator keeps the accounts.
    "person:assignee assignee@people": f"operator {IN_THE_QUEUE}",
}


def build(m):
    first, second = m.connect("queued", "fsp", "rival"), m.connect("questioned", "fsp")
    with change(COMMAND_LINE, "Added a colleague"):
        m.assignee = m.person("assignee", "DSO", m.party["dso"], level="editor").user
    delivered(m, "dso", first)
    m.refused, m.reconsidered = _refused(m, first), _refused(m, first)
    m.reconsideration = reconsider_request(**m.by("fsp"), request=m.reconsidered, text=named("grounds:fsp"))
    m.pending, m.rivals_request = nfs(m, "fsp", first), nfs(m, "rival", first)
    m.draft, m.questioned = ccc(m, "fsp", first, send=False), ccc(m, "fsp", second)
    life.question_request(**m.by("dso"), request=m.questioned, text=named("question:dso"))
    assign_request(actor=m.actor("dso"), request=m.pending, assignee=m.assignee)
    for viewer, request in (("fsp", m.pending), ("dso", m.pending), ("rival", m.rivals_request)):
        comment_on_request(**m.by(viewer), request=request, text=named(f"comment:{viewer}"), internal=False)
    for viewer in ("fsp", "dso"):
        comment_on_request(**m.by(viewer), request=m.pending, text=named(f"internal:{viewer}"), internal=True)


def _refused(m, head):
    request = ccc(m, "fsp", head)
    life.refuse_request(**m.by("dso"), request=request, reason=named("why:refused"))
    return request


def expectations(m):
    pending, text, both = one(m.pending, AT_THE_REQUEST), {"text": "Some words"}, ("fsp", "dso")
    yield from read("requests api-requests-list", (*WITH_REQUESTS, *FRPS))
    yield from show("request api-requests-detail api-requests-comments", pending)

    def step(name, who, named, body=None, **more):
        told = tuple(viewer for viewer in both if viewer in named.seen_by)
        return form(f"{name}-request", f"api-requests-{name}", who, named, body, told=told, **more)

    assignee = {"on_page": {"assignee": m.member["dso"].user.pk}, "in_api": {"assignee": m.member["dso"].user.email}}
    yield from step("send", ("fsp",), one(m.draft, ("fsp",)))
    yield from step("question", ("dso",), pending, text)
    yield from step("answer", ("fsp",), one(m.questioned, AT_THE_REQUEST), text)
    yield from step("approve", ("dso",), one(m.reconsideration, AT_THE_REQUEST), WHY)
    yield from step("refuse", ("dso",), pending, WHY)
    yield from step("withdraw", ("fsp",), pending)
    yield from step("comment", both, pending, text | {"audience": "shared", "internal": False})
    yield from step("assign", ("dso",), pending, **assignee)
    yield from step("reconsider", ("fsp",), one(m.refused, AT_THE_REQUEST), text)
    point = in_body(AT_THE_REQUEST, ean=m.questioned.ean)
    yield from open_form("reconsider-point", "api-requests-reconsider-point", FSPS, ("fsp",), point, text)

    deciders = (*GRIDS, *FRPS)
    for name, body in {"approve": {}, "refuse": WHY, "assign": {}}.items():
        ticked, listed = (in_body(AT_THE_REQUEST, requests=ids) for ids in (m.pending.pk, [m.pending.pk]))
        yield Expected(f"{name}-requests", "GET", deciders, NO_ROW, changes=True, query={"ticked": m.pending.pk})
        yield from post(f"{name}-requests", ("dso",), ticked, body, told=deciders)
        yield from post(f"api-requests-{name}-many", ("dso",), listed, body | {"assignee": None}, told=deciders)


def places(m):
    yield from (reverse("request", args=[request.pk]) for request in (m.pending, m.rivals_request))
    for request in (m.rivals_request, m.questioned, m.reconsideration):
        yield reverse("api-requests-comments", args=[request.pk])


def grow(m, days):
    asked_again(m.questioned.cccrequest)
    again(Asset.objects.filter(request=m.pending).earliest("pk"))
    again(m.pending.comments.earliest("pk"))
