from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.terms import Role

ONLY_ROW = 1


@tracked()
class Parameters(Guarded):
    """One row, which is only there once the operator has changed something."""

    second_factor_for_all = models.BooleanField(_("second factor for everyone"), default=False)
    second_factor_roles = ArrayField(
        models.CharField(max_length=10, choices=labels.ROLES),
        verbose_name=_("second factor for these roles"),
        default=list,
        blank=True,
    )
    net_offtake_rule = models.BooleanField(_("transfer of energy needs net offtake"), default=False)

    class Meta:
        verbose_name = verbose_name_plural = _("hub settings")
        constraints = [models.CheckConstraint(name="parameters_one_row", condition=models.Q(id=ONLY_ROW))]

    def __str__(self) -> str:
        return str(_("Hub settings"))

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return {Role.OPERATOR: EVERYTHING}

    @classmethod
    def current(cls) -> "Parameters":
        return cls._default_manager.first() or cls(pk=ONLY_ROW)
