import pgtrigger
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.models import Party
from registry.terms import Role

TRADERS = (Role.FSP, Role.SUPPLIER)


def between_the_two(actor: Actor, prefix: str = "") -> Grants:
    """The FSP, the supplier and the federal regulator."""
    own = {Role.FSP: Q(**{f"{prefix}fsp": actor.party}), Role.SUPPLIER: Q(**{f"{prefix}supplier": actor.party})}
    return own | ({Role.REGULATOR: EVERYTHING} if actor.sees_whole_market else {})


def _with_the_defaults(actor: Actor, prefix: str = "") -> Grants:
    default = Q(**{f"{prefix}fsp__isnull": True})
    grants = between_the_two(actor, prefix)
    return grants | {role: grants[role] | default for role in TRADERS} | {Role.OPERATOR: default}


class ListState(models.TextChoices):
    PROPOSED = "proposed", _("Proposed")
    IN_FORCE = "in-force", _("In force")
    REFUSED = "refused", _("Refused")
    WITHDRAWN = "withdrawn", _("Withdrawn")


@tracked()
class PriceList(Guarded):
    """Prices that were entered together. One without parties holds default prices.

    Its lines never change. Where lists overlap, the one that came into force last counts.
    """

    fsp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("FSP"))
    supplier = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("supplier"))
    entered_as = models.CharField(_("entered by"), max_length=10, choices=labels.ROLES)
    state = models.CharField(_("state"), max_length=10, choices=ListState)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    lowest = models.DecimalField(_("lowest price"), max_digits=9, decimal_places=4, null=True)
    highest = models.DecimalField(_("highest price"), max_digits=9, decimal_places=4, null=True)
    reference = models.CharField(_("reference"), max_length=200, blank=True)
    entered_at = models.DateTimeField(_("entered"))
    in_force_at = models.DateTimeField(_("in force since"), null=True)

    class Meta:
        verbose_name = _("price list")
        constraints = [
            models.CheckConstraint(
                name="price_list_has_two_parties_or_none",
                condition=Q(fsp__isnull=True, supplier__isnull=True) | Q(fsp__isnull=False, supplier__isnull=False),
            )
        ]

    def __str__(self) -> str:
        return gettext("Default prices") if self.is_default else gettext("Agreed prices")

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _with_the_defaults(actor)

    @property
    def is_default(self) -> bool:
        return self.fsp_id is None


class PriceLine(Guarded):
    """In EUR/MWh, from one quarter up to another. Without prices, the two parties say that the default applies."""

    price_list = models.ForeignKey(PriceList, models.PROTECT, related_name="lines")
    start = models.IntegerField()
    end = models.IntegerField()
    up = models.DecimalField(max_digits=9, decimal_places=4, null=True)
    down = models.DecimalField(max_digits=9, decimal_places=4, null=True)

    class Meta:
        constraints = [models.CheckConstraint(name="price_line_has_quarters", condition=Q(start__lt=F("end")))]
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        return str(self.price_list)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _with_the_defaults(actor, "price_list__")
