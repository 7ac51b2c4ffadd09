from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _


class Component(models.TextChoices):
    HUB = "hub", _("Hub")
    REALTIME = "realtime", _("Real-time platform")


class Stretch(models.Model):
    """An unbroken series of signs of life, from the first to the last."""

    component = models.CharField(max_length=10, choices=Component)
    first = models.DateTimeField()
    last = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="stretch_once", fields=["component", "first"]),
            models.CheckConstraint(name="stretch_in_order", condition=Q(first__lte=F("last"))),
        ]

    def __str__(self) -> str:
        return f"{self.component}, {self.first}"
