"""The regulator's monthly report, market figures, service levels, complaints and uptime."""

from datetime import timedelta

from onboarding.complaints.operations import answer_complaint, file_complaint
from onboarding.requests.models import Request
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.maintenance.operations import announce_maintenance
from settlement.oversight.making import make_report
from settlement.oversight.models import PointParties, Sign, SignCase
from settlement.runs.results import PointVolumes
from tests.access.expectations import (
    AT_THE_REQUEST,
    EVERY_ROLE,
    FSPS,
    IN_THE_QUEUE,
    OPERATOR,
    WHOLE_MARKET,
    WITH_POINTS,
    Expected,
    form,
    in_body,
    one,
    post,
    read,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import named
from tests.support import factories as make

NEEDS = ["settlement"]
SECRETS = {"complaint:fsp complaint:answer": f"fsp {IN_THE_QUEUE}", "complaint:rival": f"rival {IN_THE_QUEUE}"}
# What a run pinned cannot grow, and the others have a row per month, product or step.
FIXED = [
    *(f"api-monthly-reports-{name}" for name in ("activations", "fsps")),
    "api-uptime-months",
    "api-uptime-outages",
    "market-figures",
    "service-levels",
]


def _request(m, fsp):
    point = m.sign.delivery_point.head_point
    asker = {"fsp": m.party[fsp], "asker": m.party[fsp], "asker_role": "FSP"}
    about = {"head_point": point, "ean": point.ean, "decider": m.party["dso"], "decider_role": "DSO"}
    with change(m.actor(fsp), "Sent the request"):
        return Request.objects.create(kind="ccc", state="rejected", received_on=m.today, **asker, **about)


def build(m):
    m.report = make_report(m.published, now=m.now)
    point = PointParties.objects.filter(fsp=m.party["fsp"], dso=m.party["dso"]).earliest("pk").delivery_point
    m.sign = Sign.objects.create(
        run=m.published, delivery_point=point, fsp=m.party["fsp"], judged=3, far=3, delivered_sum=1
    )
    case = {"baseline": "BL01", "direction": "combined", "up": True, "quarters": 1, "days_back": [1, 4, 5]}
    case |= {"request_quarter": m.activation.quarters.start - 1, "level": 9, "usual": 1, "threshold": 2, "far": True}
    m.sign_case = SignCase.objects.create(sign=m.sign, activation=m.activation, **case)

    def complaint(fsp):
        about = _request(m, fsp)
        return file_complaint(actor=m.actor(fsp), request=about, text=named(f"complaint:{fsp}"), today=m.today)

    m.complaint, answered, _rivals = map(complaint, ("fsp", "fsp", "rival"))
    answer = named("complaint:answer")
    answer_complaint(actor=m.actor("dso"), complaint=answered, state="upheld", answer=answer, today=m.today)
    m.late = answered.request
    m.maintenance = announce_maintenance(
        actor=COMMAND_LINE, component="hub", description=named("maintenance"), now=m.now, **_window(m)
    )


def _window(m):
    return {"start": m.now + timedelta(days=9), "end": m.now + timedelta(days=10)}


def expectations(m):
    yield from read("reports", (*WITH_POINTS, *OPERATOR))
    yield from read("monthly-reports api-monthly-reports-list api-baseline-signs-list", WHOLE_MARKET)
    report = one(m.report, WHOLE_MARKET)
    yield from show("monthly-report monthly-report-points monthly-report-volumes", report)
    parts = ("detail", "activations", "fsps", "points", "volumes", "signs")
    yield from show(" ".join(f"api-monthly-reports-{name}" for name in parts), report)
    downloads = "monthly-report-download api-monthly-reports-download"
    yield from read(downloads, WHOLE_MARKET, report, query={"part": "points"})
    yield from show("baseline-sign api-baseline-signs-detail api-baseline-signs-cases", one(m.sign, WHOLE_MARKET))

    yield from read("market-figures api-market-figures service-levels deadlines api-deadlines-summary", WITH_POINTS)
    yield from read("api-deadlines-list api-complaints-list complaints", WITH_POINTS)
    complaint, text = one(m.complaint, AT_THE_REQUEST), {"text": "Late"}
    yield from show("complaint api-complaints-detail", complaint)
    answer = {"state": "upheld", "answer": "Sorry"}
    yield from form("answer-complaint", "api-complaints-answer", ("dso",), complaint, answer)
    yield Expected("complain", "GET", ("fsp",), one(m.late, AT_THE_REQUEST), changes=True)
    yield from post("complain", ("fsp",), one(m.late, AT_THE_REQUEST), text)
    yield from post("api-complaints-list", ("fsp",), in_body(AT_THE_REQUEST, request=m.late.pk), text, told=FSPS)

    yield from read("uptime api-uptime-months api-uptime-outages api-maintenance-list", EVERY_ROLE)
    window = one(m.maintenance, EVERY_ROLE)
    yield from show("api-maintenance-detail", window)
    body = {"component": "hub", "description": "Upgrade"} | {key: at.isoformat() for key, at in _window(m).items()}
    yield from form("announce-maintenance", "api-maintenance-list", OPERATOR, body=body)
    yield from form("cancel-maintenance", "api-maintenance-cancel", OPERATOR, window)


def grow(m, days):
    again(m.report, run=again(m.published, first_day=days.lower, number=next(numbers)))
    again(PointParties.objects.earliest("pk"))
    again(m.sign, delivery_point=make.head_meter())
    again(PointVolumes.objects.filter(run=m.published).first(), delivery_point=make.head_meter())
    again(m.sign_case)
    again(m.complaint, request=again(m.late))
    again(m.maintenance)
