from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.utils import timezone

from foundation.models import Mail
from foundation.problems import Refused
from registry.admission.operations import CONFIRM_WITHIN, admit, apply, confirm_application
from registry.models import Application, Invitation, Party, UnconfirmedApplication
from tests.support import factories as make
from tests.support.accounts import last_mail, mailed_path
from tests.support.api import api_for
from tests.support.portal import client_for, texts

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("mail_arrives")]
EMAIL = "desk@plover.example"
FORM = {"name": "<b>x</b>", "enterprise_number": "0123456749", "roles": ["FSP"], "applicant": "Desk", "email": EMAIL}


def applied(**values):
    now = timezone.now()
    return confirm_application(secret=apply(**FORM | values, note="", now=now), now=now)


def decide(application, verb="admit", **body):
    return api_for("operator").post(f"/api/v1/applications/{application.pk}/{verb}/", body)


def test_the_operator_only_hears_of_an_application_once_its_link_is_confirmed(client):
    operator = make.member("operator")
    client.post("/apply/", FORM | {"enterprise_number": "BE 0123.456.749"})
    assert "<b>" not in last_mail(EMAIL).body
    link = mailed_path(EMAIL)
    assert "<b>x</b>" in texts(client.get(link), "//dd")
    assert not Application.objects.exists()
    assert (client.post(link).status_code, client.post(link).status_code) == (200, 404)
    assert last_mail(operator.user.email).subject == "<b>x</b> applies to join"
    assert "Decide on the application of <b>x</b>" in texts(client_for(operator).get("/todos/"), "//main//li//a")


def test_applying_says_the_same_of_a_known_company_and_address_as_of_new_ones(client):
    def answers():
        page = client.post("/apply/", FORM)
        return texts(page, "//main"), last_mail(EMAIL).body.replace(mailed_path(EMAIL), "")

    unknown = answers()
    make.member("FSP", make.party("FSP", enterprise_number="0123456749"), user=make.User.objects.create(email=EMAIL))
    assert answers() == unknown


def test_a_wrong_enterprise_number_is_explained_and_stores_nothing(client):
    page = client.post("/apply/", FORM | {"enterprise_number": "0123456748"})
    assert texts(page, "//*[@class='field-error']") == ["Enterprise number 0123456748 has wrong check digits."]
    assert not UnconfirmedApplication.objects.exists()


def test_applying_is_limited_per_mailbox_and_per_network_address(client):
    each = [Client(REMOTE_ADDR=f"192.0.2.{number}").post("/apply/", FORM).status_code for number in range(4)]
    assert each == [200, 200, 200, 429]
    each = [client.post("/apply/", FORM | {"email": f"{number}@a.example"}).status_code for number in range(11)]
    assert (each, Mail.objects.count()) == ([200] * 10 + [429], 13)


def test_the_link_expires_and_a_second_application_for_the_same_role_is_refused():
    now = timezone.now()
    secret = apply(**FORM, note="", now=now)
    with pytest.raises(Refused, match="expired"):
        confirm_application(secret=secret, now=now + CONFIRM_WITHIN)
    confirm_application(secret=secret, now=now + CONFIRM_WITHIN - timedelta(seconds=1))
    with pytest.raises(Refused, match="already applied"):
        applied(roles=["FSP", "BRP"])


def test_a_hub_without_mail_says_that_it_takes_no_applications(client, settings):
    settings.EMAIL_HOST = ""
    assert texts(client.post("/apply/", FORM), "//h1") == ["Applying is not possible yet"]
    assert not Mail.objects.exists()


@pytest.mark.usefixtures("quick_hashes")
def test_admitting_makes_the_party_and_one_link_gives_all_admitted_roles(client):
    application = applied(roles=["FSP", "TSO", "BRP"])
    assert decide(application, roles=["supplier"]).status_code == 400
    assert decide(application, roles=["BRP", "FSP"]).json()["link"] is None
    assert decide(application).status_code == decide(application, "refuse", reason="No").status_code == 409
    client.post(mailed_path(EMAIL), {"name": "Desk", "password": make.PASSWORD, "again": make.PASSWORD})
    party = Party.objects.get()
    assert (party.name, party.roles, party.email) == ("<b>x</b>", ["FSP", "BRP"], EMAIL)
    assert set(party.memberships.values_list("role", "level")) == {("FSP", "administrator"), ("BRP", "administrator")}


def test_an_existing_party_is_named_to_the_operator_who_must_confirm_and_the_party_is_told():
    party = make.party("supplier", enterprise_number="0123456749", name="Clairvolt", email="office@clairvolt.example")
    application = applied(roles=["FSP", "supplier"])
    page = client_for(make.member("operator")).get(f"/applications/{application.pk}/admit/")
    for words in ("belongs to Clairvolt", "A further role for Clairvolt", "all the data that the hub already holds"):
        assert words in page.text
    assert list(decide(application).json()["fields"]) == ["existing_party"]
    assert Application.objects.get().state == "waiting"
    assert decide(application, existing_party=True).status_code == 200
    party.refresh_from_db()
    assert (party.name, party.roles) == ("Clairvolt", ["FSP", "supplier"])
    assert EMAIL in last_mail("office@clairvolt.example").body


def test_a_role_that_has_an_administrator_is_not_given_to_an_applicant():
    make.member("FSP", make.party("FSP", enterprise_number="0123456749"))
    assert "has an administrator" in decide(applied(), existing_party=True).json()["detail"]
    assert not Invitation.objects.exists()


def test_a_regulator_gets_a_region_or_is_confirmed_to_see_everything():
    application = applied(roles=["regulator"])
    assert list(decide(application).json()["fields"]) == ["region"]
    assert decide(application, region="Brussels").json()["invitations"][0]["level"] == "reader"
    assert Party.objects.get().region == "Brussels"


def test_a_refusal_needs_a_reason_which_the_applicant_gets():
    application, operator = applied(), client_for(make.member("operator"))
    assert decide(application, "refuse", reason=" ").status_code == 400
    operator.post(f"/applications/{application.pk}/refuse/", {"reason": "No licence."})
    assert ("No licence." in last_mail(EMAIL).body, Party.objects.count()) == (True, 0)
    assert "Reason: No licence." in operator.get(f"/applications/{application.pk}/").text


def test_only_the_operators_administrators_decide():
    application = applied()
    assert api_for("TSO", make.party("TSO")).get("/api/v1/applications/").json()["count"] == 0
    for actor in (make.actor("TSO"), make.member("operator", level="editor").actor):
        with pytest.raises(PermissionDenied):
            admit(actor=actor, application=application, now=timezone.now())
