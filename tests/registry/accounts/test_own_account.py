from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.test import Client

from foundation.models import Mail
from registry.accounts.operations import create_demo_account
from registry.models import User
from tests.support import factories as make
from tests.support.accounts import last_mail, mailed_path
from tests.support.portal import client_for, texts

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashes")]
RESET = "/accounts/password/reset/"
NEW = dict.fromkeys(["password1", "password2"], "a brand new password")


def language(page):
    return texts(page, "/html/@lang")[0]


def test_a_reset_link_comes_from_the_hubs_own_address_works_once_and_ends_other_sessions(client, settings):
    settings.BASE_URL = "https://hub.example"
    member = make.member("regulator", password=make.PASSWORD)
    elsewhere, email = client_for(member), member.user.email
    client.post(RESET, {"email": email.upper()}, headers={"Host": "localhost:1234"})
    link = mailed_path(email)
    assert f"https://hub.example{link}" in last_mail(email).body
    client.post(client.get(link).url, NEW)
    assert User.objects.get().check_password(NEW["password1"])
    assert last_mail(email).subject == "Your FlexHub password was changed"
    assert texts(Client().get(link), "//h1") == ["This link no longer works"]
    assert elsewhere.get("/").status_code == 302


@pytest.mark.parametrize(("minutes", "status"), [(119, 302), (121, 200)])
def test_a_reset_link_lasts_two_hours(client, monkeypatch, minutes, status):
    email = make.member("FSP").user.email
    client.post(RESET, {"email": email})
    later = datetime.now() + timedelta(minutes=minutes)  # noqa: DTZ005  (as Django reads the clock here)
    monkeypatch.setattr(PasswordResetTokenGenerator, "_now", lambda self: later)
    assert client.get(mailed_path(email)).status_code == status


def test_a_reset_says_the_same_of_every_address_and_mails_only_real_active_accounts(client):
    User.objects.create(email="gone@example.org", is_active=False)
    real = make.member("FSP").user.email
    emails = [real, "nobody@example.org", "gone@example.org", create_demo_account(None, "operator").user.email]
    assert len({texts(client.post(RESET, {"email": email}, follow=True), "//main")[0] for email in emails}) == 1
    assert Mail.objects.get().to == real


def test_one_mailbox_gets_five_reset_links_in_an_hour():
    email = make.member("FSP").user.email
    each = [Client(REMOTE_ADDR=f"192.0.2.{number}").post(RESET, {"email": email}).status_code for number in range(6)]
    assert each == [302] * 5 + [429]


def test_a_regulator_sets_its_own_name_and_language_which_hold_in_any_browser():
    member = make.member("regulator")
    client_for(member).post("/accounts/profile/", {"name": "Desk\r\none", "language": "fr"})
    assert language(client_for(member).get("/parties/", headers={"Accept-Language": "nl"})) == "fr"
    assert User.objects.get().name == "Desk one"


def test_a_visitor_switches_language_and_stays_on_the_hub(client):
    assert language(client.get("/accounts/login/", headers={"Accept-Language": "fr-BE"})) == "fr"
    assert client.post("/accounts/language/", {"language": "nl", "next": RESET}).url == RESET
    assert language(client.get(RESET)) == "nl"
    assert client.post("/accounts/language/", {"language": "nl", "next": "//a.invalid/"}).url == "/"
    assert client.post("/accounts/language/", {"language": "xx"}).status_code == 400


def test_one_visitors_language_does_not_stick_to_a_demo_account():
    account = create_demo_account(None, "operator")
    visitor = client_for(account)
    visitor.post("/accounts/profile/", {"name": "Mine", "language": "nl"})
    assert (language(visitor.get("/")), language(client_for(account).get("/"))) == ("nl", "en")
