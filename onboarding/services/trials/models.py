from datetime import datetime

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from onboarding.requests.models import GRANTED, Particulars
from registry.models import DeliveryPoint


@tracked()
class Trial(Particulars):
    """A test of a service. Its quarters are named by their starts."""

    delivery_point = models.ForeignKey(DeliveryPoint, models.PROTECT, "+", verbose_name=_("delivery point"))
    up_w = models.PositiveIntegerField(_("power up"))
    down_w = models.PositiveIntegerField(_("power down"))
    quarters = ArrayField(models.DateTimeField(), verbose_name=_("quarters"))
    cancelled = ArrayField(models.DateTimeField(), default=list, blank=True, verbose_name=_("cancelled quarters"))

    class Meta:
        verbose_name = _("test")

    @property
    def standing(self) -> list[datetime]:
        return [quarter for quarter in self.quarters if quarter not in self.cancelled]

    @property
    def agreed(self) -> list[datetime]:
        return self.standing if self.request.state in GRANTED else []
