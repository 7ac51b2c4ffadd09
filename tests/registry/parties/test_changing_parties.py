from datetime import timedelta

import pytest
from django.utils import timezone

from registry.accounts.operations import create_demo_account
from registry.models import Party
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, texts

pytestmark = pytest.mark.django_db
NEW = {"enterprise_number": "BE 0123.456.749", "name": "Watch", "roles": ["regulator"]}


def change(party, **body):
    return api_for("operator").post(f"/api/v1/parties/{party.enterprise_number}/change/", body)


def test_a_regulator_without_a_region_must_be_meant():
    operator = client_for(make.member("operator"))
    assert "sees the whole market" in texts(operator.post("/parties/new/", NEW), "//*[@class='field-error']")[0]
    page = operator.post("/parties/new/", NEW | {"region": "Brussels"}, follow=True)
    assert "sees everything in its region: Brussels" in page.text
    party = Party.objects.get()
    assert change(party, region="").status_code == 400
    assert change(party, region="", whole_market=True).json()["region"] == ""
    operator.post("/parties/0123456749/change/", NEW | {"name": "Federal"})
    assert Party.objects.get().name == "Federal"


@pytest.mark.parametrize(
    "wrong", [{"enterprise_number": "0999999922"}, {"roles": []}, {"roles": ["operator"]}, {"gln": "1"}, {"eic": "X"}]
)
def test_a_wrong_value_is_named_and_adds_no_party(wrong):
    make.party("FSP", enterprise_number="0999999922")
    answer = api_for("operator").post("/api/v1/parties/", NEW | {"roles": ["FSP"]} | wrong)
    assert (answer.status_code, list(answer.json()["fields"]), Party.objects.count()) == (400, list(wrong), 1)


@pytest.mark.parametrize(("days_ago", "status"), [(0, 400), (1, 200)])
def test_a_role_stays_for_as_long_as_the_register_names_the_party_in_it(days_ago, status):
    party, last_day = make.party("FSP", "BRP"), timezone.localdate() - timedelta(days_ago)
    make.service(fsp=party, period=make.period(make.SINCE.lower, last_day))
    assert change(party, roles=["BRP"]).status_code == status


def test_a_role_that_the_demo_logs_in_with_stays(settings):
    settings.DEMO = True
    party = make.party("FSP", "BRP")
    create_demo_account(party, "BRP")
    assert "one-click" in change(party, roles=["FSP"]).json()["detail"]


def test_only_its_own_administrator_changes_a_partys_contact_details_and_nothing_else():
    admin = make.member("FSP")
    party, values = admin.party, {"email": "desk@example.org", "name": "Other"}
    url = f"/parties/{party.enterprise_number}/contact/"
    assert client_for(make.member("FSP", party, level="editor")).post(url, values).status_code == 403
    assert client_for(make.member("FSP")).post(url, values).status_code == 404
    for api, verb in ((api_for("FSP", make.party("FSP")), "change-contact"), (api_for("FSP", party), "change")):
        assert api.post(f"/api/v1/parties/{party.enterprise_number}/{verb}/", values).status_code == 403
    client_for(admin).post(url, values)
    assert Party.objects.values_list("name", "email").get(pk=party.pk) == (party.name, "desk@example.org")
