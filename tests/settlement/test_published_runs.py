"""What a published run shows stays, whatever happens to its inputs and however old it is."""

import io
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import timezone

from flexhub.duties import make_monthly_reports
from registry.models import HeadPoint, Party
from settlement.activations.changing import correct_activation, withdraw_activation
from settlement.files import publishing
from settlement.files.duties import write_missing_corrections
from settlement.files.models import kept_until
from settlement.models import Activation
from settlement.oversight.models import MonthlyReport
from settlement.runs import inputs
from settlement.statements.amounts.models import Amount
from settlement.statements.duties import issue_missing_statements
from settlement.statements.models import MonthlyStatement
from tests.support import factories as make
from tests.support.bundles import undone
from tests.support.market import BRP_A, FSP, OTHER_DSO, TSO, Market
from tests.support.months import acting, api, as_
from tests.support.notices import at, notify
from tests.support.portal import client_for, rows
from tests.support.revisions import addition, calculated, publish
from tests.support.statements import days, default_prices

pytestmark = pytest.mark.django_db
START = "2025-06-17 15:00"


@pytest.fixture
def points():
    market = Market()
    points = [market.point(), market.point()]
    for point, kw in zip(points, (20, 40), strict=True):
        market.service(point, product="DAID")
        market.moves(point, START, 50, kw, kw)
    market.activate(START, [20, 20], points)
    market.load()
    default_prices(days("2025-01-01", "2025-12-31", "100"))
    return points


def shown(run, ean, regulator):
    def unzipped(url):
        archive = ZipFile(io.BytesIO(regulator.get(url).getvalue()))
        return {f"{url}{name}": archive.read(name) for name in archive.namelist() if name.endswith(".csv")}

    activation, report = Activation.objects.get(reference="A1"), MonthlyReport.objects.get(run=run)
    statement = MonthlyStatement.objects.get(run=run, role="FSP")
    why = reverse("activation-point", args=[activation.pk, ean])
    pages = [f"/runs/{run.pk}/", why, f"{why}?run={run.pk}", f"/statements/{statement.pk}/"]
    pages += [f"/reports/monthly/{report.pk}/{part}" for part in ("", "volumes/")]
    answers = {url: regulator.get(url) for url in pages}
    return (
        {url: (answer.status_code, rows(answer)) for url, answer in answers.items()}
        | {"activation": rows(regulator.get(f"/activations/{activation.pk}/"), "quarters")}
        | {"remarks": api("TSO", TSO).get(f"/api/v1/runs/{run.pk}/checks/").json()["remarks"]}
        | {"market": [row for row in rows(regulator.get("/reports/market/")) if row[0] == "2025"]}
        | unzipped(f"/bundles/{run.pk}/zip/")
        | unzipped(f"/reports/monthly/{report.pk}/download/")
    )


def test_a_published_run_shows_the_same_after_any_change_to_its_activation(points):
    run, tso = publish(calculated()), acting("TSO", TSO)
    make_monthly_reports(timezone.localdate())
    regulator = client_for(make.member("regulator"))
    before = shown(run, points[0], regulator)
    assert (len(before["activation"]), before["market"]) == (2, [["2025", "mFRR", "0.010", "0.000"]])

    def load(start, ordered, **fields):
        market = addition()
        market.activate(start, ordered, points, activation="A1", **fields)
        market.load()

    times = {"requested_at": at("14:00"), "start": at("15:00"), "end": at("16:00")}
    changes = {
        "another order": lambda how: load("2025-06-17 15:15", [5, 6, 7], kind="mfrr-flex", simulation="yes"),
        "another month": lambda how: load("2025-07-17 15:00", [5]),
        "another product": lambda how: load(START, [None, None], kind="daid"),
        "withdrawn": lambda how: withdraw_activation(**how),
        "replaced": lambda how: correct_activation(kind="mfrr-flex", ordered_w=[1000], **times, **how),
        "later notice": lambda how: notify(acting("FSP", FSP), how["activation"], "final", {points[1]: 3}, how["now"]),
        "moved": lambda how: HeadPoint.objects.update(dso=Party.objects.get(enterprise_number=OTHER_DSO)),
    }
    differences = {}
    for name, happen in changes.items():
        with undone():
            happen({"actor": tso, "activation": Activation.objects.get(), "reason": "Wrong", "now": timezone.now()})
            after = shown(run, points[0], regulator)
        differences |= {(name, key): (before[key], after.get(key)) for key in before if after.get(key) != before[key]}
    assert not differences


def test_the_daily_work_gives_a_run_from_before_statements_all_that_a_new_one_has(points, monkeypatch):
    pack = inputs.pack
    with monkeypatch.context() as then:
        then.setattr(inputs, "pack", lambda tables: pack({k: v for k, v in tables.items() if k != "earlier"}))
        then.setattr("settlement.runs.stages.marks_of", lambda month, since, missing_steps: None)
        then.setattr(publishing, "announce", lambda run, now: None)
        run = publish(calculated())
    today = timezone.localdate()
    assert write_missing_corrections(kept_until(run).replace(day=1, year=kept_until(run).year + 1)) == 0
    assert [write_missing_corrections(today), write_missing_corrections(today)] == [1, 0]
    assert (issue_missing_statements(today), make_monthly_reports(today)) == (3, 1)

    file = run.files.get(type="CORR", receiver__enterprise_number=BRP_A)
    assert as_("BRP", BRP_A).get(reverse("file", args=[file.name])).getvalue().decode().split()[1:] == [
        "source,2025-06-17T15:00:00+02:00,-20.000",
        "source,2025-06-17T15:15:00+02:00,-20.000",
    ]
    assert Amount.objects.get().cents == 100
    pages = shown(run, points[0], client_for(make.member("regulator")))
    assert {value[0] for value in pages.values() if isinstance(value, tuple)} == {200}
    assert b"A1,%s,2025-06-17T15:00:00+02:00,50.000,20.000,15.000" % points[0].encode() in b"".join(
        value for key, value in pages.items() if key.startswith("/bundles/")
    )
