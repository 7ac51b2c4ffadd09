import io
from datetime import date, timedelta

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone, translation

from foundation.periods import period
from registry.access import COMMAND_LINE, Actor
from registry.accounts.operations import create_demo_account
from registry.audit import trail
from registry.audit.addresses import api_route
from registry.audit.kinds import kinds
from registry.audit.recording import change
from registry.audit.sight import Sight
from registry.audit.wanted import Wanted
from registry.models import Assignment, Service, Token
from registry.terms import Role
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.market import Market
from tests.support.portal import client_for, csv_rows, rows, texts

pytestmark = pytest.mark.django_db

API = "/api/v1/audit/"


@pytest.fixture
def service():
    return make.service()


@pytest.fixture
def dso(service):
    member = make.member("DSO", service.delivery_point.head_point.dso)
    with change(member.actor, "Limited the power", why="=1+1 <b>cable</b>"):
        Service.objects.update(max_up_w=500_000)
    return member


@pytest.fixture
def federal():
    return api_for("regulator", make.party("regulator"))


def actions(api, query=""):
    return [entry["action"] for entry in api.get(f"{API}?{query}").json()["results"]]


def test_the_list_leads_to_a_page_with_before_and_after(service, dso):
    client = client_for(make.member("regulator"))
    listed = client.get("/audit/?kind=service")
    first = rows(listed)[0]
    page = client.get(texts(listed, "//tbody//a/@href")[0])

    assert first[0] == "Limited the power =1+1 <b>cable</b>"
    assert first[2:] == [f"{dso.party} {dso.user}", f"Service: {service}"]
    assert rows(page) == [[f"{service} Service · Changed", "Maximum up", "1 000.000 kW", "500.000 kW"]]
    assert texts(page, "//dd")[1:] == [
        dso.party.name,
        "Distribution grid operator",
        dso.user.email,
        "=1+1 <b>cable</b>",
    ]


def test_the_api_gives_the_same_and_names_a_token(service, federal):
    api_for("FSP", service.fsp)
    with change(Token.objects.get(party=service.fsp).actor, "Raised the power"):
        Service.objects.update(max_up_w=2_000_000)

    entry = federal.get(API).json()["results"][0]

    assert (entry["party"], entry["role"], entry["token"]) == (service.fsp.enterprise_number, "FSP", "Test")
    assert entry["changes"] == [{"kind": "service", "count": 1, "exact": True}]
    assert federal.get(f"{API}{entry['id']}/").json() == entry
    [row] = federal.get(f"{API}{entry['id']}/changes/").json()["results"]
    assert [(each["field"], each["after"][-10:]) for each in row["differences"]] == [("Maximum up", "000.000\xa0kW")]


def test_each_filter_and_the_search_narrow_the_trail(service, dso, federal):
    with change(make.member("DSO").actor, "Added another"):
        make.service()
    today = timezone.localdate()
    for query in [f"party={dso.party.enterprise_number}", f"person={dso.user.email}", "q=LIMITED cable"]:
        assert actions(federal, query) == ["Limited the power"], query
    for query in [f"ean={service.delivery_point.ean}", f"q={service.delivery_point.ean}"]:
        assert actions(federal, f"{query}&kind=service") == ["Limited the power", "Entered in the register"]
    assert "Limited the power" not in actions(federal, "kind=head-point")
    assert "Limited the power" in actions(federal, f"first_day={today}&last_day={today}")
    assert actions(federal, f"first_day={today + timedelta(1)}") == []
    assert actions(federal, f"last_day={today - timedelta(1)}") == []
    assert federal.get(f"{API}?ean=12").status_code == 400


def test_what_is_withheld_can_be_neither_searched_nor_exported(service, dso):
    rival = make.member("FSP")
    with change(rival.actor, "Took over the point", why="Cheaper"):
        Service.objects.update(period=period(date(2020, 1, 1), date(2025, 6, 30)))
    api = api_for("FSP", service.fsp)

    assert actions(api, "kind=service")[:2] == ["Details changed", "Limited the power"]
    hidden = ["q=cable", "q=Cheaper", "q=Took", f"person={dso.user.email}", f"party={rival.party.enterprise_number}"]
    for query in hidden:
        assert actions(api, query) == [], query
    exported = client_for(make.member("FSP", service.fsp)).get("/audit/?kind=service&export=csv").getvalue().decode()
    for secret in ["cable", "Cheaper", "Took", dso.user.email, rival.party.enterprise_number]:
        assert secret not in exported + api.get(API).text
    assert "Limited the power" in exported


def test_an_entry_does_not_exist_for_those_who_see_none_of_its_rows(service, dso, federal):
    key = federal.get(f"{API}?kind=service").json()["results"][0]["id"]
    strangers = [make.member(role) for role in ("FSP", "DSO", "supplier", "BRP", "operator")]
    strangers.append(make.member("regulator", make.party("regulator", region="Wallonia")))
    for member in strangers:
        api = api_for(member.role, member.party)
        assert actions(api, "kind=service") == []
        answers = [api.get(f"{API}{key}/"), api.get(f"{API}{key}/changes/"), client_for(member).get(f"/audit/{key}/")]
        assert [answer.status_code for answer in answers] == [404] * 3


def test_removed_rows_stay_in_the_trail_of_those_who_saw_them_also_when_their_parent_went_too(service):
    Assignment.objects.create(service=service, group=make.group(service.fsp), period=make.SINCE)
    name, ean = str(service), service.delivery_point.ean
    with change(COMMAND_LINE, "Cancelled the service"):
        Assignment.objects.all().delete()
        Service.objects.all().delete()

    regulators = [api_for("regulator", make.party("regulator", region=region)) for region in ("Flanders", "")]
    for api in (api_for("FSP", service.fsp), *regulators):
        removal, _entered = api.get(f"{API}?kind=assignment").json()["results"]
        gone, placed = api.get(f"{API}{removal['id']}/changes/").json()["results"]
        assert (removal["by_command"], gone["name"], gone["action"]) == (True, name, "removed")
        assert {"field": "Service", "before": name, "after": ""} in placed["differences"]
        assert len(actions(api, f"kind=assignment&ean={ean}")) == 2
    assert actions(api_for("FSP", make.party("FSP")), "kind=assignment") == []


def test_a_load_is_one_entry_and_each_reader_gets_the_count_of_its_own_rows(monkeypatch, federal):
    monkeypatch.setattr(trail, "COUNTED", 2)
    monkeypatch.setattr("registry.audit.sight._MUCH", 2)
    market = Market()
    for _ in range(4):
        market.point()
    market.load()
    own = api_for("FSP", Service.objects.first().fsp)

    [entry] = federal.get(f"{API}?kind=service").json()["results"]
    assert (entry["action"], entry["reason"]) == ("Loaded a market folder", "Brought in from the folder “market”")
    assert entry["changes"] == [{"kind": "service", "count": 4, "exact": True}]
    assert own.get(f"{API}?kind=service").json()["results"][0]["changes"] == [
        {"kind": "service", "count": 2, "exact": False}
    ]
    assert {"kind": "service", "count": 4, "exact": True} in own.get(f"{API}{entry['id']}/").json()["changes"]

    url, seen = f"{API}{entry['id']}/changes/?page_size=7", []
    while url:
        page = federal.get(url).json()
        url, seen = page["next"], seen + [(row["kind"], row["row"]) for row in page["results"]]
    assert (
        len(set(seen))
        == len(seen)
        == sum(each["count"] for each in federal.get(f"{API}{entry['id']}/").json()["changes"])
    )


def test_paging_reaches_every_entry_once_in_a_fixed_number_of_queries(service, dso, federal):
    def page(url):
        with CaptureQueriesContext(connection) as captured:
            return federal.get(url).json(), len(captured)

    for number in range(7):
        with change(dso.actor, f"Step {number}"):
            Service.objects.update(max_up_w=number)
    page(f"{API}?page_size=1")
    first, few = page(f"{API}?kind=service&page_size=2")
    second, many = page(first["next"].replace("page_size=2", "page_size=6"))
    last, _count = page(second["next"])

    found = [entry["action"] for each in (first, second, last) for entry in each["results"]]
    assert found == [*(f"Step {n}" for n in range(6, -1, -1)), "Limited the power", "Entered in the register"]
    assert (last["next"], many) == (None, few)
    assert federal.get(f"{API}?before=nonsense").status_code == 400


def test_an_export_has_a_line_for_each_value_and_no_formula(service, dso):
    client = client_for(dso)
    header, latest, *_earlier = csv_rows(client.get("/audit/?kind=service&export=csv"))
    sheet = openpyxl.load_workbook(io.BytesIO(client.get("/audit/?kind=service&export=xlsx").getvalue())).active

    line = dict(zip(header, latest, strict=True))
    assert (line["person"], line["reason"], line["field"]) == (dso.user.email, "'=1+1 <b>cable</b>", "Maximum up")
    assert (sheet["I2"].value, sheet["I2"].data_type) == ("=1+1 <b>cable</b>", "s")


def test_the_rights_of_every_role_can_be_applied_to_the_history_of_every_kind():
    party = make.party(region="Flanders")
    for kind in kinds().values():
        assert api_route(kind)[1] in ("pk", *(field.attname for field in kind.fields))
        for role in Role:
            for part in Sight(Actor(role, None if role is Role.OPERATOR else party), kind).changes():
                assert part.count() == (kind.name == "party")


def test_an_action_is_found_by_its_words_in_the_readers_language():
    # A sentence that Django itself translates.
    with change(COMMAND_LINE, "Monday"):
        make.party()
    with translation.override("nl"):
        found = trail.Trail(COMMAND_LINE, Wanted(q="maandag")).entries("", 5).results
    assert [entry.action for entry in found] == ["maandag"]


def test_excluded_days_and_zero_counts_are_in_the_trail_of_their_region(federal):
    market = Market()
    point = market.point()
    market.add("excluded_days", delivery_point=point, day="2025-06-12", reason="Maintenance")
    activation = market.activate("2025-06-17T15:00", 5, [point])
    market.add("zero_counts", activation=activation, delivery_point=point, reason="Burnt meter")
    market.load()
    [entry] = federal.get(API, {"ean": point}).json()["results"]
    changes = f"{API}{entry['id']}/changes/"
    assert all(reason in federal.get(changes).text for reason in ("Maintenance", "Burnt meter"))
    assert "Burnt meter" not in api_for("regulator", make.party("regulator", region="Wallonia")).get(changes).text


def test_a_count_does_not_read_as_a_number_and_a_demo_account_has_an_author():
    with change(COMMAND_LINE, "Added two"):
        make.party("FSP"), make.party("BRP")
    reader = client_for(create_demo_account(None, "operator"))
    listed = {action: rest for action, _when, *rest in rows(reader.get("/audit/"))}
    assert listed["Added two"][1] == "2 \N{MULTIPLICATION SIGN} Party"
    assert listed["Created a demo account"][0] == "By the hub, in a command or a job"


def test_only_the_federal_regulator_follows_who_could_act_for_another_party(federal):
    with change(COMMAND_LINE, "Gave access"):
        member = make.member("FSP")
    [entry] = federal.get(API, {"kind": "membership"}).json()["results"]
    changes = f"{API}{entry['id']}/changes/"
    assert member.user.email in federal.get(changes).text
    assert member.user.password not in federal.get(changes).text
    assert member.user.email not in api_for("regulator", make.party("regulator", region="Wallonia")).get(changes).text
