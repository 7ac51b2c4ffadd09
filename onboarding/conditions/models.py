from django.db import models
from django.db.models.functions import Upper
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.terms import GRID_ROLES, Role

LIST_READERS = (Role.FSP, *GRID_ROLES, Role.FRP, Role.REGULATOR, Role.OPERATOR)


class ListName(models.TextChoices):
    TECHNOLOGY = "technology", _("Technology for CRM")
    DEVICE = "device", _("Device for aFRR")


@tracked()
class Listed(Guarded):
    """An entry in one of the operator's lists. One that is taken off stays, since services name it."""

    list = models.CharField(_("list"), max_length=10, choices=ListName)
    code = models.CharField(_("code"), max_length=50)
    name = models.CharField(_("name"), max_length=200)
    allowed = models.BooleanField(_("allowed"), default=True)

    class Meta:
        verbose_name = _("technology or device")
        verbose_name_plural = _("technologies and devices")
        constraints = [models.UniqueConstraint("list", Upper("code"), name="listed_once")]

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(LIST_READERS, EVERYTHING)


@tracked()
class SdrSwitch(Guarded):
    """One row, which is only there once the operator has used it."""

    is_on = models.BooleanField(_("open to new services"), default=True)

    class Meta:
        verbose_name = verbose_name_plural = _("SDR setting")
        constraints = [models.CheckConstraint(name="sdr_switch_one_row", condition=models.Q(id=1))]

    def __str__(self) -> str:
        return str(_("SDR setting"))

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(LIST_READERS, EVERYTHING)

    @classmethod
    def current(cls) -> "SdrSwitch":
        return cls._default_manager.first() or cls(pk=1)
