from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from foundation.calendar import DAY, quarters_of
from foundation.periods import period
from foundation.problems import Refused
from onboarding.zones.aligning import qualified_at
from onboarding.zones.anniversaries import keep_anniversaries
from onboarding.zones.asks import Ask, Power
from onboarding.zones.contracts import end_contract, record_contract
from onboarding.zones.models import Ending, Qualification, Way
from onboarding.zones.qualifying import explain, foresee, qualified, qualify, void_qualifications
from registry.models import HeadPoint, Service
from registry.services.periods import end_services
from tests.support import factories as make

STUDIED, RED, FIRST, SECOND = date(2026, 3, 16), date(2026, 6, 1), date(2027, 4, 1), date(2028, 4, 1)


def test_many_asks_in_green_zones_take_no_more_queries_than_a_few(grid):
    def queries(count, start):
        heads = [
            HeadPoint(ean=make.ean(start + n), dso=grid.dso, region="Flanders", voltage="LV", zone=f"Street {n % 9}")
            for n in range(count)
        ]
        asks = [Ask(head, grid.fsp, Power(4000, 3000)) for head in HeadPoint.objects.bulk_create(heads)]
        with CaptureQueriesContext(connection) as made:
            assert foresee(asks, today=RED) == qualify(asks, today=RED)
            assert list(qualified(grid.fsp, [head.pk for head in heads], RED).values()) == [Power(4000, 3000)] * count
        return len(made)

    assert queries(2, 0) == queries(300, 10)


def test_a_request_replaces_the_same_partys_and_any_fsp_builds_on_the_grid_users(grid):
    head, loaded = grid.head(), grid.loaded(70)
    grid.ask(head, 500, STUDIED)
    grant = grid.ask(head, 900, RED, limit=Power(800_000, 0))
    assert "allows 800.000" in grant.why
    assert [grid.powers([head, loaded], day) for day in (RED - DAY, RED)] == [[500, 70], [800, 70]]
    assert qualified(grid.rival, [head.pk, loaded.pk], RED) == qualified(grid.fsp, [head.pk], STUDIED - DAY) == {}
    qualify([Ask(head, None, Power(1, 2)), Ask(head, None, Power(5, 6))], today=RED)
    assert qualified(grid.rival, [head.pk], RED) == {head.pk: Power(5, 6)}


def test_a_void_qualification_leaves_services_no_power_until_a_new_one(grid):
    loaded, fresh = grid.loaded(70), grid.head()
    grid.ask(fresh, 40, RED)
    grid.serve(fresh, 40, since=RED)
    void_qualifications([loaded.pk, fresh.pk], from_day=RED, reason="A smaller connection")
    assert qualified(grid.fsp, [loaded.pk, fresh.pk], RED) == {}
    grid.ask(loaded, 30, RED + DAY)
    assert list(Service.objects.order_by("delivery_point", "period").values_list("qualified_up_w", flat=True)) == [
        70_000,
        0,
        30_000,
        0,
    ]


def test_fcr_and_day_ahead_are_neither_counted_nor_limited(grid):
    both = grid.loaded(900)
    grid.serve(both, 900, product="FCR")
    grid.serve(grid.head(), 900, product="DAID")
    grid.study(500, STUDIED)
    keep_anniversaries(FIRST)
    powers = Service.objects.filter(period__contains=FIRST).values_list("product", "qualified_up_w")
    assert dict(powers) == {"mFRR": 500_000, "FCR": 900_000, "DAID": 900_000}


def test_a_rival_for_the_same_assets_counts_once_and_does_not_show(grid):
    contested, other = grid.loaded(200), grid.loaded(900)
    grid.study(1000, STUDIED)
    before = explain(grid.fsp, contested, RED)
    assert grid.ask(contested, 700, RED, grid.rival).power.up_w == 200_000
    assert explain(grid.fsp, contested, RED) == before
    keep_anniversaries(FIRST)
    assert (grid.powers([contested, other], FIRST), grid.powers([contested], FIRST, grid.rival)) == ([200, 500], [500])
    assert explain(grid.fsp, contested, FIRST).limits == []


def test_other_assets_inherit_nothing_and_submeters_share_their_fsps_power(grid):
    head = grid.head()
    for kw in (100, 600):
        grid.serve(head, kw, point=make.submeter(head))
    grid.study(800, STUDIED)
    assert grid.ask(head, 700, RED, grid.rival, same_assets=False).power.up_w == 0
    keep_anniversaries(FIRST)
    assert sorted(Service.objects.filter(period__contains=FIRST).values_list("qualified_up_w", flat=True)) == [
        100_000,
        300_000,
    ]
    assert grid.powers([head], FIRST, grid.rival) == [400]


def test_an_fsp_that_lost_the_point_holds_no_volume_until_it_asks_again(grid):
    lost, other = grid.head(), grid.loaded(900)
    grid.ask(lost, 900, date(2026, 1, 1))
    grid.serve(lost, 900, since=date(2026, 2, 1))
    grid.study(1000, STUDIED)
    end_services(Service.objects.filter(delivery_point__head_point=lost), from_day=FIRST)
    keep_anniversaries(FIRST)
    assert grid.powers([lost, other], FIRST) == [0, 900]
    grid.ask(lost, 900, FIRST + 9 * DAY)
    keep_anniversaries(SECOND)
    assert grid.powers([lost, other], SECOND) == [500, 500]


def test_small_flemish_homes_are_never_limited(grid):
    grid.study(1, STUDIED)
    cases = [(1, 5, "Flanders", "LV"), (1, 5.001, "Flanders", "LV"), (3, 10, "Flanders", "LV")]
    cases += [(3, 10.001, "Flanders", "LV"), (3, 4, "Wallonia", "LV"), (3, 4, "Flanders", "MV")]
    heads = [grid.head(terms={"phases": phases}, region=region, voltage=level) for phases, _kw, region, level in cases]
    for head, case in zip(heads, cases, strict=True):
        grid.ask(head, case[1], RED)
    grid.ask(heads[0], 9, RED, grid.rival)
    keep_anniversaries(FIRST)
    assert grid.powers(heads, RED) == grid.powers(heads, FIRST) == [5, 0, 10, 0, 0, 0]


@pytest.mark.parametrize(("last_day", "shares"), [(SECOND - DAY, [500, 500]), (SECOND, [800, 200])])
def test_a_multi_year_contract_keeps_a_point_whole_until_the_anniversary_after_it(grid, last_day, shares):
    heads, frp = [grid.head(), grid.loaded(900)], make.actor("FRP", grid.frp)
    values = {"head_point": heads[0], "fsp": grid.fsp, "reference": "Y-4", "first_day": STUDIED, "today": RED}
    with pytest.raises(Refused, match="no CRM service"):
        record_contract(actor=frp, last_day=date(2034, 1, 1), **values)
    grid.serve(heads[0], 800, product="CRM")
    with pytest.raises(Refused, match="more than a year"):
        record_contract(actor=frp, last_day=date(2027, 3, 15), **values)
    contract = record_contract(actor=frp, last_day=date(2034, 1, 1), **values)
    grid.study(1000, STUDIED)
    keep_anniversaries(FIRST)
    end_contract(actor=grid.staff, contract=contract, ending=Ending.TRADED, last_day=last_day)
    keep_anniversaries(SECOND)
    assert [grid.powers(heads, day) for day in (FIRST, SECOND - DAY, SECOND)] == [[800, 200], [800, 200], shares]


def test_a_limit_holds_only_inside_its_windows_also_when_the_clock_changes(grid):
    grid.study(0, STUDIED, months=[3, 10], weekdays=[7], hours=[2, 3])
    grant = grid.ask(head := grid.head(), 500, RED)
    assert (grant.power, grant.outside_windows) == (Power(0, 0), Power(500_000, 0))
    assert qualified(grid.fsp, [head.pk], RED) == {head.pk: Power(500_000, 0)}
    grid.serve(head, 500, since=RED)
    service = Service.objects.get()
    assert service.qualified_up_w == 0

    def limited(day):
        watts = qualified_at([service], quarters_of(day), Way.UP)[service.pk]
        assert set(watts) <= {0, 500_000}
        return [place for place, power in enumerate(watts) if not power]

    assert limited(date(2026, 10, 18)) == list(range(8, 16))
    assert limited(date(2026, 10, 25)) == list(range(8, 20))
    assert limited(date(2027, 3, 28)) == list(range(8, 12))
    assert limited(date(2026, 10, 24)) == limited(date(2026, 11, 1)) == []
    assert limited(RED - DAY) == list(range(96))


def test_a_loaded_service_that_starts_later_counts_and_is_not_stored_by_looking(grid):
    grid.serve(head := grid.head(), 70, period=period(RED))
    assert qualified(grid.fsp, [head.pk], RED) == {head.pk: Power(70_000, 0)}
    assert not Qualification.objects.exists()


def test_a_rivals_request_leaves_no_trace_in_loaded_services(grid):
    grid.serve(head := grid.loaded(200), 50, product="aFRR")
    before = list(Service.objects.order_by("pk").values())
    grid.ask(head, 700, RED, grid.rival)
    assert list(Service.objects.order_by("pk").values()) == before
