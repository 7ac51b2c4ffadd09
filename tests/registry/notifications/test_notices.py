import pytest
from django.utils.translation import get_language

from foundation.models import Mail
from registry.models import User
from registry.notifications.operations import notify
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, csv_rows, rows, texts

pytestmark = pytest.mark.django_db


def tell(party, role):
    notify(party, role, lambda: f"<b>x</b> in {get_language()}", lambda: "=1+1", path="/parties/")


def unread(page):
    return texts(page, "//a[contains(@class, 'bell')]/span")


def test_the_people_in_that_role_are_mailed_in_their_own_language_and_nobody_else():
    party = make.party("FSP", "supplier", email="office@example.org")
    dutch, plain, gone = (make.member("FSP", party) for _ in range(3))
    make.member("supplier", party), make.member("FSP")
    User.objects.filter(pk=dutch.user_id).update(language="nl")
    User.objects.filter(pk=gone.user_id).update(is_active=False)
    tell(party, "FSP")
    assert dict(Mail.objects.values_list("to", "subject")) == {
        dutch.user.email: "<b>x</b> in nl",
        plain.user.email: "<b>x</b> in en",
    }
    assert Mail.objects.first().body.startswith("=1+1\n\nhttp://127.0.0.1:8000/parties/\n")


def test_a_role_without_accounts_is_mailed_at_the_partys_own_address():
    tell(make.party("FSP", email="office@example.org"), "FSP")
    tell(make.party("FSP"), "FSP")
    assert Mail.objects.get().to == "office@example.org"


def test_each_person_has_their_own_unread_count_which_a_regulator_clears_by_looking():
    one = make.member("regulator")
    client, colleague = client_for(one), client_for(make.member("regulator", one.party))
    for _number in range(27):
        tell(one.party, "regulator")
    assert unread(client.get("/")) == ["27"]
    page = client.get("/notices/")
    assert (unread(page), rows(page)[0][::2]) == (["2"], ["<b>x</b> in en=1+1", "New"])
    assert len(rows(client.get("/notices/?unread=True"))) == 2
    assert (unread(client.get("/")), unread(colleague.get("/"))) == ([], ["27"])
    assert csv_rows(client.get("/notices/?export=csv"))[1][:2] == ["<b>x</b> in en", "'=1+1"]


def test_all_can_be_marked_as_read_at_once():
    member = make.member("FSP")
    tell(member.party, "FSP")
    client = client_for(member)
    client.post("/notices/read/")
    assert unread(client.get("/")) == []


def test_the_api_gives_a_roles_own_notices_in_the_language_asked_for():
    party = make.party("FSP", "supplier")
    tell(party, "FSP")
    [notice] = api_for("FSP", party).get("/api/v1/notices/", headers={"Accept-Language": "fr-BE"}).json()["results"]
    assert notice["title"] == "<b>x</b> in fr"
    for other in (api_for("supplier", party), api_for("operator")):
        assert other.get(f"/api/v1/notices/{notice['id']}/").status_code == 404
