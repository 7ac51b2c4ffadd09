"""Who sees which rows of the register."""

from datetime import date, timedelta

import pytest
from django.utils import timezone

from foundation.periods import period
from registry.models import Assignment, ConnectionTerms, DeliveryPoint, Group, HeadPoint, Service, SupplyContract
from registry.points import queries
from registry.points.sight import spells_of
from tests.support import factories as make

pytestmark = pytest.mark.django_db
MODELS = [HeadPoint, ConnectionTerms, DeliveryPoint, SupplyContract, Service, Group, Assignment]


def years(first, last=None):
    return period(date(first, 1, 1), last and date(last, 12, 31))


def seen(actor, model):
    return set(model.visible_to(actor))


def spells(contract):
    return [(spell.regime, spell.period) for spell in spells_of(make.actor("supplier", contract.supplier))]


def home(group, **fields):
    head = make.head_point(voltage="LV", **fields)
    make.supply(head)
    Assignment.objects.create(service=make.service(make.head_meter(head), group.fsp), group=group, period=make.SINCE)
    return head


def test_each_overseer_sees_its_own_ground_and_a_group_only_with_the_members_there():
    group = make.group(make.party("FSP"))
    make.group(group.fsp)
    flemish, _walloon = home(group), home(group, region="Wallonia")
    regional = make.actor("regulator", make.party("regulator", region="Flanders"))
    for actor in (make.actor("DSO", flemish.dso), regional):
        assert [len(seen(actor, model)) for model in MODELS] == [1] * 7
        assert seen(actor, HeadPoint) == {flemish}
    for role in ("TSO", "FRP", "regulator"):
        assert [len(seen(make.actor(role), model)) for model in MODELS] == [2] * 7
    for role in ("DSO", "CDSO", "FSP", "supplier", "BRP", "operator"):
        assert not any(seen(make.actor(role), model) for model in MODELS)


def test_the_supplier_and_brp_of_a_point_under_csm_see_nothing_of_it():
    contract = home(make.group(make.party("FSP"))).supply_contracts.get()
    for actor in (make.actor("supplier", contract.supplier), make.actor("BRP", contract.brp)):
        assert not any(seen(actor, model) for model in MODELS)


def test_an_fsp_does_not_see_a_rivals_submeter_behind_the_same_head_point():
    head = make.head_point()
    own, _rival = make.service(make.submeter(head)), make.service(make.submeter(head))
    actor = make.actor("FSP", own.fsp)
    assert [seen(actor, model) for model in (HeadPoint, DeliveryPoint, Service)] == [
        {head},
        {own.delivery_point},
        {own},
    ]


def test_an_fsp_sees_the_contracts_that_share_a_day_with_its_services_and_no_others():
    head = make.head_point()
    actor = make.actor("FSP", make.service(make.head_meter(head), period=years(2022, 2022)).fsp)
    make.supply(head, period=years(2020, 2021))
    first = make.supply(head, period=period(date(2022, 1, 1), date(2022, 12, 30)))
    last = make.supply(head, period=period(date(2022, 12, 31), date(2022, 12, 31)))
    make.supply(head, period=years(2023))
    assert seen(actor, SupplyContract) == {first, last}


def test_a_supplier_sees_a_point_on_the_days_that_it_supplies_it_under_pass_through():
    head = make.head_point()
    make.service(make.head_meter(head))
    earlier, contract = make.supply(head, period=years(2019, 2020)), make.supply(head, period=years(2021, 2023))
    make.agreement("pass-through", head_point=head, period=years(2022))
    actor = make.actor("supplier", contract.supplier)
    assert spells(contract) == [("Pass-Through", years(2022, 2023))]
    assert [seen(actor, model) for model in MODELS] == [{head}, set(), set(), {contract}, set(), set(), set()]
    assert not seen(make.actor("supplier", earlier.supplier), HeadPoint)


def test_a_declaration_does_not_pass_on_to_the_next_supplier_nor_count_unsigned():
    head = make.head_point()
    first, second = make.supply(head, period=years(2020, 2021)), make.supply(head, period=years(2022))
    make.agreement("pass-through", head_point=head, supplier=first.supplier)
    make.agreement("pass-through", head_point=head, supplier=second.supplier, state="signing")
    assert spells(first) == [("Pass-Through", years(2020, 2021))]
    assert spells(second) == []
    assert not seen(make.actor("supplier", second.supplier), HeadPoint)


def test_a_supplier_sees_the_corrected_model_only_on_the_days_that_it_is_the_regime():
    head = make.head_point(dso=make.party("TSO"), voltage="HV", terms={"corrected_model": True})
    contract = make.supply(head, period=years(2018))
    actor = make.actor("supplier", contract.supplier)
    fsp, brp = make.service(make.head_meter(head), product="DAID").fsp, make.party("BRP")
    assert not seen(actor, HeadPoint)

    make.service(make.head_meter(head), fsp, period=years(2021))
    make.agreement("brp-designation", fsp=fsp, brp_fsp=brp, period=years(2022))
    four = {"fsp": fsp, "brp_fsp": brp, "supplier": contract.supplier, "brp_source": contract.brp}
    make.agreement("opt-out", **four, period=years(2023, 2023))
    assert spells(contract) == [("CM", years(2021, 2022)), ("CM", years(2024))]
    assert seen(actor, HeadPoint) == {head}


@pytest.mark.parametrize(
    ("last_day", "expected"),
    [(-1, ("Old street", "Before")), (0, ("New street", "After")), (None, ("New street", "After"))],
)
def test_an_fsp_sees_a_point_as_it_stood_on_its_last_day(last_day, expected):
    today = timezone.localdate()
    head = make.head_point(address="Old street", terms={"grid_user": "Before"})
    days = period(date(2020, 1, 1), None if last_day is None else today + timedelta(last_day))
    actor = make.actor("FSP", make.service(make.head_meter(head), period=days).fsp)
    HeadPoint.objects.update(address="New street")
    ConnectionTerms.objects.update(grid_user="After")
    assert queries.head_points(actor, today).values_list("seen_address", "seen_grid_user").get() == expected


def test_an_fsp_learns_no_day_of_a_contract_beyond_its_own():
    head = make.head_point()
    fsp = make.service(make.head_meter(head), period=years(2021, 2021)).fsp
    make.service(make.head_meter(head), fsp, period=years(2024))
    make.supply(head, period=years(2019, 2022))
    make.supply(head, period=years(2023, 2025))
    contracts = queries.supply_contracts(make.actor("FSP", fsp)).order_by("pk")
    assert [contract.seen_period for contract in contracts] == [years(2021, 2021), years(2024, 2025)]
