"""Corrections, disputes and the yearly check."""

from datetime import date

from foundation.calendar import Month
from registry.audit.recording import change
from settlement.models import Activation, Run
from settlement.revisions import models as revisions
from settlement.revisions.disputes.operations import open_dispute, write_message
from settlement.revisions.yearly.operations import close_check, start_check
from settlement.runs.operations import confirm_run, publish_run, start_run
from settlement.runs.steps import calculate_here
from tests.access.expectations import (
    ABOVE,
    AT_THE_POINT,
    BRPS,
    EVERY_ROLE,
    FLANDERS,
    FRPS,
    FSPS,
    GRIDS,
    OPERATOR,
    REGULATORS,
    WHOLE_MARKET,
    WHY,
    WITH_POINTS,
    Expected,
    form,
    in_body,
    one,
    post,
    read,
    row,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import named
from tests.support import factories as make
from tests.support.revisions import addition, remeter

NEEDS = ["settlement"]
SECRETS = {"why:disputed said:dispute": f"fsp {FLANDERS}", "why:checked": f"operator {ABOVE}"}
# Their lists are of quarters, months or causes.
FIXED = ["correction-quarters", "point-change", "portfolio-change", "perimeter-change", "api-corrections-causes"]
FIXED += ["api-yearly-checks-months", "api-corrections-activations", "api-yearly-checks-effects"]
_START = "2024-06-18 15:00"


def build(m):
    """A year of its own, so that the other subjects' months stay as they are."""
    head, operator = m.connect("misread", "fsp"), m.by("operator")
    m.serve(head, period=make.period(date(2024, 1, 1), date(2024, 12, 31)))
    market = addition()
    market.moves(head.ean, _START, 50, 40)
    market.activate(_START, 100, [head.ean], activation="Misread")
    market.load()
    m.misread, m.misread_ean = Activation.objects.get(reference="Misread"), head.ean

    def publish(run):
        confirm_run(**m.by("tso"), run=run)
        publish_run(**operator, run=run)

    calculate_here(first := start_run(**operator, month=Month(2024, 6)))
    publish(first)
    remeter(head.ean, _START, 30)
    m.check = start_check(**operator, year=2024)
    calculate_here(run := Run.objects.get(first_day=first.first_day, number=2))
    close_check(**operator, check=m.check, conclusion=named("why:checked"), publish=[first.month])
    publish(run)
    m.comparison = revisions.Comparison.objects.get(run=run)
    with change(m.actor("operator"), "Started a yearly check"):
        m.unwanted = again(first, number=3, state="failed", published_at=None)
        again(first, first_day=date(2023, 1, 1))
        m.open_check = revisions.YearlyCheck.objects.create(year=2023, started_at=m.now)
    ean = m.service.delivery_point.ean
    m.dispute = open_dispute(**m.by("fsp"), activation=m.activation, ean=ean, reason=named("why:disputed"))
    m.message = write_message(**m.by("dso"), dispute=m.dispute, text=named("said:dispute"))


def _first(model, m, **which):
    return model.objects.filter(run=m.comparison.run, **which).earliest("pk")


def expectations(m):
    watchers, above = (*OPERATOR, *GRIDS, *FRPS, *REGULATORS), (*OPERATOR, *WHOLE_MARKET)
    yield from read("corrections api-corrections-list", EVERY_ROLE)
    parts = " ".join(
        f"api-corrections-{part}" for part in ("detail", "causes", "activations", "portfolios", "perimeters")
    )
    yield from show(f"correction correction-quarters {parts}", one(m.comparison, (*watchers, "fsp", "supplier", "brp")))
    yield from show("activation-change", row(AT_THE_POINT, pk=m.comparison.pk, activation=m.misread.pk))
    yield from form("set-run-aside", "api-runs-set-aside", OPERATOR, one(m.unwanted, watchers))
    yield from read("api-point-changes-list", WITH_POINTS)
    point = one(_first(revisions.PointChange, m), AT_THE_POINT)
    yield from show("point-change api-point-changes-detail api-point-changes-why", point)
    yield from show(
        "portfolio-change",
        one(_first(revisions.PortfolioChange, m, supply_point=""), (*above, "fsp", "supplier", "brp")),
    )
    yield from show("perimeter-change", one(_first(revisions.PerimeterChange, m, role="source"), (*above, "brp")))

    dispute, volume = one(m.dispute, AT_THE_POINT), row(("fsp",), pk=m.misread.pk, ean=m.misread_ean)
    yield from read("disputes api-disputes-list", WITH_POINTS)
    yield from show("dispute api-disputes-detail api-disputes-messages", dispute)
    yield Expected("dispute-volume", "GET", ("fsp",), volume, changes=True)
    yield from post("dispute-volume", ("fsp",), volume, WHY)
    about = in_body(("fsp",), activation=m.misread.pk)
    yield from post("api-disputes-list", ("fsp",), about, WHY | {"delivery_point": m.misread_ean}, told=FSPS)
    writers = [viewer for viewer in AT_THE_POINT if viewer not in REGULATORS]
    yield from form("write-in-dispute", "api-disputes-write", writers, dispute, {"text": "More"})
    answers = {"on_page": {"outcome": "upheld"}, "in_api": {"upheld": True}}
    yield from form("decide-dispute", "api-disputes-decide", ("dso",), dispute, WHY, **answers)
    yield from form("withdraw-dispute", "api-disputes-withdraw", ("fsp",), dispute)

    readers, running = (*watchers, *FSPS, *BRPS), row(watchers, year=m.open_check.year)
    yield from read("yearly-checks api-yearly-checks-list", readers)
    parts = " ".join(f"api-yearly-checks-{part}" for part in ("detail", "months", "effects", "monthly-effects"))
    yield from show(f"yearly-check {parts}", row(readers, year=m.check.year))
    yield from form("start-yearly-check", "api-yearly-checks-list", OPERATOR, body={"year": 2025})
    yield from form("repeat-yearly-check", "api-yearly-checks-repeat", OPERATOR, running)
    ending = {"conclusion": "Fine", "leave_unchecked": True}
    yield from form("close-yearly-check", "api-yearly-checks-close", OPERATOR, running, ending)


def grow(m, days):
    number = next(numbers)
    run = again(m.comparison.run, first_day=date(2019, 1, 1), number=number)
    revisions.Comparison.objects.create(run=run, previous=m.comparison.previous, number=1)
    again(_first(revisions.PortfolioChange, m), run=run)
    for model in (revisions.PointChange, revisions.PortfolioChange, revisions.PerimeterChange):
        again(_first(model, m))
    again(m.dispute, state="withdrawn")
    again(m.message)
    again(m.check, year=days.lower.year)
    effect = revisions.Effect.objects.filter(on="up").earliest("pk")
    more = again(m.comparison.run, first_day=date(2018, 1, 1), number=number)
    again(effect, check_run=m.check.runs.create(run=more))


def places(m):
    yield from (f"/disputes/{m.dispute.pk}/", f"/yearly-checks/{m.check.year}/")
