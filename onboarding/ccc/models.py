from datetime import date, timedelta

import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from onboarding.requests.models import Particulars, Request, with_the_request
from registry.access import Actor, Grants, Guarded, grid_overseers
from registry.models import HeadPoint

# A connection offer must be signed this many days after the auction at the latest.
OFFER_DAYS = 60


class Screened(Particulars):
    """Of a request that the grid operator has a few days to find inadmissible."""

    screen_by = models.DateField(_("to be found admissible by"), null=True, blank=True)
    inadmissible = models.BooleanField(_("inadmissible"), default=False)

    class Meta:
        abstract = True

    def may_be_inadmissible(self, today: date) -> bool:
        return self.screen_by is not None and today <= self.screen_by


@tracked()
class CccRequest(Screened):
    assets = models.TextField(_("flexible assets"), blank=True)

    class Meta:
        verbose_name = _("request for a CCC")


@tracked()
class Ccc(Guarded):
    """The extract as it was delivered. Its PDF is rendered from these values, which never change."""

    request = models.OneToOneField(Request, models.PROTECT, related_name="ccc", verbose_name=_("request"))
    head_point = models.ForeignKey(HeadPoint, models.PROTECT, "cccs", verbose_name=_("head point"))
    delivered_on = models.DateField(_("delivered"))
    grid_operator = models.CharField(_("grid operator"), max_length=200)
    grid_user = models.CharField(_("grid user"), max_length=200)
    address = models.CharField(_("address"), max_length=300)
    injection_ean = models.CharField(_("injection EAN"), max_length=18, blank=True)
    offtake_va = models.PositiveIntegerField(_("offtake capacity"))
    injection_va = models.PositiveIntegerField(_("injection capacity"))
    assets = models.TextField(_("flexible assets"))
    submeters = ArrayField(models.CharField(max_length=18), blank=True, default=list, verbose_name=_("submeters"))
    # For CRM only, a connection offer stands for the contract.
    on_offer = models.BooleanField(_("rests on a connection offer"), default=False)
    auction_on = models.DateField(_("day of the auction"), null=True, blank=True)
    # What the register held on delivery. Only a departure from that is a revision.
    registered_user = models.CharField(_("grid user in the register"), max_length=200, blank=True)
    registered_va = models.PositiveIntegerField(_("capacity in the register"), default=0)

    offer_signed_on = models.DateField(_("offer signed"), null=True, blank=True)
    void_from = models.DateField(_("void from"), null=True, blank=True)
    void_reason = models.TextField(_("why it is void"), blank=True)

    class Meta:
        verbose_name = _("CCC")
        constraints = [
            models.CheckConstraint(
                name="ccc_auction_is_of_an_offer",
                condition=Q(on_offer=True, auction_on__isnull=False) | Q(on_offer=False, auction_on=None),
            )
        ]
        triggers = [
            pgtrigger.ReadOnly(name="stays_as_delivered", exclude=["offer_signed_on", "void_from", "void_reason"])
        ]

    def __str__(self) -> str:
        return _("CCC %d") % self.request_id

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_request(actor)

    @property
    def is_for_crm_only(self) -> bool:
        return self.on_offer and self.offer_signed_on is None

    @property
    def capacity_w(self) -> int:
        """Our choice: the larger of offtake and injection, with kVA read as kW."""
        return max(self.offtake_va, self.injection_va)

    @property
    def sign_by(self) -> date | None:
        return self.auction_on and self.auction_on + timedelta(OFFER_DAYS)


@tracked()
class Revision(Guarded):
    """A change of the connection contract that voided what rested on it, also the CCC that a loaded service implies."""

    head_point = models.ForeignKey(HeadPoint, models.PROTECT, "+", verbose_name=_("head point"))
    from_day = models.DateField(_("with effect from"))
    reason = models.TextField(_("reason"))

    class Meta:
        verbose_name = _("revision of a connection contract")

    def __str__(self) -> str:
        return str(self.head_point)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "head_point__")
