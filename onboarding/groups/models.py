from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from foundation.periods import HoldsForPeriod, has_days
from onboarding.requests.models import Particulars
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.models import Group, Party
from registry.terms import Role


@tracked()
class GroupRequest(HoldsForPeriod, Particulars):
    """Annex 13 of the Market Guide. The product stands on the request."""

    name = models.CharField(_("name"), max_length=200)
    dso = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("grid operator"))
    # The one to change, or once it is approved the one that was created.
    group = models.ForeignKey(Group, models.PROTECT, "+", null=True, blank=True, verbose_name=_("group"))
    creates = models.BooleanField(_("new group"))

    class Meta:
        verbose_name = _("group request")
        constraints = [has_days("group_request_has_days")]


@tracked()
class GroupGrid(Guarded):
    """The grid operator that a CRM group was asked for. A loaded group has none, and goes by its members."""

    group = models.OneToOneField(Group, models.PROTECT, related_name="+", verbose_name=_("group"))
    dso = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("grid operator"))

    class Meta:
        verbose_name = _("grid operator of a group")
        verbose_name_plural = _("grid operators of groups")

    def __str__(self) -> str:
        return str(self.dso)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(Group.grants(actor), Q(group__in=Group.visible_to(actor)))


@tracked()
class OperatingCompany(Guarded):
    """Grid operators with the same name here are run by one company. Any other is its own."""

    dso = models.OneToOneField(Party, models.PROTECT, related_name="+", verbose_name=_("grid operator"))
    name = models.CharField(_("operating company"), max_length=200)

    class Meta:
        verbose_name = _("operating company")
        verbose_name_plural = _("operating companies")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(Role, EVERYTHING)


@tracked()
class CrmApplication(HoldsForPeriod, Guarded):
    """The FRP's approval of an FSP's application for prequalification, which for CRM stands in for a contract."""

    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    frp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FRP"))
    reference = models.CharField(_("reference"), max_length=100)

    class Meta:
        verbose_name = _("CRM application")
        constraints = [has_days("crm_application_has_days")]

    def __str__(self) -> str:
        return self.reference

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        federal = {Role.REGULATOR: EVERYTHING} if actor.sees_whole_market else {}
        return federal | {Role.FSP: Q(fsp=actor.party), Role.FRP: Q(frp=actor.party)}
