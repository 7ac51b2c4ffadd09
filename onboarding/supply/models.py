from django.db import models
from django.utils.translation import gettext_lazy as _

from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.agreements.models import NEVER_CHANGES
from registry.models import HeadPoint, Party

MAX_REFERENCE_LENGTH = 100


class ChangeType(models.TextChoices):
    CUSTOMER_SWITCH = "customer-switch", _("Customer switch")
    COMBINED_SWITCH = "combined-switch", _("Combined switch")
    LEAVING_CUSTOMER = "leaving-customer", _("Leaving customer")
    MOVE_OUT = "move-out", _("Move out")
    STOP_ACCESS = "stop-access", _("Stop of access")
    SUPPLIER_SWITCH = "supplier-switch", _("Supplier switch")
    BRP_UPDATE = "brp-update", _("BRP update")
    METERING = "metering-configuration", _("Metering configuration")
    TECHNICAL = "technical-master-data", _("Technical master data")
    SHARING_STARTS = "energy-sharing-start", _("Start of energy sharing")
    SHARING_STOPS = "energy-sharing-stop", _("End of energy sharing")
    MOVE_IN = "move-in", _("Move in")
    BUSINESS = "business-master-data", _("Business master data")
    ACCESS_UPDATE = "access-update", _("Access update")
    PRESWITCHING = "preswitching", _("Preswitching")
    CANCELLATION = "cancellation", _("Cancellation")
    RECTIFICATION = "rectification", _("Rectification")


class SupplyChange(Guarded):
    """A change that was processed. It keeps the values before and after, so that it can be undone."""

    dso = models.ForeignKey(Party, models.PROTECT, "+", db_index=False, verbose_name=_("grid operator"))
    reference = models.CharField(_("reference"), max_length=MAX_REFERENCE_LENGTH)
    change = models.CharField(_("change"), max_length=24, choices=ChangeType)
    head_point = models.ForeignKey(HeadPoint, models.PROTECT, "+", verbose_name=_("head point"))
    concerns = models.CharField(_("concerns"), max_length=MAX_REFERENCE_LENGTH, blank=True)
    stated = models.JSONField(_("as stated"))
    before = models.JSONField(_("before"))
    after = models.JSONField(_("after"))
    processed_on = models.DateField(_("processed"))
    services_ended = models.PositiveIntegerField(_("services ended"), default=0)
    # The FSP and EAN of each, to tell them of a cancellation.
    lost = models.JSONField(_("services"), default=list)

    class Meta:
        verbose_name = _("supply-market change")
        constraints = [models.UniqueConstraint(name="supply_change_once", fields=["dso", "reference"])]
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return self.reference

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "head_point__")
