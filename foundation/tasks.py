"""Sending mail and clearing out, as Celery tasks."""

from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from foundation.outbox.operations import delete_old_mail, mail_is_sent
from foundation.outbox.sending import send_due, wake_a_worker


@shared_task
def send_mail() -> None:
    if mail_is_sent() and send_due(timezone.now):
        wake_a_worker()


@shared_task
def clear_out() -> None:
    SessionStore.clear_expired()
    delete_old_mail(timezone.now())
