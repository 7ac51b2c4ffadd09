from django.db import models
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from onboarding.requests.models import AboutAService, Request, with_the_request
from onboarding.services.models import StatedTerms
from registry import labels
from registry.access import Actor, Grants, Guarded
from registry.agreements.models import NEVER_CHANGES
from registry.models import DeliveryPoint

# The fields of a `Service` that a change may set.
CHANGEABLE = ("max_up_w", "max_down_w", "baseline", "monday_category")


@tracked()
class ServiceWish(StatedTerms, AboutAService):
    """The values of a request to start, change or end a service. A draft may lack some."""

    direction = models.CharField(_("direction"), max_length=10, choices=labels.DIRECTIONS, default="combined")
    max_up_w = models.PositiveIntegerField(_("maximum up"), default=0)
    max_down_w = models.PositiveIntegerField(_("maximum down"), default=0)
    baseline = models.CharField(_("baseline"), max_length=4, blank=True, choices=labels.BASELINES)
    monday_category = models.BooleanField(_("days after a day off count apart"), default=False)
    # Empty for as soon as possible.
    from_day = models.DateField(_("wanted from"), null=True, blank=True)
    last_day = models.DateField(_("last day"), null=True, blank=True)
    effective_on = models.DateField(_("takes effect on"), null=True, blank=True)
    exclusivity_asked = models.BooleanField(_("statement of exclusivity asked for"), default=False)

    class Meta:
        verbose_name = _("requested service")

    @property
    def delivery_point(self) -> DeliveryPoint:
        """Unsaved for a head meter that never had a service: a draft must leave no trace in the register."""
        known = DeliveryPoint.objects.select_related("head_point").filter(ean=self.request.ean).first()
        return known or DeliveryPoint(ean=self.request.ean, head_point_id=self.request.head_point_id or 0)

    @property
    def delivery_point_id(self) -> int | None:
        return self.delivery_point.pk


@tracked(exclude=["content"])
class Exclusivity(Guarded):
    """The grid user's statement that it works with this FSP alone on the point."""

    request = models.ForeignKey(Request, models.PROTECT, "+", verbose_name=_("request"))
    content = models.BinaryField()
    media_type = models.CharField(_("file type"), max_length=30)
    fingerprint = models.CharField(_("fingerprint"), max_length=64)
    added_at = models.DateTimeField(_("added"))

    class Meta:
        verbose_name = _("statement of exclusivity")
        verbose_name_plural = _("statements of exclusivity")
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return str(_("Statement of exclusivity"))

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_request(actor)
