"""Hands the outbox's mail to the SMTP server."""

import smtplib
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from email.utils import parseaddr

from celery import current_app
from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db import transaction
from kombu.exceptions import OperationalError as BrokerError

from foundation.outbox.models import Mail

# The waits double from a minute, so the last attempt comes 34 hours after the first.
MOST_ATTEMPTS = 12
FIRST_WAIT = timedelta(minutes=1)
# Then other tasks get their turn.
BATCH = 200
_MAX_ERROR_LENGTH = 500


def wake_a_worker() -> None:
    """If no worker can be reached, the scheduler's next sweep finds the mail."""
    # A command that queues no work has not set up the hub's broker.
    if current_app.conf.broker_url:
        with suppress(BrokerError, OSError), current_app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            current_app.send_task("foundation.tasks.send_mail", connection=broker, retry=False)


def send_due(clock: Callable[[], datetime]) -> bool:
    """Returns whether more may be due. A mail is locked while it is sent, so no other worker takes it too."""
    due = Mail.objects.filter(sent_at=None, due_at__lte=clock()).order_by("due_at", "pk")
    server = get_connection()
    unreachable = None
    try:
        for _number in range(BATCH):
            with transaction.atomic():
                if not (mail := due.select_for_update(skip_locked=True).first()):
                    return False
                # The rest of the batch need not each wait for a server that is down.
                unreachable = unreachable or _connect(server)
                error = unreachable or _hand_over(mail, server)
                _record(mail, error, final=not unreachable and _is_final(error), now=clock())
    finally:
        _hang_up(server)
    return True


def _connect(server: BaseEmailBackend) -> Exception | None:
    try:
        server.open()
    except (OSError, UnicodeError) as error:
        return error
    return None


def _hand_over(mail: Mail, server: BaseEmailBackend) -> Exception | None:
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    headers = {
        # The same at each attempt, so that a mailbox can drop a copy that a crash caused.
        "Message-ID": f"<{mail.pk}.{mail.created_at.timestamp():f}@{domain}>",
        "Auto-Submitted": "auto-generated",
    }
    try:
        EmailMessage(mail.subject, mail.body, to=[mail.to], headers=headers, connection=server).send()
    except (OSError, ValueError) as error:
        _hang_up(server)
        return error
    return None


def _hang_up(server: BaseEmailBackend) -> None:
    with suppress(OSError):
        server.close()


def _is_final(error: Exception | None) -> bool:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _words in error.recipients.values())
    return isinstance(error, ValueError)


def _record(mail: Mail, error: Exception | None, *, final: bool, now: datetime) -> None:
    mail.attempts += 1
    if error is None:
        mail.sent_at, mail.due_at, mail.error, mail.body = now, None, "", ""
    else:
        mail.error = _in_words(error).replace("\0", "")[:_MAX_ERROR_LENGTH]
        mail.due_at = None if final or mail.attempts >= MOST_ATTEMPTS else now + FIRST_WAIT * 2 ** (mail.attempts - 1)
    mail.save()


def _in_words(error: Exception) -> str:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code, words = next(iter(error.recipients.values()))
        return f"{code} {words.decode(errors='replace')}"
    return str(error) or type(error).__name__
