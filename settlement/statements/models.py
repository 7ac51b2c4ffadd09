import pgtrigger
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.models import Party
from registry.terms import Role
from settlement.files.models import RECEIVERS
from settlement.runs.models import Run
from settlement.statements.amounts.models import Amount, AmountLine
from settlement.statements.prices.models import PriceLine, PriceList

__all__ = ["Amount", "AmountLine", "MonthlyStatement", "PriceLine", "PriceList"]


class MonthlyStatement(Guarded):
    """One party's share, in one role, of a published run. Its figures are read from the run's results."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    party = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("party"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    correction = models.PositiveIntegerField(_("correction"))  # 0 for the month's first publication
    up_sum = models.BigIntegerField()
    down_sum = models.BigIntegerField()
    is_empty = models.BooleanField()  # a correction took away all that the party had

    class Meta:
        verbose_name = _("monthly statement")
        constraints = [models.UniqueConstraint(name="monthly_statement_once", fields=["run", "party", "role"])]
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        month = formats.month_in_sentence(self.run.month)
        if self.correction:
            return gettext("Statement for %(month)s, correction %(number)d") % {
                "month": month,
                "number": self.correction,
            }
        return gettext("Statement for %s") % month

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        # Not the TSO or the operator: a statement has amounts.
        federal = {Role.REGULATOR: EVERYTHING} if actor.sees_whole_market else {}
        return dict.fromkeys(RECEIVERS, Q(party=actor.party, role=actor.role)) | federal

    def of_the_month(self) -> models.QuerySet["MonthlyStatement"]:
        own = MonthlyStatement.objects.filter(party=self.party_id, role=self.role, run__first_day=self.run.first_day)
        return own.select_related("run").order_by("correction")

    def file_stem(self, what: str) -> str:
        return f"{what}-{self.role}-{self.party.enterprise_number}-{self.run.first_day:%Y%m}-run{self.run.number}"
