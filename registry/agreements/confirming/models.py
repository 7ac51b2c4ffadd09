from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry.access import Actor, Grants, Guarded
from registry.agreements.documents.models import Document
from registry.agreements.models import NEVER_CHANGES, Agreement, with_the_agreement
from registry.parties.models import Party


@tracked()
class Confirmation(Guarded):
    """The TSO's word that the name and e-mail address in one text are the grid user's."""

    agreement = models.ForeignKey(Agreement, models.PROTECT, "+", verbose_name=_("agreement"))
    text = models.OneToOneField(Document, models.PROTECT, related_name="+", verbose_name=_("text"))
    tso = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("TSO"))
    confirmed_at = models.DateTimeField(_("confirmed"))

    class Meta:
        verbose_name = _("confirmation of the grid user")
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return str(self.tso)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_agreement(actor)


class Verdict(models.TextChoices):
    WAITING = "waiting", _("Waiting for the TSO")
    ACCEPTED = "accepted", _("Accepted")
    REJECTED = "rejected", _("Rejected")
    REPLACED = "replaced", _("Replaced")


@tracked()
class PaperSignature(Guarded):
    """A scan that a supplier offers as the grid user's signature of one text. It is none until the TSO accepts it."""

    agreement = models.ForeignKey(Agreement, models.PROTECT, "+", verbose_name=_("agreement"))
    text = models.ForeignKey(Document, models.PROTECT, "+", verbose_name=_("text"))
    scan = models.ForeignKey(Document, models.PROTECT, "+", verbose_name=_("scan"))
    signer = models.CharField(_("signed by"), max_length=100)
    due_on = models.DateField(_("due"))
    verdict = models.CharField(_("state"), max_length=10, choices=Verdict, default=Verdict.WAITING)

    class Meta:
        verbose_name = _("signature on paper")
        constraints = [
            models.UniqueConstraint(name="one_paper_signature_waits", fields=["text"], condition=Q(verdict="waiting"))
        ]

    def __str__(self) -> str:
        return self.signer

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_agreement(actor)
