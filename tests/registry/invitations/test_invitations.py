from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from foundation.problems import Refused
from registry.invitations import operations
from registry.invitations.accepting import behind_link
from registry.models import Invitation, Membership, Party, User
from tests.support import factories as make
from tests.support.accounts import last_mail, mailed_path
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("mail_arrives", "quick_hashes")]
EMAIL = "new@example.org"
NEW = {"name": "Desk", "password": make.PASSWORD, "again": make.PASSWORD}


@pytest.fixture
def admin():
    return make.member("FSP", make.party("FSP", "supplier"))


def invite(member, email=EMAIL, level="reader"):
    return client_for(member).post("/invitations/new/", {"email": email, "level": level}, follow=True)


def test_a_link_makes_an_account_once_and_is_stored_only_as_a_hash(client, admin):
    page = invite(admin, " New@Example.org ", "editor")
    link = mailed_path(EMAIL)
    assert link not in page.text
    assert [row[:2] for row in rows(page, "invitations")] == [[EMAIL, "Editor"]]
    assert link.split("/")[2] not in str([*Invitation.objects.values(), *Invitation.pgh_event_model.objects.values()])

    assert "too short" in client.post(link, NEW | {"password": "short", "again": "short"}).text
    assert "differ" in client.post(link, NEW | {"again": "another"}).text
    joined = client.post(link, NEW, follow=True).wsgi_request.membership
    assert (joined.user.email, joined.party, joined.role, joined.level) == (EMAIL, admin.party, "FSP", "editor")
    assert Client().post(link, NEW).status_code == 404
    assert last_mail(admin.user.email).subject == "Desk has joined"


def test_someone_with_an_account_must_log_in_and_then_acts_for_both_parties(client, admin):
    person = make.member("BRP", password="their own password")
    invite(admin, person.user.email)
    link = mailed_path(person.user.email)
    for stranger in (client, client_for(admin)):
        assert "Log in with it to accept" in stranger.post(link, NEW).text
    assert User.objects.get(pk=person.user_id).check_password("their own password")
    request = client_for(person).post(link, follow=True).wsgi_request
    assert ([one.role for one in request.memberships], request.actor.party) == (["BRP", "FSP"], admin.party)
    assert "already has this role" in invite(admin, person.user.email).text


def test_a_link_ends_after_seven_days_or_when_replaced_withdrawn_or_the_role_is_lost(admin):
    def new_link():
        invite(admin)
        return mailed_path(EMAIL).split("/")[2]

    first, end = new_link(), Invitation.objects.get().created_at + timedelta(days=7)
    assert (len(behind_link(first, end - timedelta(seconds=1))), behind_link(first, end)) == (1, [])
    second = new_link()
    assert behind_link(first, timezone.now()) == []
    client_for(admin).post(f"/invitations/{behind_link(second, timezone.now())[0].pk}/withdraw/")
    assert behind_link(second, timezone.now()) == []
    third = new_link()
    Party.objects.update(roles=["supplier"])
    assert behind_link(third, timezone.now()) == []


def test_without_a_mail_server_the_sender_sees_the_link_once(client, admin, settings):
    settings.EMAIL_HOST, settings.BASE_URL = "", "https://hub.example/"
    [link] = texts(invite(admin), "//*[@id='secret']")
    assert link.startswith("https://hub.example/join/")
    assert "/join/" not in client_for(admin).get(f"/invitations/{Invitation.objects.get().pk}/").text
    client.post(link.removeprefix("https://hub.example"), NEW)
    assert not Membership.objects.get(user__email=EMAIL).user.email_proven


def test_an_administrator_invites_only_to_their_own_party_and_role_and_the_operator_to_any(admin):
    def status(api, **body):
        return api.post("/api/v1/invitations/", {"email": EMAIL, "level": "administrator", **body}).status_code

    own, operator, regulator = api_for("FSP", admin.party), api_for("operator"), make.party("regulator")
    assert status(own) == 201
    assert status(own, role="supplier") == status(own, role="operator", party=None) == 403
    assert status(own, party=make.party("FSP").enterprise_number) == 403
    assert status(api_for("FSP", admin.party, level="editor")) == status(api_for("regulator", regulator)) == 403
    assert status(operator) == status(operator, role="regulator", party=regulator.enterprise_number) == 201
    assert status(operator, role="DSO", party=regulator.enterprise_number) == status(operator, role="FSP") == 400
    assert api_for("supplier", admin.party).get("/api/v1/invitations/").json()["count"] == 0


def test_invitations_are_limited_per_day(admin, monkeypatch):
    def send(now):
        operations.invite(actor=admin.actor, party=admin.party, role="FSP", email=EMAIL, level="reader", now=now)

    monkeypatch.setattr(operations, "MOST_PER_DAY", 1)
    send(now := timezone.now())
    with pytest.raises(Refused, match="in a day"):
        send(now + timedelta(hours=23))
    send(now + timedelta(days=1))
