import io
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone
from rest_framework.test import APIClient

from registry.access import COMMAND_LINE, Level
from registry.models import Token
from registry.people.operations import change_rights, deactivate_account, reactivate_account, remove_member
from registry.tokens.operations import mint, token_for
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts

pytestmark = pytest.mark.django_db


def holding(secret):
    return APIClient(headers={"Authorization": f"Bearer {secret}"})


def me(secret):
    return holding(secret).get("/api/v1/me/")


def create(member, **values):
    page = client_for(member).post("/tokens/new/", {"name": "=1+1", "level": member.level, "days": 365} | values)
    return next(iter(texts(page, "//*[@id='secret']")), None)


def command(*arguments):
    call_command("token", *arguments, stdout=(output := io.StringIO()), stderr=io.StringIO())
    return output.getvalue()


@pytest.fixture
def admin():
    member = make.member("FSP", make.party("FSP", "supplier", enterprise_number="0123456749"))
    make.member("FSP", member.party)
    return member


def test_a_secret_is_shown_once_stored_nowhere_and_works_until_revoked(admin):
    secret, client = create(admin), client_for(admin)
    token = Token.objects.get()
    assert secret not in str(Token.objects.values()) + client.get(f"/tokens/{token.pk}/").text
    answer = me(secret).json()
    assert (answer["party"], answer["role"], answer["created_by"]) == ("0123456749", "FSP", admin.user.email)
    client.post(f"/tokens/{token.pk}/revoke/")
    assert me(secret).status_code == 401
    assert [row[-1] for row in rows(client.get("/tokens/?state=revoked"))] == ["Revoked"]
    assert rows(client.get("/tokens/?state=expired")) == rows(client.get("/tokens/?state=active")) == []


def test_a_token_has_no_more_rights_than_its_creator_and_at_most_two_years():
    editor = make.member("FSP", level="editor")
    assert (create(editor, level="administrator"), create(editor, days=731), create(editor, days=0)) == (None,) * 3
    api = api_for("FSP", editor.party, level="editor")
    assert list(api.post("/api/v1/tokens/", {"name": "A", "level": "administrator"}).json()["fields"]) == ["level"]
    secret = create(editor, days=730)
    end = Token.objects.get(created_by=editor.user).expires_at
    assert (bool(token_for(secret, now=end - timedelta(seconds=1))), token_for(secret, now=end)) == (True, None)


def test_a_token_is_lowered_with_its_creator_and_ends_with_their_role(admin):
    secret, elsewhere = create(admin), create(make.member("supplier", admin.party, user=admin.user))
    for level in (Level.READER, Level.ADMINISTRATOR):
        change_rights(actor=COMMAND_LINE, membership=admin, level=level, now=timezone.now())
        assert me(secret).json()["level"] == "reader"
    remove_member(actor=COMMAND_LINE, membership=admin, now=timezone.now())
    assert (me(secret).status_code, me(elsewhere).status_code) == (401, 200)


def test_a_deactivated_persons_tokens_do_not_come_back_with_them(admin):
    secret = create(admin)
    deactivate_account(actor=COMMAND_LINE, user=admin.user, reason="Stolen", now=timezone.now())
    reactivate_account(actor=COMMAND_LINE, user=admin.user)
    assert me(secret).status_code == 401


def test_a_token_made_with_a_token_cannot_outlive_it(admin):
    parent = create(admin, days=10)
    child = holding(parent).post("/api/v1/tokens/", {"name": "Child", "days": 730}).json()
    assert child["expires_at"] == me(parent).json()["expires_at"]
    holding(parent).post(f"/api/v1/tokens/{me(parent).json()['token']}/revoke/")
    assert me(child["secret"]).status_code == 401


def test_an_editor_revokes_only_their_own_tokens_and_other_roles_see_none(admin):
    create(admin)
    url = f"/tokens/{Token.objects.get().pk}/revoke/"
    assert client_for(make.member("FSP", admin.party, level="editor")).post(url).status_code == 403
    assert client_for(make.member("supplier", admin.party)).post(url).status_code == 404
    assert client_for(make.member("operator")).post(url).status_code == 302


def test_the_operator_makes_a_regulators_tokens_but_no_other_partys(admin):
    regulator, operator = make.member("regulator"), make.member("operator")
    make.member("operator")
    assert create(regulator) is None
    secret = create(operator, regulator=regulator.party.enterprise_number)
    assert (me(secret).json()["role"], me(secret).json()["may_write"]) == ("regulator", False)
    body = {"name": "A", "party": "0123456749", "role": "FSP"}
    assert api_for("operator").post("/api/v1/tokens/", body).status_code == 403
    remove_member(actor=COMMAND_LINE, membership=operator, now=timezone.now())
    assert me(secret).status_code == 401


def test_last_use_is_written_every_five_minutes_and_stays_out_of_the_history(admin, django_assert_num_queries):
    secret, now = create(admin), timezone.now()
    for seconds, queries in ((0, 2), (299, 1), (300, 2)):
        with django_assert_num_queries(queries):
            token_for(secret, now=now + timedelta(seconds=seconds))
    token = Token.objects.get()
    assert (token.last_used_at, token.events.count()) == (now + timedelta(minutes=5), 1)


def test_a_change_through_the_api_is_recorded_for_the_token_not_the_browsers_session(admin):
    api = holding(create(admin))
    api.cookies = client_for(make.member("BRP")).cookies
    api.post("/api/v1/parties/0123456749/change-contact/", {"phone": "02 000 00 00"})
    who = admin.party.events.latest("pgh_id").pgh_context.metadata
    assert [who[key] for key in ("user", "party", "token")] == [admin.user_id, admin.party_id, Token.objects.get().pk]


def test_a_token_in_its_last_thirty_days_is_a_todo(admin):
    now = timezone.now()
    for days in (30, 31):
        mint(admin.party, "FSP", level="reader", name=str(days), by=None, now=now, life=timedelta(days))
    todos = api_for("FSP", admin.party).get("/api/v1/todos/").json()["results"]
    assert [(todo["title"], todo["due"]) for todo in todos if "token" in todo["title"]] == [
        ("Replace the API token “30”", str(timezone.localdate(now + timedelta(30))))
    ]


@pytest.mark.parametrize(
    ("arguments", "role"),
    [
        (["0123456749", "FSP"], "FSP"),
        (["BE", "0123", "456", "749", "bsp"], "FSP"),
        (["be0123.456.749", "Flexibility provider"], "FSP"),
        (["123456749", "Leverancier"], "supplier"),
        (["Operator"], "operator"),
    ],
)
def test_the_command_prints_only_the_secret(admin, arguments, role):
    [secret] = command(*arguments).splitlines()
    assert me(secret).json()["role"] == role


def test_the_command_takes_a_life_rights_and_a_name(admin):
    command("0123456749", "FSP", "--days", "7", "--rights", "Reader", "--name", "Report")
    token = Token.objects.get()
    assert (token.expires_at - token.created_at, token.level, token.name) == (timedelta(7), "reader", "Report")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["0123456748", "FSP"], "wrong check digits"),
        (["0999999922", "FSP"], "no party 0999999922"),
        (["0123456749", "wizard"], "not one of: FSP"),
        (["0123456749", "DSO"], "It holds: Flexibility provider, Supplier"),
        (["0123456749", "operator"], "does not hold"),
        (["0123456749"], "and a role"),
        (["0123456749", "FSP", "--days", "9" * 20], "1 to 730 days"),
    ],
)
def test_the_command_says_why_it_refuses(admin, arguments, reason):
    with pytest.raises(CommandError, match=reason):
        command(*arguments)
    assert not Token.objects.exists()
