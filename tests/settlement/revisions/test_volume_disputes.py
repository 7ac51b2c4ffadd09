from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied

from foundation.calendar import Month
from foundation.problems import Refused
from settlement.models import Activation
from settlement.revisions.disputes.operations import decide_dispute, open_dispute, withdraw_dispute
from settlement.revisions.duties import remind_of_disputes
from settlement.revisions.models import Dispute, YearlyCheck
from settlement.revisions.panels import panels
from tests.support.market import DSO, FSP, OTHER_DSO, RIVAL, TSO, Market
from tests.support.months import acting, api, as_, heard
from tests.support.portal import texts
from tests.support.revisions import calculated, publish, remeter

pytestmark = pytest.mark.django_db
START = "2025-06-30T23:45"
JULY = Month(2025, 7)
NOW = datetime(2026, 3, 2, 9, tzinfo=UTC)


def todos(role, number=None):
    return [str(todo.title) for todo in panels(acting(role, number), NOW.date())]


@pytest.fixture
def point():
    market = Market()
    point = market.point()
    market.moves(point, START, 100, 60, 20)
    market.activate(START, [500, 500], [point])
    market.load()
    return point


def test_an_upheld_dispute_stays_open_until_a_published_correction_changes_its_volume(point):
    run, fsp, dso = calculated(), as_("FSP", FSP), as_("DSO", DSO)
    form = f"/disputes/new/{Activation.objects.get().pk}/{point}/"
    assert fsp.get(form).status_code == 404
    publish(run)
    assert "That is the published volume" in fsp.post(form, {"reason": "Low", "claimed_kwh": "10"}).text
    page = fsp.post(form, {"reason": "Too <b>low</b>", "claimed_kwh": "12.5"}).url
    assert "disputed already" in fsp.post(form, {"reason": "Again"}).text
    dispute = Dispute.objects.get()
    assert (dispute.published_sum, dispute.claimed_sum) == (40_000, 50_000)
    assert (todos("DSO", DSO), todos("DSO", OTHER_DSO), todos("TSO", TSO)) == ([f"Decide dispute {dispute.pk}"], [], [])

    as_("TSO", TSO).post(f"{page}write/", {"text": "Our order was right"})
    dso.post(f"{page}decide/", {"outcome": "upheld", "reason": "Misread"})
    assert texts(fsp.get(page), "//ul[@class='items']//p") == ["Too <b>low</b>", "Our order was right", "Misread"]
    assert (todos("DSO", DSO), todos("operator")) == ([], ["Correct June 2025"])
    assert heard("TSO", TSO)[-1] == f"{dispute} is upheld"

    publish(calculated())
    assert (Dispute.objects.get().state, todos("operator")) == ("upheld", ["Correct June 2025"])
    remeter(point, START, 50)
    correction = calculated()
    assert (Dispute.objects.get().state, todos("operator")) == ("upheld", [])
    publish(correction)
    shown = api("FSP", FSP).get(f"/api/v1/disputes/{dispute.pk}/").data
    assert (shown["state"], shown["correction"]) == ("corrected", correction.pk)
    assert f"{dispute}: the volume is corrected" in heard("FSP", FSP)
    assert "June 2025, correction 2" in fsp.get(page).text
    assert "This dispute is closed" in fsp.post(f"{page}withdraw/").text


def test_who_may_dispute_and_decide_and_until_when(point):
    for month in ("2025-06", "2025-07"):
        publish(calculated(month), NOW)

    def dispute(fsp=FSP, month=JULY, now=NOW, reason="Low"):
        activation = Activation.objects.get()
        return open_dispute(
            actor=acting("FSP", fsp), activation=activation, ean=point, reason=reason, month=month, now=now
        )

    for wrong, words in (
        ({"month": None}, "two months"),
        ({"fsp": RIVAL}, "no published"),
        ({"reason": " "}, "required"),
    ):
        with pytest.raises(Refused, match=words):
            dispute(**wrong)
    first = dispute()
    assert (first.published_sum, first.due_on) == (80_000, date(2026, 3, 30))
    assert [remind_of_disputes(date(2026, 3, day)) for day in (29, 30, 31)] == [0, 1, 0]
    for other in (acting("TSO", TSO), acting("DSO", OTHER_DSO), acting("FSP", FSP)):
        with pytest.raises(PermissionDenied):
            decide_dispute(actor=other, dispute=first, upheld=True, reason="Yes", now=NOW)
    decide_dispute(actor=acting("DSO", DSO), dispute=first, upheld=False, reason="Validated", now=NOW)
    assert (first.state, todos("operator")) == ("rejected", [])

    much_later = datetime(2027, 1, 1, tzinfo=UTC)
    withdraw_dispute(actor=acting("FSP", FSP), dispute=dispute(now=much_later), now=much_later)
    YearlyCheck.objects.create(year=2025, started_at=NOW, closed_at=NOW, conclusion="Fine")
    with pytest.raises(Refused, match="final"):
        dispute(now=datetime(2026, 4, 1, 22, tzinfo=UTC))
    assert dispute(now=datetime(2026, 4, 1, 21, 59, tzinfo=UTC)).state == "open"
