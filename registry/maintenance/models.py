from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among
from foundation.history import tracked
from foundation.pages import formats
from foundation.uptime.models import Component
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.terms import Role

MAX_DESCRIPTION_LENGTH = 300


@tracked()
class Maintenance(Guarded):
    component = models.CharField(_("component"), max_length=10, choices=Component)
    start = models.DateTimeField(_("start"))
    end = models.DateTimeField(_("end"))
    description = models.CharField(_("description"), max_length=MAX_DESCRIPTION_LENGTH)
    announced_at = models.DateTimeField(_("announced"))
    cancelled_at = models.DateTimeField(_("cancelled"), null=True, blank=True)

    class Meta:
        verbose_name = _("planned maintenance")
        verbose_name_plural = _("planned maintenance")
        constraints = [
            among("maintenance_component", "component", Component),
            models.CheckConstraint(
                name="maintenance_announced_ahead", condition=Q(announced_at__lt=F("start"), start__lt=F("end"))
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_component_display()}, {formats.between(self.start, self.end)}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(Role, EVERYTHING)
