"""An excluded point takes part in no activation."""

from datetime import date

import pytest
from django.utils import timezone

from foundation.calendar import Month
from foundation.columns import Unpacked, pack
from foundation.periods import period
from foundation.problems import Refused
from registry.concordance.queries import concordance
from registry.models import DeliveryPoint, HeadPoint, Party, Service
from registry.services.exclusions import exclusions_of
from settlement.runs import inputs
from settlement.runs.reports import remarks
from tests.support import factories as make
from tests.support.market import FSP, OTHER_SUPPLIER, SUPPLIER, Market, outcome_of, settle
from tests.support.portal import client_for

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"


def june(day):
    return date(2025, 6, day)


def exclude(ean, first, last=None, supplier=SUPPLIER):
    parties = {"head_point": HeadPoint.objects.get(ean=ean), "supplier": Party.objects.get(enterprise_number=supplier)}
    declaration = make.agreement("pass-through", state="contradicted", **parties)
    declaration.suspensions.create(period=period(june(first), last and june(last)))


def test_a_notice_that_names_a_point_is_refused_on_its_excluded_days_only():
    market = Market()
    before, after, strangers, excluded, past_midnight = points = [market.point() for _ in range(5)]
    market.load()
    exclude(before, 10, 16)
    exclude(after, 19)
    exclude(strangers, 10, supplier=OTHER_SUPPLIER)
    exclude(excluded, 17, 17)
    exclude(past_midnight, 18, 18)
    market.activate("2025-06-17T23:45", [9, 9], points)
    with pytest.raises(Refused) as refusal:
        market.load()
    message = "This point is excluded on a day of the activation. Leave it out of the notice."
    assert [(one.row, one.message) for one in refusal.value.problems] == [(5, message), (6, message)]


def test_a_group_member_and_a_point_in_a_stored_notice_are_left_out_and_earlier_runs_stay():
    market, group = Market(), make.ean(900)
    market.add("groups", ean=group, name="Homes", fsp=FSP, product="mFRR")
    member, neighbour = (market.point(head={"voltage": "LV"}, group=group) for _ in range(2))
    named = market.point()
    for point in (member, neighbour, named):
        market.moves(point, START, 5, 1)
    market.activate(START, 6, [group, named])
    earlier = market.settle()
    assert earlier.delivered() == [2, 2, 2]
    exclude(member, 17)
    exclude(named, 17)
    later = settle()
    assert (later.delivered(), later.delivered(neighbour)) == ([4], [4])
    assert list(remarks(later.run)) == [
        f"Times that an excluded point is left out of an activation: 2, namely {member} (A1), {named} (A1)."
    ]
    assert (outcome_of(earlier.run).files, list(remarks(earlier.run))) == (earlier.files, [])

    stored = Unpacked(earlier.run.blobs.get(name="plan").data)
    kinds = {"orders": inputs._Orders, "ordered": inputs._Values, "batches": inputs._Values}
    kinds["designations"] = inputs.Designations
    older = inputs.Plan.unpack(pack({name: stored.table(name, kind) for name, kind in kinds.items()}), Month(2025, 6))
    assert (len(older.parts), len(older.left_out)) == (1, 0)


def test_the_pages_show_an_exclusion_and_an_fsp_only_the_days_of_its_service():
    market = Market()
    head = market.head()
    point = market.service(head, delivery_point=make.ean(901), last_day="2025-06-20")
    market.load()
    before = timezone.now()
    exclude(head, 17)
    service, federal = Service.objects.get(), make.actor("regulator")
    assert [concordance(federal, june(day)).get().excluded for day in (16, 17)] == [False, True]
    assert [concordance(federal, june(17), at).get().excluded for at in (timezone.now(), before)] == [True, False]
    actors = federal, make.actor("FSP", service.fsp), make.actor("FSP"), make.actor("supplier")
    seen = [
        [one.days for one in exclusions_of(actor, [point.pk for point in DeliveryPoint.objects.all()])]
        for actor in actors
    ]
    assert seen == [[period(june(17))], [period(june(17), june(20))], [], []]
    fsp = client_for(make.member("FSP", service.fsp))
    for url in (f"/services/{service.pk}/", f"/head-points/{head}/", f"/delivery-points/{point}/"):
        assert "Days on which it is excluded" in fsp.get(url).text
    assert ["Excluded" in fsp.get(f"/concordance/?day={june(day)}").text for day in (16, 17)] == [False, True]
