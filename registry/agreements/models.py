import pgtrigger
from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among, digits
from foundation.history import tracked
from foundation.periods import HoldsForPeriod, has_days, no_overlap
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded, market_overseers
from registry.agreements.placing import PLACE_ITSELF
from registry.agreements.seats import SEATS
from registry.audit.past import Past, PastGrants
from registry.parties.models import Party
from registry.points.models import HeadPoint, SupplyContract
from registry.services.models import Service
from registry.terms import AgreementKind, AgreementState, Role

NEVER_CHANGES = pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)
MODEL_READERS = (Role.FSP, Role.DSO, Role.TSO, Role.FRP, Role.REGULATOR, Role.OPERATOR)

# The columns that each kind must fill, besides the EAN of one that is about a point.
_NAMED_BY_KIND = {
    AgreementKind.FSP_DSO: ["fsp", "dso"],
    AgreementKind.FSP_FRP: ["fsp", "frp"],
    AgreementKind.BRP_DESIGNATION: ["fsp", "brp_fsp"],
    AgreementKind.TRANSFER_PRICE: ["fsp", "supplier"],
    AgreementKind.LICENCE: ["fsp"],
    AgreementKind.OPT_OUT: ["fsp", "brp_fsp", "supplier", "brp_source"],
    AgreementKind.PASS_THROUGH: [],
    AgreementKind.MANDATE: ["fsp"],
    AgreementKind.TSO_SUPPLIER: ["tso", "supplier"],
    AgreementKind.CDSO: ["fsp", "dso"],
}
_NAMES_ITS_PARTIES = Q(
    *(Q(kind=str(kind), **{f"{field}__isnull": False for field in fields}) for kind, fields in _NAMED_BY_KIND.items()),
    _connector=Q.OR,
)
_ABOUT_A_POINT = Q(kind__in=["pass-through", "mandate", "cdso"])


class Breach(models.TextChoices):
    """How far the procedure for a breach of contract has come."""

    CONSULTING = "consulting", _("Consultation")
    FORMAL_NOTICE = "formal-notice", _("Formal notice")
    SUSPENDED = "suspended", _("Suspension")


@tracked()
class Agreement(HoldsForPeriod, Guarded):
    """A contract or declaration. It binds on a day exactly when it is signed and its period holds that day.

    Each party stands in the column of the role in which it signs. Until all have signed, the period is a proposal.
    """

    kind = models.CharField(_("kind"), max_length=20, choices=labels.AGREEMENT_KINDS)
    state = models.CharField(_("state"), max_length=12, default="signed", choices=labels.AGREEMENT_STATES)
    fsp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("FSP"))
    dso = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("grid operator"))
    frp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("FRP"))
    tso = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("TSO"))
    supplier = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("supplier"))
    brp_fsp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("BRPfsp"))
    brp_source = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("BRPsource"))
    regulator = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("regulator"))
    ean = models.CharField(_("EAN"), max_length=18, blank=True, db_index=True)
    # Whether this is filled tells whether the EAN is in the register, which only overseers may know.
    head_point = models.ForeignKey(
        HeadPoint, models.PROTECT, "agreements", null=True, blank=True, verbose_name=_("head point")
    )
    product = models.CharField(_("product"), max_length=4, blank=True, choices=labels.PRODUCTS)
    # Of an FSP-DSO contract or a licence. A loaded licence without one holds in every region.
    region = models.CharField(_("region"), max_length=10, blank=True, choices=labels.REGIONS)
    model_version = models.PositiveSmallIntegerField(_("model version"), null=True, blank=True)
    realtime_baseline = models.BooleanField(_("real-time baseline allowed"), default=False)
    reference = models.CharField(_("regulator's decision"), max_length=100, blank=True)
    grid_user = models.CharField(_("grid user"), max_length=200, blank=True)
    grid_user_email = models.EmailField(_("grid user's e-mail"), blank=True)
    max_up_w = models.PositiveIntegerField(_("maximum up"), null=True, blank=True)
    max_down_w = models.PositiveIntegerField(_("maximum down"), null=True, blank=True)
    language = models.CharField(_("language"), max_length=8, blank=True)

    # Empty for a loaded agreement, and only for that.
    started_by = models.CharField(_("started by"), max_length=10, blank=True, choices=SEATS)
    turn = models.CharField(_("waiting for"), max_length=10, blank=True, choices=SEATS)
    due_on = models.DateField(_("due"), null=True, blank=True)
    breach = models.CharField(_("breach procedure"), max_length=15, blank=True, choices=Breach)
    breach_raised_by = models.CharField(_("breach raised by"), max_length=10, blank=True, choices=SEATS)
    mend_by = models.DateField(_("breach to be mended by"), null=True, blank=True)
    ended_by = models.CharField(_("ended by"), max_length=10, blank=True, choices=SEATS)
    succeeded = models.BooleanField(_("succeeded by a newer one"), default=False)

    class Meta:
        verbose_name = _("agreement")
        constraints = [
            has_days("agreement_has_days"),
            among("agreement_state", "state", AgreementState),
            digits("agreement_ean", "ean", 18, or_empty=True),
            models.CheckConstraint(name="agreement_names_its_parties", condition=_NAMES_ITS_PARTIES),
            models.CheckConstraint(name="agreement_names_its_point", condition=~_ABOUT_A_POINT | ~Q(ean="")),
            no_overlap("one_brp_fsp_a_day", "fsp", condition=Q(kind="brp-designation", state="signed")),
        ]
        indexes = [
            models.Index(name="agreement_by_kind", fields=["kind", "fsp"]),
            models.Index(name="agreement_waiting", fields=["due_on"], condition=~Q(turn="")),
        ]
        triggers = [PLACE_ITSELF]

    def __str__(self) -> str:
        return self.get_kind_display()

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        party = actor.party
        own_grid = Q(dso=party) | Q(head_point__dso=party)
        contracts = cls.objects.filter(kind=AgreementKind.FSP_DSO, dso=party, fsp=OuterRef("fsp"))
        its_fsps_licences = Q(kind=AgreementKind.LICENCE) & (
            Q(Exists(contracts.filter(region=OuterRef("region")))) | Q(Exists(contracts), region="")
        )
        return {
            Role.FSP: Q(fsp=party),
            Role.DSO: own_grid | its_fsps_licences,
            Role.CDSO: own_grid,
            Role.SUPPLIER: Q(supplier=party),
            Role.BRP: Q(brp_fsp=party) | Q(brp_source=party),
            Role.REGULATOR: _concerning(actor.region),
            Role.OPERATOR: Q(kind=AgreementKind.LICENCE),
        } | market_overseers(actor)

    @classmethod
    def past_grants(cls, actor: Actor) -> PastGrants:
        # An FSP can put any EAN before a CDSO, also one of another grid.
        return dict.fromkeys([Role.FSP, Role.SUPPLIER, Role.BRP, Role.CDSO], Past(without=["head_point"]))


def _concerning(region: str) -> Q:
    """What lies in the region, and what has no place but is between parties that are active there."""
    services = Service.objects.filter(fsp=OuterRef("fsp"), delivery_point__head_point__region=region)
    shared = services.filter(delivery_point__head_point__supply_contracts__supplier=OuterRef("supplier"))
    supply = SupplyContract.objects.filter(supplier=OuterRef("supplier"), head_point__region=region)
    of_the_fsp = Q(kind__in=[AgreementKind.FSP_FRP, AgreementKind.BRP_DESIGNATION, AgreementKind.LICENCE], region="")
    return (
        Q(region=region)
        | Q(head_point__region=region)
        | (of_the_fsp & Q(Exists(services)))
        | (Q(kind__in=[AgreementKind.OPT_OUT, AgreementKind.TRANSFER_PRICE]) & Q(Exists(shared)))
        | (Q(kind=AgreementKind.TSO_SUPPLIER) & Q(Exists(supply)))
    )


def with_the_agreement(actor: Actor) -> Grants:
    """For rows that are seen by whoever sees their agreement."""
    return {actor.role: Q(Exists(Agreement.visible_to(actor).filter(pk=OuterRef("agreement"))))}


def may_know_prices(actor: Actor) -> bool:
    """In the agreements that it sees: the two parties, and the federal regulator."""
    return actor.role in (Role.FSP, Role.SUPPLIER) or (actor.role is Role.REGULATOR and not actor.region)


def where_no_price_shows(actor: Actor) -> Grants:
    """For rows in which a price could stand: texts, scans, and the reasons that parties give."""
    seen = with_the_agreement(actor)[actor.role]
    return {actor.role: seen if may_know_prices(actor) else seen & ~Q(agreement__kind=AgreementKind.TRANSFER_PRICE)}


@tracked()
class TransferPrice(Guarded):
    """Apart from its agreement, which the TSO sees. Without a price, the regulator's default applies."""

    agreement = models.OneToOneField(Agreement, models.PROTECT, related_name="+", verbose_name=_("agreement"))
    eur_per_mwh = models.DecimalField(_("price"), max_digits=9, decimal_places=4, null=True)

    class Meta:
        verbose_name = _("transfer price")

    def __str__(self) -> str:
        return str(_("Transfer price"))

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return where_no_price_shows(actor)


@tracked()
class Suspension(HoldsForPeriod, Guarded):
    """The days on which a contract is suspended for a breach, or a pass-through declaration is contradicted.

    One that was lifted on its first day has no days.
    """

    agreement = models.ForeignKey(Agreement, models.PROTECT, "suspensions", verbose_name=_("agreement"))

    class Meta:
        verbose_name = _("suspension")
        constraints = [no_overlap("suspension_once_a_day", "agreement")]

    def __str__(self) -> str:
        return str(self.agreement)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_agreement(actor)


@tracked()
class Statement(Guarded):
    """The reason that a party gave for refusing, ending or suspending an agreement."""

    agreement = models.ForeignKey(Agreement, models.PROTECT, "+", verbose_name=_("agreement"))
    seat = models.CharField(_("given by"), max_length=10, choices=SEATS)
    reason = models.TextField(_("reason"))
    given_at = models.DateTimeField(_("given"))

    class Meta:
        verbose_name = _("statement")
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return self.get_seat_display()

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return where_no_price_shows(actor)


@tracked()
class ContractModel(Guarded):
    """A version of the FSP-DSO contract after the first. Its terms are added to FlexHub's own clauses."""

    version = models.PositiveSmallIntegerField(_("version"), unique=True)
    terms = models.TextField(_("added terms"))
    published_at = models.DateTimeField(_("published"))

    class Meta:
        verbose_name = _("contract model")
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return _("Version %d") % self.version

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return dict.fromkeys(MODEL_READERS, EVERYTHING)
