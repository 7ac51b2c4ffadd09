from datetime import date, timedelta

import pytest
from django.core.files.base import ContentFile
from django.utils import timezone

from foundation.periods import period
from foundation.problems import Problems
from onboarding.ccc.queries import valid_cccs
from onboarding.services.models import PoolChange
from onboarding.supply.columns import COLUMNS
from onboarding.supply.models import SupplyChange
from onboarding.supply.processing import process_changes
from onboarding.supply.uploading import SUPPLY_CHANGES
from onboarding.zones.qualifying import qualified
from registry.audit.recording import change
from registry.loading.rows import Rows
from registry.models import Agreement, Service
from registry.notifications.models import Notification
from registry.uploads import operations
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.onboarding import setting
from tests.support.uploads import confirmed, findings, processed

pytestmark = pytest.mark.django_db
TODAY = date(2026, 3, 10)
SINCE = make.SINCE.lower


def day(offset):
    return TODAY + timedelta(offset)


@pytest.fixture
def market():
    return setting(products=["mFRR"])


def served(market, voltage="LV", product="mFRR", **options):
    head = market.point(voltage, **options)
    make.service(make.head_meter(head), market.fsp, product=product)
    return head


def row(reference, change, head, **values):
    numbers = {name: getattr(value, "enterprise_number", value) for name, value in values.items()}
    return {"reference": reference, "change": change, "head_point": head.ean, **numbers}


def process(market, *records, on=TODAY):
    rows = Rows.of(records, COLUMNS, Problems())
    with change(market.as_dso, "Test"):
        process_changes(actor=market.as_dso, rows=rows, today=on)
    return [(problem.row, problem.column) for problem in rows.problems]


def last_days(*heads):
    return [Service.objects.filter(delivery_point__head_point=head).latest("period").last_day for head in heads]


def supply(head):
    contracts = head.supply_contracts.order_by("period", "direction")
    return [(one.direction, one.supplier, one.first_day, one.last_day) for one in contracts]


def users(head):
    return [(terms.grid_user, terms.first_day) for terms in head.terms.order_by("period")]


def test_five_types_end_services_four_do_not_and_the_fsp_is_told_once(market):
    ending = ["customer-switch", "combined-switch", "leaving-customer", "move-out", "stop-access"]
    harmless = ["move-in", "business-master-data", "access-update", "preswitching"]
    stated = {"customer-switch": {"grid_user": "New"}, "business-master-data": {"grid_user": "Site bv"}}
    stated["combined-switch"] = {"grid_user": "New", "supplier": market.supplier, "brp": market.brp_source}
    heads = {name: served(market, "MV") for name in ending + harmless}
    assert process(market, *(row(name, name, head, **stated.get(name, {})) for name, head in heads.items())) == []
    assert last_days(*heads.values()) == [day(-1)] * 5 + [None] * 4
    assert supply(heads["move-out"]) == [("both", market.supplier, SINCE, day(-1))]
    assert supply(heads["leaving-customer"]) == [("both", market.supplier, SINCE, None)]
    assert users(heads["customer-switch"]) == [("Site", None), ("New", TODAY)]
    assert users(heads["business-master-data"]) == [("Site bv", None)]
    assert Notification.objects.filter(role="FSP").count() == 1
    assert not Notification.objects.filter(role__in=["supplier", "BRP"]).exists()
    switched, renamed = heads["customer-switch"].pk, heads["business-master-data"].pk
    assert valid_cccs([switched, renamed], TODAY) == set(qualified(market.fsp, [switched, renamed], TODAY)) == {renamed}


def test_a_customer_takes_its_mandates_and_declarations_along(market):
    head = served(market)
    later = market.mandate(head.ean, period=period(day(30)))
    declared = make.agreement("pass-through", ean=head.ean, supplier=market.supplier)
    process(market, row("1", "customer-switch", head, grid_user="New"))
    theirs = Agreement.objects.filter(ean=head.ean).order_by("pk")
    assert [(one.state, one.last_day) for one in theirs] == [
        ("signed", day(-1)),
        ("cancelled", None),
        ("signed", day(-1)),
    ]
    assert list(theirs[1:]) == [later, declared]


def test_a_new_supplier_or_brp_ends_only_what_lacks_an_agreement(market):
    priced, stranger, brp = make.party("supplier"), make.party("supplier"), make.party("BRP")
    make.agreement("transfer-price", fsp=market.fsp, supplier=priced, period=period(TODAY, day(5)))
    heads = [served(market), served(market), served(market, product="FCR"), served(market, terms={"mid_meter": False})]
    suppliers = [priced, stranger, stranger, priced]
    switches = [row(h.ean, "supplier-switch", h, supplier=s, brp=brp) for h, s in zip(heads, suppliers, strict=True)]
    assert process(market, *switches, row("b", "brp-update", updated := served(market), brp=brp)) == []
    assert last_days(*heads, updated) == [None, day(-1), None, day(-1), day(-1)]
    assert supply(heads[0]) == [("both", market.supplier, SINCE, day(-1)), ("both", priced, TODAY, None)]
    assert all(stranger.name not in one.reason for one in PoolChange.objects.all())


def test_a_switch_of_one_side_keeps_the_other_and_a_contract_entered_ahead(market):
    head, new, later = market.point(supplied=False), make.party("supplier"), make.party("supplier")
    make.supply(head, market.supplier, period=period(SINCE, day(20)))
    make.supply(head, later, period=period(day(31)))
    process(market, row("1", "supplier-switch", head, supplier=new, brp=market.brp_source, direction="injection"))
    assert supply(head) == [
        ("both", market.supplier, SINCE, day(-1)),
        ("offtake", market.supplier, TODAY, day(20)),
        ("injection", new, TODAY, day(30)),
        ("both", later, day(31), None),
    ]
    assert process(market, row("2", "brp-update", head, brp=market.brp_fsp)) == [(1, "direction")]


def test_meter_and_sharing_end_a_service_only_where_they_no_longer_fit(market):
    under_csm = setting(products=[], opt_out=False, dso=market.dso)
    cases = [
        (served(market), "metering-configuration", {"quarter_hourly": False}, day(-1)),
        (served(market, product="FCR"), "metering-configuration", {"quarter_hourly": False}, None),
        (served(market), "technical-master-data", {"mid_meter": False, "phases": 1}, None),
        (served(under_csm), "technical-master-data", {"mid_meter": False}, day(-1)),
        (served(market, terms={"quarter_hourly": False}), "energy-sharing-start", {}, None),
        (served(under_csm), "energy-sharing-start", {}, day(-1)),
    ]
    assert process(market, *(row(head.ean, name, head, **values) for head, name, values, _last in cases)) == []
    assert last_days(*(case[0] for case in cases)) == [case[3] for case in cases]
    assert cases[4][0].terms.get(period__contains=TODAY).energy_sharing


def test_a_cancellation_restores_the_register_from_its_own_day_and_revives_no_service(market):
    head = served(market)
    process(market, row("out", "move-out", head))
    assert process(market, row("undo", "cancellation", head, concerns="out"), on=day(3)) == []
    assert supply(head) == [("both", market.supplier, SINCE, day(-1)), ("both", market.supplier, day(3), None)]
    assert last_days(head) == [day(-1)]
    assert "ask for them again" in Notification.objects.latest("pk").text
    assert process(market, row("again", "cancellation", head, concerns="out"), on=day(4)) == [(1, "concerns")]


def test_a_follow_up_acts_as_the_change_that_it_concerns(market):
    head, other, stranger = served(market), market.point("LV"), make.party("supplier")
    make.agreement("transfer-price", fsp=market.fsp, supplier=(priced := make.party("supplier")))
    switch = row("s", "supplier-switch", head, supplier=priced, brp=market.brp_source)
    process(market, switch, row("c", "customer-switch", other, grid_user="New"))
    make.service(make.head_meter(other), market.fsp, period=period(day(1)))
    follow_ups = [
        row("r", "rectification", head, concerns="s", supplier=stranger),
        row("x", "cancellation", other, concerns="c"),
    ]
    assert process(market, *follow_ups, on=day(5)) == []
    assert last_days(head, other) == [day(4), day(4)]
    assert users(other) == [("Site", None), ("New", TODAY), ("Site", day(5))]
    assert process(market, row("u", "cancellation", head, concerns="s"), on=day(7)) == []
    assert [contract[1] for contract in supply(head)] == [market.supplier, priced, stranger, market.supplier]


def test_a_change_that_the_same_file_cancels_does_nothing(market):
    head = served(market)
    assert (
        process(market, row("1", "customer-switch", head, grid_user="X"), row("2", "cancellation", head, concerns="1"))
        == []
    )
    assert (last_days(head), users(head), SupplyChange.objects.count()) == ([None], [("Site", None)], 2)


def test_each_faulty_row_is_named_and_nothing_is_stored(market):
    head = served(market)
    process(
        market, row("a", "business-master-data", head, address="A"), row("b", "business-master-data", head, address="B")
    )
    assert process(
        market,
        row("1", "move-out", make.head_point()),
        row("2", "customer-switch", head),
        row("3", "supplier-switch", head, supplier=market.dso, brp=market.brp_source),
        row("4", "cancellation", head, concerns="unknown"),
        row("5", "cancellation", head, concerns="a"),
        row("6", "brp-update", head, brp=market.brp_source, grid_user="Someone else"),
        row("a", "move-out", head),
        row("8", "move-out", head),
    ) == list(enumerate(["head_point", "grid_user", "supplier", "concerns", "concerns", "grid_user", "reference"], 1))
    assert (last_days(head), SupplyChange.objects.count()) == ([None], 2)


def test_an_upload_in_dutch_previews_what_ends_and_does_no_harm_twice(market):
    head, today = served(market), timezone.localdate()

    def upload():
        file = ContentFile(
            f"Referentie;Wijziging;EAN;Netgebruiker\nT1;Klantwissel;{head.ean};Nieuw\n".encode(), "a.csv"
        )
        return processed(operations.receive(actor=market.as_dso, kind=SUPPLY_CHANGES, file=file, now=timezone.now()))

    first = upload()
    assert findings(first)[0] == (2, "", f"The mFRR service of {market.fsp} at {head.ean} ends. Customer switch.")
    assert (last_days(head), Notification.objects.filter(role="FSP").count()) == ([None], 0)
    assert confirmed(market.as_dso, first).state == "stored"
    assert last_days(head) == [today - timedelta(1)]
    make.service(make.head_meter(head), market.fsp, period=period(today))
    assert (confirmed(market.as_dso, upload()).unchanged, last_days(head)) == (1, [None])
    viewers = [("DSO", market.dso), ("DSO", make.party("DSO")), ("FSP", market.fsp), ("supplier", market.supplier)]
    assert [api_for(*viewer).get("/api/v1/supply-changes/").json()["count"] for viewer in viewers] == [1, 0, 0, 0]
