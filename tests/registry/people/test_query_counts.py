import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from registry.admission.operations import apply, confirm_application
from registry.invitations.operations import invite
from registry.tokens.operations import mint
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for

LISTS = ["people", "tokens", "applications", "notices", "outbox", "todos"]


@pytest.mark.django_db
@pytest.mark.usefixtures("mail_arrives")
def test_the_lists_take_as_many_queries_for_many_rows_as_for_few():
    def add():
        member, now = make.member("FSP"), timezone.now()
        party, email = member.party, f"to.{member.user.email}"
        mint(party, "FSP", level="reader", name="A", by=member.user, now=now)
        invite(actor=member.actor, party=party, role="FSP", email=email, level="reader", now=now)
        company = {"enterprise_number": party.enterprise_number, "name": "A", "roles": ["BRP"]}
        confirm_application(secret=apply(**company, applicant="A", email=email, note="", now=now), now=now)

    def count(client, url):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url).status_code == 200
        return len(queries)

    def counts():
        pages = {name: count(portal, f"/{name}/") for name in [*LISTS, "people/accounts"]}
        return pages, {name: count(api, f"/api/v1/{name}/") for name in [*LISTS, "accounts", "invitations"]}

    portal, api = client_for(make.member("operator")), api_for("operator")
    add()
    few = counts()
    add(), add()
    assert counts() == few
