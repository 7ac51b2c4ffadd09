"""Months, the mending of gaps, and requests to exclude a day."""

from datetime import date, timedelta

from foundation.calendar import Month
from onboarding.requests.life import approve_request
from registry.audit.recording import change
from settlement.models import Activation, ExcludedDay, Gap, ZeroCount
from settlement.months.exclusions.operations import ask_exclusion
from settlement.runs import steps
from settlement.runs.operations import object_to_run, start_run
from tests.access.expectations import (
    ABOVE,
    AT_THE_POINT,
    EVERY_ROLE,
    FLANDERS,
    FRPS,
    FSPS,
    GRIDS,
    IN_THE_QUEUE,
    OPERATOR,
    REGULATORS,
    TSOS,
    WHOLE_MARKET,
    WHY,
    WITH_POINTS,
    WITH_REQUESTS,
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
from tests.access.growing import again, asked_again, numbers
from tests.access.market import named
from tests.support import market as folder

NEEDS = ["settlement"]
SECRETS = {
    "why:again why:objected": f"operator {ABOVE}",
    "why:zero": f"fsp {FLANDERS}",
    "grounds:day": f"fsp frp {IN_THE_QUEUE}",
}
FIXED = ["month", "run-gap", "missing-values", "api-months-detail", "api-runs-checks"]
_DAY = date(2025, 2, 3)


def build(m):
    market = folder.Market()
    market.tables.clear()
    head = m.connect("unread", "fsp")
    m.unread = m.serve(head, baseline="BL02").delivery_point
    market.activate("2025-02-18 15:00", 100, [head.ean], activation="Unread")
    market.load()
    m.gapped = start_run(actor=m.actor("operator"), month=Month(2025, 2), now=m.now, reason=named("why:again"))
    m.objected = start_run(actor=m.actor("operator"), month=Month(2025, 1), now=m.now)
    for run in (m.gapped, m.objected):
        steps.calculate_here(run)
    object_to_run(**m.by("tso"), run=m.objected, reason=named("why:objected"))

    def ask(day):
        said = named("grounds:day")
        return ask_exclusion(**m.by("fsp"), eans=[head.ean], days=[day], ground="closure", explanation=said)

    approve_request(**m.by("frp"), request=ask(_DAY))
    m.exclusion, m.excluded_day = ask(_DAY + timedelta(1)), ExcludedDay.objects.get(delivery_point=m.unread)
    with change(m.actor("tso"), "Counted a point for zero"):
        m.zero_count = ZeroCount.objects.create(
            activation=Activation.objects.get(reference=named("call:unmetered")),
            delivery_point=m.service.delivery_point,
            reason=named("why:zero"),
        )


def expectations(m):
    watchers, deciders, ean = (*OPERATOR, *GRIDS, *FRPS, *REGULATORS), (*TSOS, *FRPS), m.unread.ean
    yield from read("months api-months-list", EVERY_ROLE)
    yield from show("month api-months-detail api-months-gaps", row(EVERY_ROLE, month="2025-07"))

    gapped = one(m.gapped, watchers)
    yield from show("run-gap", row(("dso", "flemish", *WHOLE_MARKET, *OPERATOR), pk=m.gapped.pk, ean=ean))
    yield from show("missing-values", gapped)
    for page, api in (("count-as-zero", "api-zero-counts-list"), ("exclude-gap-days", "api-excluded-days-list")):
        yield Expected(page, "GET", deciders, gapped, changes=True, query={"ticked": ean})
        yield from post(page, deciders, gapped, WHY | {"eans": ean, "only": "2025-02-17"})
        yield from post(api, deciders, body=WHY | {"run": m.gapped.pk, "eans": [ean]})
        yield from read(api, WITH_POINTS)
    for name, decision in (("zero-count", m.zero_count), ("excluded-day", m.excluded_day)):
        yield from show(f"api-{name}s-detail", one(decision, AT_THE_POINT))
        yield from form(f"undo-{name}", f"api-{name}s-undo", deciders, one(decision, AT_THE_POINT), WHY)

    yield from read("api-exclusion-requests-list", (*WITH_REQUESTS, *FRPS))
    yield from show("api-exclusion-requests-detail", one(m.exclusion, ("fsp", "frp", "dso", "flemish", "federal")))
    yield from open_form(
        "ask-exclusion",
        "api-exclusion-requests-list",
        FSPS,
        ("fsp",),
        in_body(("fsp",), eans=[ean]),
        {"ground": "closure", "explanation": "Shut"},
        on_page={"day": "2025-02-10"},
        in_api={"days": ["2025-02-10"]},
    )


def grow(m, days):
    day = date(2021, 1, 1) + timedelta(next(numbers))
    asked_again(m.exclusion.exclusionrequest)
    again(m.excluded_day, day=day)
    again(m.zero_count, delivery_point=m.serve(m.connect(f"zero{day}")).delivery_point)
    again(Gap.objects.filter(run=m.incomplete).order_by("ean").first())
    again(m.objected, first_day=date(2000 + day.toordinal() % 20, 1 + day.toordinal() % 12, 1), number=next(numbers))


def places(m):
    yield from (f"/months/2025-0{month}/" for month in (1, 2, 7))
    yield from (f"/runs/{m.objected.pk}/", f"/requests/{m.exclusion.pk}/")
