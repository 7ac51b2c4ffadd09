from enum import StrEnum

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among, digits
from foundation.history import tracked
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.terms import Role


class State(StrEnum):
    WAITING = "waiting"
    ADMITTED = "admitted"
    REFUSED = "refused"


STATES = labels.choices({State.WAITING: _("Waiting"), State.ADMITTED: _("Admitted"), State.REFUSED: _("Refused")})


class UnconfirmedApplication(Guarded):
    """What anyone typed into the public form. It stays out of the history, which nothing can be removed from."""

    digest = models.CharField(max_length=64, unique=True)
    values = models.JSONField()
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.values["name"])


@tracked()
class Application(Guarded):
    """From someone who has shown that the e-mail address is theirs, and nothing more."""

    enterprise_number = models.CharField(_("enterprise number"), max_length=10)
    name = models.CharField(_("company"), max_length=200)
    roles = ArrayField(models.CharField(max_length=10, choices=labels.ROLES), verbose_name=_("roles"))
    applicant = models.CharField(_("applicant"), max_length=200)
    email = models.EmailField(_("e-mail"))
    note = models.TextField(_("note"), blank=True)
    language = models.CharField(_("language"), max_length=10)
    state = models.CharField(_("state"), max_length=10, choices=STATES, default=str(State.WAITING))
    reason = models.TextField(_("reason"), blank=True)
    received_at = models.DateTimeField(_("received"))
    decided_at = models.DateTimeField(_("decided"), null=True, blank=True)

    class Meta:
        verbose_name = _("application")
        verbose_name_plural = _("applications")
        constraints = [
            digits("application_enterprise_number", "enterprise_number", 10),
            among("application_state", "state", State),
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return {Role.OPERATOR: EVERYTHING}
