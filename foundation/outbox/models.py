from enum import StrEnum

from django.db import models
from django.db.models import Case, Q, When
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class State(StrEnum):
    WAITING = "waiting"
    RETRYING = "retrying"
    FAILED = "failed"
    SENT = "sent"


class Mail(models.Model):
    """Plain text, so that nothing a user typed can be taken for markup."""

    to = models.EmailField(_("to"))
    subject = models.TextField(_("subject"))
    body = models.TextField()
    created_at = models.DateTimeField(_("written"), auto_now_add=True, db_index=True)
    sent_at = models.DateTimeField(_("sent"), null=True)
    attempts = models.PositiveSmallIntegerField(_("attempts"), default=0)
    # Empty once it is sent or given up.
    due_at = models.DateTimeField(_("next attempt"), null=True, default=timezone.now)
    error = models.TextField(_("last error"), blank=True)
    state = models.GeneratedField(
        verbose_name=_("state"),
        expression=Case(
            When(sent_at__isnull=False, then=models.Value(str(State.SENT))),
            When(due_at=None, then=models.Value(str(State.FAILED))),
            When(attempts=0, then=models.Value(str(State.WAITING))),
            default=models.Value(str(State.RETRYING)),
        ),
        output_field=models.CharField(max_length=10),
        db_persist=True,
    )

    class Meta:
        verbose_name = _("mail")
        indexes = [models.Index(name="mail_unsent", fields=["due_at"], condition=Q(sent_at=None))]

    def __str__(self) -> str:
        return self.subject
