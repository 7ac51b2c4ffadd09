from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.utils import timezone

from foundation.problems import Refused
from registry.access import COMMAND_LINE, Level
from registry.accounts.operations import create_demo_account
from registry.invitations.operations import invite
from registry.models import Invitation, Membership
from registry.people.operations import change_rights, deactivate_account, remove_member
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.hub import eventually
from tests.support.portal import client_for, rows, texts

pytestmark = pytest.mark.django_db
STEPS_DOWN = {
    "lower": lambda actor, one: change_rights(actor=actor, membership=one, level=Level.EDITOR, now=timezone.now()),
    "remove": lambda actor, one: remove_member(actor=actor, membership=one, now=timezone.now()),
    "deactivate": lambda actor, one: deactivate_account(actor=actor, user=one.user, reason="", now=timezone.now()),
}


def test_people_see_their_colleagues_in_the_same_role_only():
    party = make.party("FSP", "supplier")
    reader, admin = make.member("FSP", party, level="reader"), make.member("FSP", party)
    others = [make.member("supplier", party), make.member("FSP"), make.member("BRP", user=admin.user)]
    client = client_for(reader)
    assert {row[0] for row in rows(client.get("/people/"))} == {reader.user.email, admin.user.email}
    assert {client.get(f"/people/{other.pk}/").status_code for other in others} == {404}
    assert api_for("FSP", party).get("/api/v1/accounts/").json()["count"] == 0
    assert api_for("operator").get("/api/v1/people/", {"party": party.enterprise_number}).json()["count"] == 3


def test_an_administrator_changes_rights_and_removes_but_an_editor_does_not():
    admin = make.member("DSO")
    colleague = make.member("DSO", admin.party, level="reader")
    client, theirs = client_for(admin), client_for(colleague)
    client.post(f"/people/{colleague.pk}/rights/", {"level": "editor"})
    assert theirs.get("/").wsgi_request.actor.level == "editor"
    assert theirs.post(f"/people/{colleague.pk}/rights/", {"level": "administrator"}).status_code == 403
    assert api_for("DSO", admin.party, level="editor").post(f"/api/v1/people/{admin.pk}/remove/").status_code == 403
    assert api_for("DSO", admin.party).post(f"/api/v1/people/{colleague.pk}/remove/").status_code == 204
    assert texts(theirs.get("/"), "//h1") == ["Your account has no role"]


@pytest.mark.parametrize(
    ("role", "step"), [("FSP", "lower"), ("FSP", "remove"), *(("operator", s) for s in STEPS_DOWN)]
)
def test_the_last_active_administrator_stays(role, step):
    last = make.member(role)
    make.member(role, last.party, level="editor")
    make.member(role, last.party, user=make.User.objects.create(email="gone@example.org", is_active=False))
    with pytest.raises(Refused, match="last administrator"):
        STEPS_DOWN[step](last.actor, last)
    make.member(role, last.party)
    STEPS_DOWN[step](last.actor, last)


@pytest.mark.django_db(transaction=True)
def test_two_administrators_who_leave_at_once_cannot_both_go():
    first = make.member("FSP")
    second = make.member("FSP", first.party)

    def leave():
        try:
            STEPS_DOWN["remove"](second.actor, second)
        finally:
            connection.close()

    def someone_waits():
        with connection.cursor() as cursor:
            cursor.execute("SELECT count(*) FROM pg_locks WHERE NOT granted")
            return cursor.fetchone()[0]

    with ThreadPoolExecutor() as pool:
        with transaction.atomic():
            STEPS_DOWN["remove"](first.actor, first)
            racing = pool.submit(leave)
            eventually(lambda: racing.done() or someone_waits(), "the second is under way")
        with pytest.raises(Refused, match="last administrator"):
            racing.result()
    assert Membership.objects.get() == second


@pytest.mark.parametrize("step", STEPS_DOWN)
def test_someone_who_steps_down_loses_their_open_invitations_and_any_request_under_way(step):
    def send():
        invite(actor=actor, party=actor.party, role=actor.role, email="a@b.example", level=Level.READER, now=now)

    admin, now = make.member("FSP"), timezone.now()
    actor = admin.actor
    make.member("FSP", admin.party)
    send()
    STEPS_DOWN[step](COMMAND_LINE, admin)
    assert Invitation.objects.get().state == "withdrawn"
    with pytest.raises(PermissionDenied):
        send()


def test_the_operator_shuts_out_a_partys_last_administrator_and_is_asked_for_a_new_one():
    def todos():
        return [todo["title"] for todo in api.get("/api/v1/todos/").json()["results"]]

    admin, api = make.member("FSP"), api_for("operator")
    theirs, wanted = client_for(admin), f"Invite an administrator for {admin.party}"
    assert api.post(f"/api/v1/accounts/{admin.user_id}/deactivate/", {"reason": "Stolen"}).json()["active"] is False
    assert (theirs.get("/").status_code, wanted in todos()) == (302, True)
    assert api.post(f"/api/v1/accounts/{admin.user_id}/reactivate/").json()["active"] is True
    assert wanted not in todos()


def test_a_regulators_people_are_managed_by_the_operator_alone():
    regulator = make.member("regulator")
    assert client_for(regulator).post(f"/people/{regulator.pk}/remove/").status_code == 403
    assert client_for(make.member("operator")).post(f"/people/{regulator.pk}/remove/").status_code == 302
    assert not regulator.party.memberships.exists()


@pytest.mark.parametrize("step", STEPS_DOWN)
def test_a_demo_account_cannot_be_taken_away(step):
    account = create_demo_account(make.party("FSP"), "FSP")
    make.member("FSP", account.party)
    with pytest.raises(Refused, match="one-click"):
        STEPS_DOWN[step](COMMAND_LINE, account)
