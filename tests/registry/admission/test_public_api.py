import pytest
from django.test import Client
from django.utils import timezone
from rest_framework.test import APIClient

from registry.access import Level
from registry.invitations.operations import invite
from registry.models import Application, User
from registry.terms import Role
from registry.tokens.operations import mint
from tests.support import factories as make
from tests.support.accounts import mailed_path

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("mail_arrives")]

EMAIL = "new@example.org"


def post(step, body, api=None):
    return (api or APIClient()).post(f"/api/v1/joining/{step}/", body, format="json")


def link(email=EMAIL):
    return {"secret": mailed_path(email).split("/")[-2]}


def token(member, *, by=None, level=Level.EDITOR):
    made = mint(member.party, Role(member.role), level=level, name="Own", by=by or member.user, now=timezone.now())
    return APIClient(headers={"Authorization": f"Bearer {made[1]}"})


def invited(email):
    actor = make.member("BRP", level="administrator").actor
    invite(actor=actor, party=actor.party, role=actor.role, email=email, level=Level.READER, now=timezone.now())
    return link(email)


def test_applying_answers_alike_for_a_known_company_and_shares_the_pages_limit():
    body = {"name": "Mill", "roles": ["FSP"], "applicant": "Owner", "email": EMAIL}
    known, new = make.party("FSP").enterprise_number, make.enterprise_number(900)
    assert "roles" in post("apply", body | {"enterprise_number": new, "roles": ["operator"]}).json()["fields"]
    Client().post("/apply/", body | {"enterprise_number": new})
    answers = [post("apply", body | {"enterprise_number": number}) for number in (known, new, new)]
    assert [answer.status_code for answer in answers] == [202, 202, 429]
    assert answers[0].json() == answers[1].json()
    assert not Application.objects.exists()
    secret = link()
    assert [post("confirm-application", secret).status_code for _ in range(2)] == [200, 404]
    assert Application.objects.get().enterprise_number == new


def test_a_new_account_accepts_with_a_name_and_chooses_its_password_in_the_portal(settings):
    secret = invited(EMAIL)
    assert list(post("accept-invitation", secret).json()["fields"]) == ["name"]
    host, settings.EMAIL_HOST = settings.EMAIL_HOST, ""
    assert post("accept-invitation", secret | {"name": "Owner"}).status_code == 409
    settings.EMAIL_HOST = host
    assert [post("accept-invitation", secret | {"name": "Owner"}).status_code for _ in range(2)] == [200, 404]
    assert not User.objects.get(email=EMAIL).has_usable_password()
    browser, password = Client(), "a few long words"
    browser.post("/accounts/password/reset/", {"email": EMAIL})
    browser.post(browser.get(mailed_path(EMAIL)).url, {"password1": password, "password2": password})
    assert User.objects.get(email=EMAIL).check_password(password)


def test_an_existing_account_accepts_only_with_its_own_token():
    member, other = make.member("FSP"), make.member("FSP")
    secret = invited(member.user.email)
    wrong = [None, token(other), token(other, by=member.user), token(member, level=Level.READER)]
    assert [post("accept-invitation", secret, api).status_code for api in wrong] == [409] * 4
    assert post("accept-invitation", secret, token(member)).json()["role"] == "BRP"


def test_a_token_gives_the_profile_of_its_maker_only_if_that_is_someone_in_its_role():
    member, operator = make.member("FSP"), make.member("operator")
    own, handed_out = token(member), token(member, by=operator.user)
    for change in ({"name": "New\nname"}, {"language": "fr"}):
        own.post("/api/v1/profile/change/", change)
    assert own.get("/api/v1/profile/").json() == {"email": member.user.email, "name": "New name", "language": "fr"}
    assert own.post("/api/v1/profile/change/", {"language": "de"}).status_code == 400
    assert token(member, level=Level.READER).post("/api/v1/profile/change/", {"name": "X"}).status_code == 403
    assert handed_out.get("/api/v1/profile/").status_code == 409
    assert handed_out.post("/api/v1/profile/change/", {"name": "X"}).status_code == 409
