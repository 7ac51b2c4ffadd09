from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError
from django.urls import reverse
from django.utils import timezone

from foundation.problems import Refused
from registry.models import Token
from registry.notifications.models import Notification
from registry.tokens.operations import revoke_all
from settlement.sftp import operations
from settlement.sftp.host_keys import identities, private_keys
from settlement.sftp.models import HostKey, SftpKey
from tests.support import factories as make
from tests.support.accounts import last_mail
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts
from tests.support.sftp import key_of, new_pair, public

pytestmark = pytest.mark.django_db


def test_an_editor_uploads_a_key_learns_how_to_connect_and_revokes_it_and_the_administrator_hears(settings):
    settings.SFTP_URL = "sftp://files.hub.example:2022"
    administrator = make.member("supplier")
    client = client_for(make.member("supplier", administrator.party, level="editor"))
    pair = new_pair(comment="billing@desk")
    file = SimpleUploadedFile("key.pub", public(pair, "rfc4716").encode("utf-16"))

    page = client.post(reverse("add-sftp-key"), {"file": file, "days": 30}, follow=True)
    ((name, kind, *_, state),) = rows(page)
    assert (name, kind, state) == ("billing@desk", "Ed25519", "Active")
    user = f"{administrator.party.enterprise_number}-supplier"
    assert texts(page, "//*[@id='command']") == [f"sftp -i flexhub_key -P 2022 {user}@files.hub.example"]
    assert all(identity.fingerprint in page.text for identity in identities())
    assert pair.get_fingerprint() in last_mail(administrator.user.email).body

    again = client.post(reverse("add-sftp-key"), {"public_key": public(pair), "days": 30})
    assert "You already have this key" in again.text
    assert texts(again, "//textarea") == [public(pair).strip()]

    key = SftpKey.objects.get()
    page = client.post(reverse("revoke-sftp-key", args=[key.pk]), follow=True)
    assert "Added an SFTP key" in page.text
    assert "Revoked an SFTP key" in page.text
    assert "was revoked" in last_mail(administrator.user.email).subject
    assert "already expired or revoked" in client.post(reverse("revoke-sftp-key", args=[key.pk])).text


def test_a_private_key_is_neither_stored_nor_shown_again():
    member, pair = make.member("FSP"), new_pair()
    private, client = pair.export_private_key().decode(), client_for(member)
    url = reverse("add-sftp-key")
    answers = [
        client.post(url, {"public_key": private, "days": 1}),
        client.post(url, {"public_key": private, "days": "wrong"}),
        client.post(url, {"file": SimpleUploadedFile("id", private.encode()), "days": 1}),
        client.post(url, {"public_key": public(pair), "name": private[:100], "days": 1}),
        api_for("FSP", member.party).post(reverse("api-sftp-keys-list"), {"public_key": private}),
    ]
    for answer in answers:
        assert "This is a private key" in answer.text
        assert not [line for line in private.splitlines() if line[:40] in answer.text]
    assert "Either paste" in client.post(url, {"days": 1}).text
    assert not SftpKey.objects.exists()


def test_a_key_added_with_a_token_ends_no_later_than_it():
    api = api_for("BRP", make.party("BRP"))
    added = api.post(reverse("api-sftp-keys-list"), {"public_key": public(new_pair()), "days": 730}).json()
    assert (added["state"], added["name"]) == ("active", "Ed25519")
    assert SftpKey.objects.get().expires_at == Token.objects.get().expires_at
    server = api.get(reverse("api-sftp-keys-server")).json()
    assert (server["host"], server["port"], server["user_name"]) == ("127.0.0.1", 2222, added["user_name"])

    assert operations.key_for(added["user_name"], added["fingerprint"], now=timezone.now())
    revoke_all(Token.objects.all(), timezone.now())
    assert operations.key_for(added["user_name"], added["fingerprint"], now=timezone.now()) is None


def test_a_key_works_until_the_moment_it_expires_and_its_party_is_warned_once_a_month_before():
    actor = make.actor("FSP")
    key, _short = key_of(actor, name="Long", days=100), key_of(actor, days=30)
    works = [
        operations.key_for(key.user_name, key.fingerprint, now=key.expires_at - timedelta(microseconds=before))
        for before in (1, 0)
    ]
    assert works == [key, None]
    last_day, first_day = timezone.localdate(key.expires_at), timezone.localdate()
    days = [first_day + timedelta(1), *(last_day - timedelta(days) for days in (31, 30, 30, 29))]
    assert list(map(operations.warn_of_expiry, days)) == [0, 0, 1, 0, 0]
    assert Notification.objects.latest("pk").title == "Replace the SFTP key “Long”"


def test_keys_are_limited_in_number_and_days_and_an_editor_revokes_only_its_own(monkeypatch):
    monkeypatch.setattr(operations, "MOST_ACTIVE", 2)
    first = make.member("FSP", level="editor")
    second = make.member("FSP", first.party, level="editor")
    for days in (0, 731):
        with pytest.raises(Refused, match="from 1 to 730 days"):
            key_of(first.actor, days=days)
    key, _other = key_of(first.actor, days=1), key_of(first.actor, days=730)
    with pytest.raises(Refused, match="at most 2 active keys"):
        key_of(second.actor)
    with pytest.raises(PermissionDenied):
        operations.revoke_key(actor=second.actor, key=key, now=timezone.now())

    first.delete()
    page = client_for(second).get(reverse("sftp-keys"), {"state": "suspended"})
    assert [row[-1] for row in rows(page)] == ["Suspended"] * 2
    assert key_of(second.actor, key.pair).fingerprint == key.fingerprint
    with pytest.raises(IntegrityError, match="sftp_key_of_a_receiver"):
        SftpKey.objects.update(role="TSO")


def test_the_host_keys_are_made_once_kept_encrypted_and_outlast_a_wrong_secret_key(settings, caplog):
    keys, secret = private_keys(), settings.SECRET_KEY
    assert (private_keys(), [identity.kind for identity in identities()]) == (keys, ["Ed25519", "ECDSA"])
    stored = " ".join(HostKey.objects.values_list("encrypted", flat=True))
    assert not [line for key in keys for line in key.decode().splitlines()[:3] if line in stored]

    settings.SECRET_KEY = "another"
    assert not set(private_keys()) & set(keys)
    assert "has new host keys" in caplog.text
    settings.SECRET_KEY = secret
    assert private_keys() == keys
