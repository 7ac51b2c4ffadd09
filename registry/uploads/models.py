from datetime import datetime, timedelta

from django.db import models
from django.db.models import Exists, OuterRef, Q, Value
from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.access import Actor, Grants, Guarded
from registry.accounts.models import User
from registry.parties.models import Party

KEPT_WAITING = timedelta(days=7)


class UploadState(models.TextChoices):
    CHECKING = "checking", _("Being checked")
    READY = "ready", _("Ready to confirm")
    REFUSED = "refused", _("Has errors")
    PASSED = "passed", _("Dry run passed")
    STORING = "storing", _("Being stored")
    STORED = "stored", _("Stored")
    DISCARDED = "discarded", _("Discarded")
    EXPIRED = "expired", _("Expired")
    FAILED = "failed", _("Failed")


BUSY = (UploadState.CHECKING, UploadState.STORING)
# Only in these states is the file itself kept.
OPEN = (*BUSY, UploadState.READY)
# The file was read to its end, and what was found still stands.
ANSWERED = (UploadState.READY, UploadState.PASSED, UploadState.STORED)


class Upload(Guarded):
    kind = models.CharField(_("kind"), max_length=40)
    party = models.ForeignKey(Party, models.PROTECT, "+", null=True, verbose_name=_("party"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    state = models.CharField(_("state"), max_length=10, choices=UploadState, default=UploadState.CHECKING)
    dry_run = models.BooleanField(_("dry run"), default=False)
    language = models.CharField(_("language"), max_length=8)

    name = models.CharField(_("file"), max_length=255)
    size = models.PositiveBigIntegerField(_("size"))
    sha256 = models.CharField(max_length=64)
    location = models.CharField(max_length=100)  # in Django's storage

    sent_at = models.DateTimeField(_("sent"))
    sent_by = models.CharField(_("sent by"), max_length=500)
    # Whoever took the last step, and so answers for what is stored.
    user = models.ForeignKey(User, models.PROTECT, "+", null=True)
    token_id = models.BigIntegerField(null=True)
    confirmed_at = models.DateTimeField(_("confirmed"), null=True)
    closed_at = models.DateTimeField(_("closed"), null=True)

    attempts = models.PositiveSmallIntegerField(default=0)
    done = models.PositiveBigIntegerField(default=0)
    total = models.PositiveBigIntegerField(default=0)

    errors = models.PositiveBigIntegerField(_("errors"), default=0)
    new = models.PositiveBigIntegerField(_("new"), null=True)
    changed = models.PositiveBigIntegerField(_("changed"), null=True)
    unchanged = models.PositiveBigIntegerField(_("unchanged"), null=True)
    preview = models.JSONField(default=list)
    details = models.JSONField(default=dict)
    # What the file left open, and how that was read.
    assumptions = models.JSONField(default=list, db_default=Value([], models.JSONField()))
    basis = models.CharField(max_length=100, blank=True)
    # A confirmation found the register changed, and the preview is a new one.
    overtaken = models.BooleanField(default=False)

    class Meta:
        verbose_name = _("upload")
        indexes = [models.Index(name="upload_open", fields=["sent_at"], condition=Q(closed_at=None))]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return {actor.role: Q(party=actor.party, role=actor.role)}

    @property
    def expires_at(self) -> datetime:
        return self.sent_at + KEPT_WAITING


class Finding(Guarded):
    """An error in an upload, or a remark on something that it does besides storing its rows."""

    upload = models.ForeignKey(Upload, models.CASCADE, "findings")
    is_error = models.BooleanField()
    file = models.TextField(_("file"), blank=True, default="")  # if it is not the upload itself, but in it
    row = models.PositiveIntegerField(_("row"), null=True)
    column = models.TextField(_("column"), blank=True)
    message = models.TextField(_("message"))
    cause = models.PositiveIntegerField()  # the same for errors that differ only in their values

    def __str__(self) -> str:
        return self.message

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return {actor.role: Q(Exists(Upload.visible_to(actor).filter(pk=OuterRef("upload"))))}
