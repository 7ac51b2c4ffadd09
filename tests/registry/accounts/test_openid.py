import runpy

import pytest
import requests
from allauth.socialaccount.models import SocialAccount
from django.test import Client
from django.utils import timezone

from flexhub.settings import accounts
from registry.invitations.operations import invite
from registry.models import User
from tests.support import factories as make
from tests.support.accounts import code_for
from tests.support.openid_provider import CLIENT, SECRET, running_provider
from tests.support.portal import client_for, texts

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashes")]
START = "/accounts/oidc/login/"


@pytest.fixture
def provider(settings, monkeypatch):
    with running_provider() as provider:
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        for key, value in {
            "ISSUER": provider.url,
            "CLIENT_ID": CLIENT,
            "CLIENT_SECRET": SECRET,
            "NAME": "Work",
        }.items():
            monkeypatch.setenv(f"FLEXHUB_OIDC_{key}", value)
        settings.SOCIALACCOUNT_PROVIDERS = runpy.run_path(accounts.__file__)["SOCIALACCOUNT_PROVIDERS"]
        yield provider


def callback(client, **values):
    return requests.get(client.post(START, values).url, allow_redirects=False, timeout=60).headers["Location"]


def log_in(provider, client, email, start=None, **claims):
    provider.claims = {"sub": "1", "email": email, "email_verified": True, "name": "Desk"} | claims
    return client.get(callback(client, **start or {}), follow=True)


def test_without_a_provider_there_is_no_such_log_in(client):
    assert START not in client.get("/accounts/login/").text
    assert client.post(START).status_code == client.get("/accounts/oidc/callback/").status_code == 404


def test_an_account_logs_in_by_its_verified_address_and_keeps_its_password(provider, client):
    member = make.member("FSP", password=make.PASSWORD)
    assert "Log in with Work" in client.get("/accounts/login/").text
    request = log_in(provider, client, member.user.email.upper(), {"next": "/parties/"}).wsgi_request
    assert (request.membership, request.path, request.user.has_usable_password()) == (member, "/parties/", True)


@pytest.mark.parametrize(
    ("claims", "words"),
    [
        ({"email_verified": False}, "not verified"),
        ({"email_verified": "false"}, "not verified"),
        ({"email": "stranger@example.org"}, "no account or invitation"),
        ({"email": "operator@demo.invalid"}, "kept for the demo"),
        ({"aud": "another client"}, "did not succeed"),
        ({"exp": 1}, "did not succeed"),
    ],
)
def test_nobody_else_gets_in(provider, client, claims, words):
    page = log_in(provider, client, **{"email": make.member("FSP").user.email} | claims)
    assert (words in page.text, page.wsgi_request.user.is_anonymous, User.objects.count()) == (True, True, 1)


def test_a_deactivated_account_stays_out(provider, client):
    User.objects.create(email="gone@example.org", is_active=False)
    assert texts(log_in(provider, client, "gone@example.org"), "//h1") == ["This account is deactivated"]


def test_an_answer_meant_for_another_browser_logs_nobody_in(provider):
    provider.claims = {"sub": "1", "email": make.member("FSP").user.email, "email_verified": True}
    assert Client().get(callback(Client()), follow=True).wsgi_request.user.is_anonymous


def test_a_providers_account_cannot_be_tied_to_someone_elses(provider):
    victim, other = make.member("FSP"), make.member("FSP")
    page = log_in(provider, client_for(victim), other.user.email, {"process": "connect"})
    assert (page.wsgi_request.user, SocialAccount.objects.count()) == (other.user, 0)


def test_an_invited_person_gets_an_account_without_a_password_and_a_second_factor_is_still_asked(provider, client):
    admin, email, set_up = make.member("FSP"), "new@example.org", "/accounts/second-factor/set-up/"
    invite(actor=admin.actor, party=admin.party, role="FSP", email=email, level="editor", now=timezone.now())
    joined = log_in(provider, client, email).wsgi_request.membership
    assert (joined.party, joined.user.name, joined.user.has_usable_password()) == (admin.party, "Desk", False)
    client = client_for(joined)
    client.post(set_up, {"code": code_for(key := texts(client.get(set_up), "//*[@id='secret']")[0])})
    client = Client()
    assert texts(log_in(provider, client, email), "//h1") == ["Enter your code"]
    assert client.post("/accounts/login/code/", {"code": code_for(key)}, follow=True).wsgi_request.membership == joined


def test_whoever_made_an_account_from_a_copied_link_loses_it_to_the_owner_of_the_address(provider, client):
    member = make.member("FSP", password=make.PASSWORD)
    User.objects.update(email_proven=False)
    maker = client_for(member)
    assert not log_in(provider, client, member.user.email).wsgi_request.user.has_usable_password()
    assert (maker.get("/").status_code, client.get("/").status_code) == (302, 200)


def test_a_provider_that_fails_gives_a_message(provider, client):
    provider.status = 503
    assert "did not succeed" in client.post(START, follow=True).text
