from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among
from foundation.history import tracked
from onboarding.requests.models import Particulars


class Ground(models.TextChoices):
    OTHER_SERVICE = "other-service", _("Activation of another balancing service")
    FORCE_MAJEURE = "force-majeure", _("Force majeure")
    MAINTENANCE = "maintenance", _("Planned or unplanned maintenance")
    CLOSURE = "closure", _("Holiday, strike or unusual closure")


@tracked()
class ExclusionRequest(Particulars):
    """Each of these days, for each of these delivery points."""

    eans = ArrayField(models.CharField(max_length=18), verbose_name=_("delivery points"))
    days = ArrayField(models.DateField(), verbose_name=_("days"))
    ground = models.CharField(_("ground"), max_length=15, choices=Ground)

    class Meta:
        verbose_name = _("request to exclude a day")
        constraints = [among("exclusion_ground", "ground", Ground)]
