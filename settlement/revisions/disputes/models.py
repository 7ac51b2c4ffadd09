import pgtrigger
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among
from foundation.history import tracked
from registry import labels
from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.models import DeliveryPoint, Party
from registry.terms import Role
from settlement.activations.models import Activation
from settlement.runs.models import Run


class Outcome(models.TextChoices):
    OPEN = "open", pgettext_lazy("state of a dispute", "Open")
    UPHELD = "upheld", pgettext_lazy("state of a dispute", "Upheld")
    CORRECTED = "corrected", pgettext_lazy("state of a dispute", "Upheld and corrected")
    REJECTED = "rejected", pgettext_lazy("state of a dispute", "Rejected")
    WITHDRAWN = "withdrawn", pgettext_lazy("state of a dispute", "Withdrawn")


PENDING = (Outcome.OPEN, Outcome.UPHELD)


@tracked()
class Dispute(Guarded):
    """About one point's volume in one activation, as one run published it."""

    fsp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("FSP"))
    activation = models.ForeignKey(Activation, models.PROTECT, related_name="+", verbose_name=_("activation"))
    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    run = models.ForeignKey(Run, models.PROTECT, related_name="+", verbose_name=_("run"))
    first_day = models.DateField(_("month"))
    # Sums of quarter-hour watts.
    published_sum = models.BigIntegerField(_("published volume"))
    claimed_sum = models.BigIntegerField(_("the FSP's figure"), null=True, blank=True)
    reason = models.TextField(_("reason"))
    state = models.CharField(_("state"), max_length=10, choices=Outcome, default=Outcome.OPEN)
    opened_at = models.DateTimeField(_("opened"))
    due_on = models.DateField(_("deadline"))
    decision = models.TextField(_("reasons for the decision"), blank=True)
    decided_at = models.DateTimeField(_("decided"), null=True, blank=True)
    withdrawn_at = models.DateTimeField(_("withdrawn"), null=True, blank=True)
    correction = models.ForeignKey(Run, models.PROTECT, "+", null=True, blank=True, verbose_name=_("correction"))

    class Meta:
        verbose_name = _("dispute")
        verbose_name_plural = _("disputes")
        constraints = [
            among("dispute_state", "state", Outcome),
            models.UniqueConstraint(
                name="one_pending_dispute",
                fields=["activation", "delivery_point", "first_day"],
                condition=Q(state__in=["open", "upheld"]),
            ),
            models.CheckConstraint(
                name="dispute_decided_with_reasons",
                condition=Q(state__in=["open", "withdrawn"]) | (~Q(decision="") & Q(decided_at__isnull=False)),
            ),
            models.CheckConstraint(
                name="dispute_corrected_by_a_run",
                condition=Q(state="corrected", correction__isnull=False) | (~Q(state="corrected") & Q(correction=None)),
            ),
        ]

    def __str__(self) -> str:
        return gettext("Dispute %d") % (self.pk or 0)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "delivery_point__head_point__") | {Role.FSP: Q(fsp=actor.party)}

    @property
    def decider(self) -> Party:
        return self.delivery_point.head_point.dso


class DisputeMessage(Guarded):
    dispute = models.ForeignKey(Dispute, models.PROTECT, related_name="messages")
    party = models.ForeignKey(Party, models.PROTECT, related_name="+")
    role = models.CharField(max_length=10, choices=labels.ROLES)
    text = models.TextField()
    written_at = models.DateTimeField()

    class Meta:
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        return f"{self.dispute}, {self.party}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(Dispute.grants(actor), Q(dispute__in=Dispute.visible_to(actor).values("pk")))
