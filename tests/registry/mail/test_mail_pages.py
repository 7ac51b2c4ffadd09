import pytest

from foundation.models import Mail
from foundation.outbox.operations import post_mail
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts

pytestmark = pytest.mark.django_db


def todos(client):
    return [title for title in texts(client.get("/todos/"), "//main//li//a") if "mail" in title]


def test_the_operator_sees_that_mail_failed_but_never_what_it_says(settings):
    operator = client_for(make.member("operator"))
    post_mail(to="a@example.org", subject="Private", body="Private")
    assert todos(operator) == ["Set up a mail server"]
    settings.EMAIL_HOST = "127.0.0.1"
    assert todos(operator) == []
    Mail.objects.update(attempts=1, due_at=None, error="550 No such user")
    assert todos(operator) == ["Find out why 1 mail has not left"]
    assert rows(page := operator.get("/outbox/"))[0][2:] == ["Given up", "1", "550 No such user"]
    assert "Private" not in page.text + api_for("operator").get("/api/v1/outbox/").text
    operator.post("/outbox/retry/")
    assert Mail.objects.get().state == "waiting"
    other = api_for("TSO", make.party("TSO"))
    assert (other.get("/api/v1/outbox/").json()["count"], other.post("/api/v1/outbox/retry/").status_code) == (0, 403)


def test_only_the_demo_has_a_mailbox_and_it_links_only_to_the_hub(client, settings):
    body = "<b>x</b> http://127.0.0.1:1/parties/?q=1 https://a.invalid/none/ http://a.invalid//a.invalid/"
    post_mail(to="a@example.org", subject="Hello", body=body)
    assert client.get("/demo/mail/").status_code == 404
    settings.DEMO = True
    assert "/demo/mail/" in texts(client.get("/accounts/login/"), "//@href")
    page = client.get("/demo/mail/")
    assert texts(page, "//article//@href") == ["/parties/?q=1"]
    assert texts(page, "//article/p") == [body.replace(":1/", ":8000/")]
    assert texts(client.get("/demo/mail/?to=b@"), "//article") == []
