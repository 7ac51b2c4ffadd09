from datetime import datetime

from django.db.models import QuerySet

from foundation.outbox.models import Mail
from foundation.outbox.operations import retry_failed_mail
from registry.access import Actor
from registry.terms import Role


def outbox_for(actor: Actor) -> QuerySet[Mail]:
    """The operator sees where mail goes and whether it left. What it says is for its reader."""
    mail = Mail.objects.defer("subject", "body")
    return mail if actor.role is Role.OPERATOR else mail.none()


def retry_mail(*, actor: Actor, now: datetime) -> int:
    actor.must_be(Role.OPERATOR)
    return retry_failed_mail(now)
