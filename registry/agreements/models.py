from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from foundation.periods import HoldsForPeriod, has_days, no_overlap
from registry import labels
from registry.access import Guarded
from registry.parties.models import Party
from registry.points.models import HeadPoint
from registry.terms import AgreementKind

# The columns that each kind must fill.
NAMED_BY_KIND = {
    AgreementKind.FSP_DSO: ["fsp", "dso"],
    AgreementKind.FSP_FRP: ["fsp", "frp"],
    AgreementKind.BRP_DESIGNATION: ["fsp", "brp_fsp"],
    AgreementKind.TRANSFER_PRICE: ["fsp", "supplier"],
    AgreementKind.LICENCE: ["fsp"],
    AgreementKind.OPT_OUT: ["fsp", "brp_fsp", "supplier", "brp_source"],
    AgreementKind.PASS_THROUGH: ["head_point"],
}
_NAMES_ITS_PARTIES = Q(
    *(Q(kind=str(kind), **{f"{field}__isnull": False for field in fields}) for kind, fields in NAMED_BY_KIND.items()),
    _connector=Q.OR,
)


@tracked()
class Agreement(HoldsForPeriod, Guarded):
    """A contract or declaration. Each party stands in the column of the role in which it signs."""

    kind = models.CharField(_("kind"), max_length=20, choices=labels.AGREEMENT_KINDS)
    state = models.CharField(_("state"), max_length=12, default="signed")
    fsp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("FSP"))
    dso = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("grid operator"))
    frp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("FRP"))
    supplier = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("supplier"))
    brp_fsp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("BRPfsp"))
    brp_source = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("BRPsource"))
    regulator = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("regulator"))
    head_point = models.ForeignKey(
        HeadPoint, models.PROTECT, "agreements", null=True, blank=True, verbose_name=_("head point")
    )
    product = models.CharField(_("product"), max_length=4, blank=True, choices=labels.PRODUCTS)

    class Meta:
        verbose_name = _("agreement")
        constraints = [
            has_days("agreement_has_days"),
            models.CheckConstraint(name="agreement_names_its_parties", condition=_NAMES_ITS_PARTIES),
            no_overlap("one_brp_fsp_a_day", "fsp", condition=Q(kind="brp-designation")),
        ]

    def __str__(self) -> str:
        return self.get_kind_display()
