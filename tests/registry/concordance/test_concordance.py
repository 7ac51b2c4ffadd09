import csv
import io
import random
from datetime import date, timedelta

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from foundation.periods import period
from registry.access import Actor
from registry.concordance.queries import concordance
from registry.concordance.tables import FOLDED
from registry.models import Agreement, Assignment, HeadPoint, Party, Service, SupplyContract
from registry.regime.queries import read_extract
from registry.regime.rules import Reason, arrangements_on
from registry.terms import Role
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows, rows, texts

pytestmark = pytest.mark.django_db

DAY = date(2025, 6, 17)
DAYS = [DAY + timedelta(n) for n in range(3)]
ALL = Actor(Role.REGULATOR)
PAGE, API = f"/concordance/?day={DAY}", f"/api/v1/concordance/?day={DAY}"


def random_register(seed):
    dice = random.Random(seed)
    pick = dice.choice
    grids = [make.party("DSO"), make.party("TSO"), make.party("TSO")]
    both, fsp = make.party("FSP", "supplier", "BRP"), make.party("FSP")
    suppliers, brps = [both, both, make.party("supplier")], [both, both, make.party("BRP")]

    def spells():
        cut = pick(DAYS)
        return pick([[period(None)], [period(None, cut), period(cut + timedelta(1))], [period(cut)]])

    def state():
        return pick(["signed", "signed", "signed", "refused"])

    for each in (both, fsp):
        for days in spells():
            make.agreement("brp-designation", fsp=each, brp_fsp=pick(brps), period=days)
        for _ in range(4):
            parties = {"brp_fsp": pick(brps), "supplier": pick(suppliers), "brp_source": pick(brps)}
            make.agreement("opt-out", fsp=each, period=pick(spells()), state=state(), **parties)
    for _ in range(70):
        head = make.head_point(dso=pick(grids), terms={"corrected_model": pick([True, False]), "period": spells()[0]})
        for days in spells():
            for direction in pick([["both"], ["offtake"], ["injection"], ["offtake", "injection"]]):
                make.supply(head, pick(suppliers), pick(brps), direction=direction, period=days)
        if dice.random() < 0.3:
            declared = {"supplier": pick([None, *suppliers]), "period": pick(spells()), "state": state()}
            make.agreement("pass-through", head_point=head, ean=head.ean, **declared)
        product = pick(["mFRR", "mFRR", "aFRR", "DAID", "SDR", "FCR", "CRM"])
        make.service(make.head_meter(head), pick([both, fsp]), product=product, period=pick(spells()))


def as_settlement_has_it(day):
    register = read_extract(day, day)
    found = arrangements_on(day, register.services, register)
    columns = [found.brp_fsp, found.offtake_supplier, found.offtake_brp, found.injection_supplier, found.injection_brp]
    return {key: rest for key, *rest in zip(register.services.id.tolist(), found.reason, *columns, strict=True)}


def as_the_table_has_it(day, known_at=None):
    names = ["brp_fsp", "supplier", "brp_source", "injection_supplier", "injection_brp_source"]
    return {
        line.pk: [line.reason_code, *(getattr(getattr(line, name), "pk", 0) for name in names)]
        for line in concordance(ALL, day, known_at)
    }


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_table_agrees_with_settlement_on_a_random_register_now_and_as_it_was_known(seed):
    random_register(seed)
    then, expected = timezone.now(), [as_settlement_has_it(day) for day in DAYS]
    assert {line[0] for table in expected for line in table.values()} == set(Reason)
    assert [as_the_table_has_it(day) for day in DAYS] == expected

    SupplyContract.objects.filter(direction="offtake").delete()
    SupplyContract.objects.update(brp=make.party("BRP"))
    Agreement.objects.filter(kind="opt-out").update(state="refused")
    Service.objects.filter(product="FCR").delete()
    make.service()

    assert as_the_table_has_it(DAY) == as_settlement_has_it(DAY) != expected[0]
    assert [as_the_table_has_it(day, then) for day in DAYS] == expected


@pytest.fixture
def site():
    head = make.head_point(address="=1+1", terms={"grid_user": "<b>Brasserie Élan</b>"})
    service = make.service(make.head_meter(head), max_up_w=1_250_500)
    make.agreement("brp-designation", fsp=service.fsp, brp_fsp=make.party("BRP", name="Cover"))
    make.supply(head, make.party("supplier", name="Sells"), direction="offtake")
    make.supply(head, make.party("supplier", name="Buys"), direction="injection")
    Assignment.objects.create(service=service, group=make.group(service.fsp), period=period(DAY))
    return service


@pytest.fixture
def regulator():
    return client_for(make.member("regulator"))


def test_the_page_shows_a_line_with_the_reason_for_its_regime(site, regulator):
    [line] = rows(regulator.get(PAGE))

    point, grid_user, regime, fsp, supplier, power = line
    dso = site.delivery_point.head_point.dso
    assert point == f"{site.delivery_point.ean} mFRR · Last quarter-hour From 1 Jan 2020 {dso}"
    assert grid_user == "<b>Brasserie Élan</b> =1+1"
    assert regime == "CSM No declaration or choice sets another regime."
    assert fsp.startswith(f"{site.fsp} BRPfsp: Cover Group: Homes")
    assert supplier.startswith("Sells BRPsource: ")
    assert "Injection: Buys" in supplier
    assert power.startswith("1 250.500 kW up")


def test_the_exports_the_command_and_the_api_hold_the_same(site, regulator):
    fcr = make.service(site.delivery_point, site.fsp, product="FCR")
    out = io.StringIO()
    call_command("concordance", str(DAY), stdout=out)
    printed = list(csv.DictReader(io.StringIO(out.getvalue())))
    answered = api_for("regulator", make.party("regulator")).get(API).json()["results"]
    sheet = openpyxl.load_workbook(io.BytesIO(regulator.get(PAGE + "&export=xlsx").getvalue())).active

    assert csv_rows(regulator.get(PAGE + "&export=csv")) == list(csv.reader(io.StringIO(out.getvalue())))
    assert [(line["product"], line["regime"], line["service"]) for line in answered] == [
        ("FCR", None, fcr.pk),
        ("mFRR", "CSM", site.pk),
    ]
    assert [line["regime"] for line in printed] == ["", "CSM"]
    assert printed[1]["fsp"] == site.fsp.enterprise_number
    assert printed[1]["supplier"] == Party.objects.get(name="Sells").enterprise_number
    assert printed[1]["address"] == "'=1+1"
    assert (sheet["C3"].value, sheet["C3"].data_type) == ("=1+1", "s")
    assert (printed[1]["excluded"], answered[1]["excluded"]) == ("no", False)
    for name in set(answered[1]) - {"service", "address", "excluded"}:
        assert printed[1][name] == (answered[1][name] or ""), name


@pytest.mark.parametrize("arguments", [["2025-02-30"], ["2025-06-17", "--known-at", "2025-10-26T02:30"]])
def test_the_command_refuses_a_day_that_does_not_exist_and_a_moment_that_occurs_twice(arguments):
    with pytest.raises(CommandError, match=arguments[-1]):
        call_command("concordance", *arguments)


def test_a_service_stands_in_the_table_from_its_first_day_to_its_last():
    make.service(period=period(DAY, DAY))
    assert [concordance(ALL, DAY + timedelta(n)).count() for n in (-1, 0, 1)] == [0, 1, 0]


def test_each_filter_and_the_search_find_the_one_line_in_page_and_api(site, regulator):
    head = site.delivery_point.head_point
    make.service(make.head_meter(make.head_point(region="Wallonia")), product="FCR")
    number = {party.name: party.enterprise_number for party in Party.objects.all()}
    api = api_for("regulator", make.party("regulator"))
    asked = [
        *("regime=CSM", "product=mFRR", "region=Flanders", "q=elan", f"q={head.ean[:9]} {head.ean[9:]}"),
        *(f"fsp={site.fsp.enterprise_number}", f"dso={head.dso.enterprise_number}", f"supplier={number['Buys']}"),
        *(f"brp={number['Cover']}", f"brp={head.supply_contracts.first().brp.enterprise_number}"),
    ]
    for query in asked:
        assert [line["service"] for line in api.get(f"{API}&{query}").json()["results"]] == [site.pk], query
        assert [line[0].split()[0] for line in rows(regulator.get(f"{PAGE}&{query}"))] == [head.ean], query
    assert [line["product"] for line in api.get(f"{API}&regime=none").json()["results"]] == ["FCR"]
    assert api.get(f"{API}&known_at=soon").status_code == 400


def test_every_column_sorts_both_ways_also_as_it_was_known(site, regulator):
    make.service(product="FCR")
    api = api_for("regulator", make.party("regulator"))
    links = texts(regulator.get(PAGE), "//th/a/@href")
    links += [f"?day={DAY}&sort={name}" for name in FOLDED]
    assert len(links) == 16
    for link in links:
        assert len(rows(regulator.get(f"/concordance/{link}&known_at=2999-01-01T00:00"))) == 2
    for sort, first in [("regime", "FCR"), ("-regime", "mFRR"), ("max_up_kw", "FCR"), ("supplier", "mFRR")]:
        assert api.get(f"{API}&sort={sort}").json()["results"][0]["product"] == first


def test_each_role_sees_the_services_that_it_may_now_and_as_it_was_known(site):
    make.service(make.head_meter(make.head_point(region="Wallonia")))
    head = site.delivery_point.head_point
    contract = head.supply_contracts.first()
    seen = [
        (make.actor("FSP", site.fsp), 1),
        (make.actor("FSP"), 0),
        (make.actor("DSO", head.dso), 1),
        (make.actor("regulator", make.party("regulator", region="Flanders")), 1),
        (make.actor("FRP"), 2),
        (make.actor("supplier", contract.supplier), 0),
        (make.actor("BRP", contract.brp), 0),
        (make.actor("operator"), 0),
    ]
    for actor, count in seen:
        for known_at in (None, timezone.now()):
            lines = concordance(actor, DAY, known_at)
            assert (lines.count(), len(lines[:10])) == (count, count), actor.role
    assert client_for(make.member("supplier", contract.supplier)).get(PAGE).status_code == 403
    assert api_for("BRP", contract.brp).get(API).json()["results"] == []


def test_an_earlier_moment_does_not_show_a_service_to_the_fsp_that_got_it_later(site):
    then, later = timezone.now(), make.party("FSP")
    Service.objects.update(fsp=later)
    assert list(concordance(make.actor("FSP", later), DAY, then)) == []


def test_a_former_fsp_sees_the_address_as_it_stood(site):
    Service.objects.update(period=period(DAY, DAY))
    HeadPoint.objects.update(address="New street")
    fsp = make.actor("FSP", site.fsp)

    assert [line.address for line in concordance(fsp, DAY)] == ["=1+1"]
    assert not concordance(fsp, DAY).filter(address="New street").exists()
    assert [line.address for line in concordance(ALL, DAY)] == ["New street"]


def test_the_page_takes_as_many_queries_for_many_lines_as_for_one(site, regulator):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            return len(rows(regulator.get(PAGE))), len(captured)

    _one, few = queries()
    for _ in range(5):
        make.supply(make.service().delivery_point.head_point)
    assert queries() == (6, few)
