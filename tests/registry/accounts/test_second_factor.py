import pytest
from allauth.mfa.models import Authenticator
from django.test import Client

from registry.accounts.operations import create_demo_account
from registry.models import Parameters
from tests.support import factories as make
from tests.support.accounts import code_for, last_mail
from tests.support.api import api_for
from tests.support.portal import client_for, texts

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashes")]
SET_UP, ASK = "/accounts/second-factor/set-up/", "/accounts/login/code/"


@pytest.fixture
def member():
    return make.member("regulator", password=make.PASSWORD)


def log_in(member, code=None):
    client = Client()
    client.post("/accounts/login/", {"login": member.user.email, "password": make.PASSWORD})
    if code:
        client.post(ASK, {"code": code})
    return client


def is_in(client):
    return client.get("/parties/").status_code == 200


def set_up(client):
    [key] = texts(client.get(SET_UP), "//*[@id='secret']")
    return key, texts(client.post(SET_UP, {"code": code_for(key)}, follow=True), "//ul[contains(@class, 'codes')]/li")


def require(*roles, everyone=False):
    body = {"second_factor_for_all": everyone, "second_factor_roles": roles}
    assert api_for("operator").post("/api/v1/settings/require-second-factor/", body).json() == body | {
        "second_factor_roles": list(roles)
    }


def test_with_a_second_factor_a_password_is_not_enough_and_each_code_works_once(member):
    key, recovery = set_up(log_in(member))
    assert (len(recovery), key in str(Authenticator.objects.values("data"))) == (10, False)
    assert not is_in(log_in(member))
    assert log_in(member).post(ASK).url == ASK
    for code in (code_for(key), recovery[0]):
        assert [is_in(log_in(member, code)) for _time in range(2)] == [True, False]


@pytest.mark.parametrize(("guesses", "let_in"), [(4, True), (5, False)])
def test_guessing_codes_is_limited(member, guesses, let_in):
    key, _recovery = set_up(log_in(member))
    for _guess in range(guesses):
        log_in(member, "wrong")
    assert is_in(log_in(member, code_for(key))) is let_in


def test_an_older_session_must_give_the_password_again_to_set_one_up(member):
    client = client_for(member)
    require("regulator")
    again = client.get("/", follow=True).redirect_chain[-1][0]
    assert again.startswith("/accounts/confirm/password/")
    assert client.post(again, {"password": make.PASSWORD}).url == SET_UP


def test_a_required_second_factor_holds_up_every_page_of_that_person_until_it_is_set_up(member):
    other_role = make.member("FSP", user=member.user)
    client, stranger = log_in(member), client_for(make.member("DSO"))
    require("FSP")
    for url in ("/", "/parties/?export=csv", "/accounts/profile/", f"/accounts/roles/{other_role.pk}/"):
        assert client.get(url).url == client.post(url).url == SET_UP
    assert is_in(stranger)
    set_up(client)
    assert is_in(client)
    assert "requires a second factor" in client.post("/accounts/second-factor/remove/").text
    require()
    client.post("/accounts/second-factor/remove/")
    assert not Authenticator.objects.exists()
    assert Parameters.current().events.count() == 2


def test_requiring_it_of_everyone_leaves_the_demos_accounts_open(member):
    demo = client_for(create_demo_account(None, "operator"))
    demo.post("/settings/second-factor/", {"second_factor_for_all": "on"})
    assert (is_in(client_for(member)), is_in(demo), demo.get(SET_UP).status_code) == (False, True, 404)


def test_a_changed_hub_key_keeps_the_account_shut_until_the_operator_resets_it(member, settings):
    key, recovery = set_up(log_in(member))
    settings.SECRET_KEY = "another key"
    assert not any(is_in(log_in(member, code)) for code in (code_for(key), recovery[0]))
    operator = client_for(make.member("operator"))
    page = operator.post(f"/people/accounts/{member.user_id}/reset-second-factor/", {"reason": "Lost"}, follow=True)
    assert "Reset the second factor" in texts(page, "//*[@class='timeline']//strong")
    assert (is_in(log_in(member)), "was reset" in last_mail(member.user.email).subject) == (True, True)


def test_an_operator_cannot_reset_their_own():
    operator = make.member("operator", password=make.PASSWORD)
    set_up(client := log_in(operator))
    page = client.post(f"/people/accounts/{operator.user_id}/reset-second-factor/", {"reason": "Lost"})
    assert ("Another operator" in page.text, Authenticator.objects.count()) == (True, 2)
