import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import connection, transaction
from django.utils import timezone

from foundation import tasks
from foundation.models import Mail
from foundation.outbox.operations import KEPT, post_mail, retry_failed_mail, stuck_mail
from foundation.outbox.sending import MOST_ATTEMPTS, send_due
from foundation.problems import Refused
from tests.support.accounts import MailServer
from tests.support.hub import PATIENCE

pytestmark = pytest.mark.django_db


@pytest.fixture
def server(settings):
    server = MailServer()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    settings.DEFAULT_FROM_EMAIL = "FlexHub <hub@example.org>"
    return server


def post(to="a@example.org", subject="Hello", body="Text"):
    return post_mail(to=to, subject=subject, body=body)


def test_a_mail_leaves_once_as_plain_text_and_its_body_is_wiped(server):
    post(subject="Liège\r\nBcc: spy@example.org\u2028<b>x</b>", body="=1+1 <b>x</b>\n.\nhttp://hub.example/join/é/")
    with server.running():
        tasks.send_mail()
        tasks.send_mail()
    [(recipients, message)] = server.received
    assert (recipients, message["Bcc"], message.get_content_type()) == (["a@example.org"], None, "text/plain")
    assert message["Subject"] == "Liège Bcc: spy@example.org <b>x</b>"
    assert message.get_content().splitlines() == ["=1+1 <b>x</b>", ".", "http://hub.example/join/é/"]
    assert list(Mail.objects.values_list("state", "body")) == [("sent", "")]


@pytest.mark.parametrize("to", ["a@example.org\r\nBcc: b@example.org", "a@example.org, b@example.org", ""])
def test_a_mail_has_one_address(to):
    with pytest.raises(Refused):
        post(to)


def test_a_server_that_is_down_is_tried_at_doubling_intervals_then_given_up_until_asked_again(server):
    mail, now, waits = post(), timezone.now(), []
    for _attempt in range(MOST_ATTEMPTS):
        send_due(lambda now=now: now)
        mail.refresh_from_db()
        if mail.due_at:
            send_due(lambda: mail.due_at - timedelta(seconds=1))
            waits.append((mail.due_at - now) // timedelta(minutes=1))
            now = mail.due_at
    assert waits == [2**number for number in range(MOST_ATTEMPTS - 1)]
    assert (mail.state, mail.body, "refused" in mail.error) == ("failed", "Text", True)
    assert retry_failed_mail(timezone.now()) == 1
    with server.running():
        send_due(timezone.now)
    assert len(server.received) == 1


def test_a_refused_address_holds_up_no_other_mail(server):
    server.refusals = {"gone@example.org": "550 No such user", "busy@example.org": "451 Later"}
    for to in [*server.refusals, "a@example.org"]:
        post(to)
    with server.running():
        send_due(timezone.now)
    assert list(Mail.objects.order_by("pk").values_list("state", "error")) == [
        ("failed", "550 No such user"),
        ("retrying", "451 Later"),
        ("sent", ""),
    ]
    assert stuck_mail(timezone.now()).count() == 2


def test_nothing_is_sent_in_the_clear_when_tls_is_asked_for(server, settings):
    settings.EMAIL_USE_TLS = True
    post(), post()
    with server.running():
        send_due(timezone.now)
    assert (server.received, set(Mail.objects.values_list("state", flat=True))) == ([], {"retrying"})


def test_without_a_server_mail_waits_untouched():
    post()
    tasks.send_mail()
    assert Mail.objects.get().state == "waiting"


def test_one_transaction_wakes_a_worker_once_and_a_rolled_back_one_not_at_all(server):
    with transaction.atomic():
        post()
        transaction.set_rollback(True)
    assert (connection.run_on_commit, Mail.objects.count()) == ([], 0)
    post(), post()
    assert len(connection.run_on_commit) == 1


@pytest.mark.django_db(transaction=True)
def test_a_mail_that_one_worker_is_sending_is_left_alone_by_another(server):
    Mail.objects.create(to="a@example.org", subject="Hello", body="Text")
    arrived, go_on = threading.Event(), threading.Event()
    server.on_mail = lambda: (arrived.set(), go_on.wait(PATIENCE))

    def worker():
        try:
            send_due(timezone.now)
        finally:
            connection.close()

    with server.running(), ThreadPoolExecutor() as pool:
        first = pool.submit(worker)
        try:
            assert arrived.wait(PATIENCE)
            pool.submit(worker).result()
        finally:
            go_on.set()
        first.result()
    assert (len(server.received), Mail.objects.get().attempts) == (1, 1)


def test_old_mail_and_expired_sessions_are_cleared_out():
    now, minute = timezone.now(), timedelta(minutes=1)
    for name, shift in (("old", -minute), ("new", minute)):
        Mail.objects.filter(pk=post(subject=name).pk).update(created_at=now - KEPT + shift)
        Session.objects.create(session_key=name, expire_date=now + shift)
    tasks.clear_out()
    assert (Mail.objects.get().subject, Session.objects.get().pk) == ("new", "new")


def test_the_scheduler_sweeps_the_outbox_and_clears_out(settings):
    scheduled = {entry["task"] for entry in settings.CELERY_BEAT_SCHEDULE.values()}
    assert {tasks.send_mail.name, tasks.clear_out.name} <= scheduled
