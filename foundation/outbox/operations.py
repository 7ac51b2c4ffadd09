from datetime import datetime, timedelta

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import connection, transaction
from django.db.models import Q, QuerySet
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from foundation.outbox.models import Mail
from foundation.problems import Refused

MAX_ADDRESS_LENGTH = 254
MAX_SUBJECT_LENGTH = 200
# Mail that no worker has taken by then is stuck.
PATIENCE = timedelta(minutes=10)
KEPT = timedelta(days=30)


def mail_is_sent() -> bool:
    return bool(settings.EMAIL_HOST)


def mail_arrives() -> bool:
    """Whether a link in a mail gets to its reader: the demo shows its mail in the portal."""
    return mail_is_sent() or settings.DEMO


def clean_address(text: str) -> str:
    address = text.strip()
    try:
        validate_email(address if len(address) <= MAX_ADDRESS_LENGTH and address.isprintable() else "")
    except ValidationError as error:
        raise Refused(_("'%s' is not an e-mail address.") % text[:80], field="email") from error
    return address


def post_mail(*, to: str, subject: str, body: str) -> Mail:
    """It leaves only if the caller's transaction commits. The body is wiped then, so it may hold a one-time link."""
    one_line = Truncator(" ".join(subject.split())).chars(MAX_SUBJECT_LENGTH)
    mail = Mail.objects.create(to=clean_address(to), subject=one_line, body=body)
    _send_after_commit()
    return mail


def stuck_mail(now: datetime) -> QuerySet[Mail]:
    return Mail.objects.filter(Q(attempts__gt=0) | Q(due_at__lt=now - PATIENCE), sent_at=None)


@transaction.atomic
def retry_failed_mail(now: datetime) -> int:
    count = Mail.objects.filter(sent_at=None, attempts__gt=0).update(attempts=0, due_at=now)
    _send_after_commit()
    return count


def delete_old_mail(now: datetime) -> None:
    Mail.objects.filter(created_at__lt=now - KEPT).delete()


def _send_after_commit() -> None:
    if mail_is_sent() and all(waiting[1] is not _wake_a_worker for waiting in connection.run_on_commit):
        transaction.on_commit(_wake_a_worker)


def _wake_a_worker() -> None:
    # Loaded late, to keep commands quick.
    from foundation.outbox.sending import wake_a_worker

    wake_a_worker()
