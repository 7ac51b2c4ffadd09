from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.constraints import among
from foundation.history import tracked
from onboarding.requests.models import Request, with_the_request
from onboarding.requests.queries import DECIDERS
from registry.access import Actor, Grants, Guarded
from registry.terms import Role


class Verdict(models.TextChoices):
    OPEN = "open", _("Waiting for an answer")
    UPHELD = "upheld", pgettext_lazy("state of a complaint", "Upheld")
    DISMISSED = "dismissed", pgettext_lazy("state of a complaint", "Not upheld")


ANSWERS = [(verdict.value, verdict.label) for verdict in (Verdict.UPHELD, Verdict.DISMISSED)]


@tracked()
class Complaint(Guarded):
    """By the request's FSP, to the party that decides the request."""

    request = models.ForeignKey(Request, models.PROTECT, "complaints", verbose_name=_("request"))
    text = models.TextField(_("complaint"))
    filed_on = models.DateField(_("filed"))
    state = models.CharField(_("state"), max_length=10, choices=Verdict, default=Verdict.OPEN)
    answer = models.TextField(_("answer"), blank=True)
    answered_on = models.DateField(_("answered"), null=True, blank=True)

    class Meta:
        verbose_name = _("complaint")
        verbose_name_plural = _("complaints")
        constraints = [
            among("complaint_state", "state", Verdict),
            models.UniqueConstraint(name="one_open_complaint", fields=["request"], condition=Q(state="open")),
            models.CheckConstraint(
                name="complaint_answered_whole",
                condition=Q(state="open", answer="", answered_on=None)
                | (~Q(state="open") & ~Q(answer="") & Q(answered_on__isnull=False)),
            ),
        ]

    def __str__(self) -> str:
        return _("Complaint %d") % (self.pk or 0)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        if actor.role is Role.REGULATOR:
            return with_the_request(actor)
        to_it = Q(request__decider=actor.party, request__decider_role=actor.role)
        return dict.fromkeys(DECIDERS, to_it) | {Role.FSP: Q(request__fsp=actor.party)}
