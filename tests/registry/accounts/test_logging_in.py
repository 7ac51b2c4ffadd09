import pytest
from django.db import connection
from django.test import Client

from foundation.problems import Refused
from registry.accounts.operations import create_demo_account
from registry.models import Membership, Party, User
from tests.support import factories as make
from tests.support.portal import client_for, texts

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashes")]


@pytest.fixture
def member():
    return make.member("FSP", password=make.PASSWORD)


def log_in(client, email, password=make.PASSWORD, **options):
    return client.post("/accounts/login/", {"login": email, "password": password, "next": "/parties/"}, **options)


def acting(client):
    return client.get("/").wsgi_request.membership


def test_logging_in_leads_to_the_page_asked_for_and_only_a_post_logs_out(client, member):
    assert client.get("/parties/").url == "/accounts/login/?next=/parties/"
    assert log_in(client, f" {member.user.email.upper()} ").url == "/parties/"
    client.get("/accounts/logout/")
    assert acting(client) == member
    client.post("/accounts/logout/")
    assert client.get("/").status_code == 302


def test_a_wrong_password_and_an_unknown_address_get_the_same_answer(client, member):
    answers = [log_in(client, member.user.email, "wrong"), log_in(client, "nobody@example.org")]
    assert {texts(answer, "//*[@role='alert']")[0] for answer in answers} == {
        "This e-mail address and password do not match an account."
    }


@pytest.mark.parametrize(("failures", "let_in"), [(4, True), (5, False)])
def test_five_failures_from_anywhere_lock_an_account_for_every_process(member, failures, let_in):
    for number in range(failures):
        log_in(Client(REMOTE_ADDR=f"192.0.2.{number}"), member.user.email, "x", headers={"Host": f"localhost:{number}"})
    assert (log_in(Client(), member.user.email).status_code == 302) is let_in
    with connection.cursor() as cursor:
        cursor.execute("SELECT count(*) FROM portal_cache WHERE cache_key LIKE '%login_failed%'")
        assert cursor.fetchone()[0] > failures


def test_a_closed_account_is_out_at_once_and_stays_out(member):
    client = client_for(member)
    User.objects.update(is_active=False)
    assert client.get("/").status_code == 302
    assert log_in(client, member.user.email, follow=True).redirect_chain == [("/accounts/inactive/", 302)]


def test_a_password_can_be_changed_but_not_to_a_weak_one(member):
    def change(new):
        values = {"oldpassword": make.PASSWORD, "password1": new, "password2": new}
        return client_for(member).post("/accounts/password/change/", values)

    assert "too short" in change("eleven char").text
    assert change("twelve chars").url == "/"
    assert User.objects.get().check_password("twelve chars")


def test_someone_with_several_roles_switches_only_between_their_own(member):
    other, strangers = make.member("BRP", user=member.user), make.member("BRP")
    client = client_for(member)
    assert client.post(f"/accounts/roles/{strangers.pk}/").status_code == 404
    assert client.get(f"/accounts/roles/{other.pk}/").status_code == 405
    assert acting(client) == member
    client.post(f"/accounts/roles/{other.pk}/")
    assert client.get("/").wsgi_request.actor == other.actor


def test_a_form_opened_before_a_switch_is_not_sent_for_the_new_party(member):
    other = make.member("BRP", user=member.user)
    client = Client(enforce_csrf_checks=True)
    client.force_login(member.user)
    token = {"csrfmiddlewaretoken": texts(client.get("/"), "//*[@name='csrfmiddlewaretoken']/@value")[0]}
    assert client.post(f"/accounts/roles/{other.pk}/", token).status_code == 302
    assert client.post("/accounts/logout/", token).status_code == 403


def test_a_role_that_the_party_loses_ends_at_once_and_no_other_is_chosen_unasked(member):
    other = make.member("BRP", user=member.user)
    client = client_for(member)
    Party.objects.filter(pk=member.party_id).update(roles=["supplier"])
    page = client.get("/parties/")
    assert (page.status_code, texts(page, "//h1")) == (403, ["Choose a role"])
    assert texts(page, "//@formaction") == [f"/accounts/roles/{other.pk}/"]
    assert client.post(f"/accounts/roles/{member.pk}/").status_code == 404

    other.delete()
    assert texts(client.get("/"), "//h1") == ["Your account has no role"]


def test_outside_the_demo_there_is_no_one_click_log_in():
    account = create_demo_account(None, "operator")
    client = Client(enforce_csrf_checks=True)
    url = f"/accounts/demo/{account.pk}/"
    assert (client.get(url).status_code, client.post(url).status_code) == (404, 404)
    assert "demo" not in client.get("/accounts/login/").text.lower()
    assert not account.user.has_usable_password()


def test_the_demo_logs_in_as_its_own_accounts_only(client, settings, member):
    settings.DEMO = True
    party = make.party("TSO", "FRP")
    accounts = [create_demo_account(party, "TSO"), create_demo_account(party, "FRP")]
    lookalike = make.member("FSP", user=User.objects.create(email="a@notdemo.invalid"))
    urls = texts(client.get("/accounts/login/"), "//@formaction")
    assert urls == [f"/accounts/demo/{account.pk}/" for account in accounts]
    assert {client.post(f"/accounts/demo/{each.pk}/").status_code for each in (member, lookalike)} == {404}
    assert client.get(urls[0]).status_code == 405
    assert Client(enforce_csrf_checks=True).post(urls[0]).status_code == 403
    for url, account in zip(urls, accounts, strict=True):
        client.post(url)
        assert acting(client) == account
    assert client.get("/accounts/password/change/").status_code == 404


@pytest.mark.parametrize(("wanted", "reached"), [("/parties/", "/parties/"), ("//a.invalid/", "/"), ("party", "/")])
def test_the_demo_leads_on_only_within_the_hub(client, settings, wanted, reached):
    settings.DEMO = True
    assert client.post(f"/accounts/demo/{create_demo_account(None, 'operator').pk}/", {"next": wanted}).url == reached


def test_a_demo_account_is_made_once_and_only_for_a_role_that_its_party_holds():
    party = make.party("FSP")
    assert create_demo_account(party, "FSP") == create_demo_account(party, "FSP")
    for of, role in [(party, "BRP"), (party, "operator"), (None, "FSP")]:
        with pytest.raises(Refused):
            create_demo_account(of, role)
    assert Membership.objects.count() == 1
