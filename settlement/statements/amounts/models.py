import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext_lazy as _

from registry.access import Actor, Grants, Guarded
from registry.models import Party
from settlement.runs.models import Run
from settlement.statements.amounts.rules import Source
from settlement.statements.prices.models import between_the_two

SOURCES = {
    Source.AGREED.value: _("Agreed price"),
    Source.DEFAULT.value: _("Default price"),
    Source.NO_DEFAULT.value: _("No price known"),
    Source.NOT_STATED.value: _("Agreed price not entered"),
}


class Cause(models.TextChoices):
    PUBLICATION = "publication", _("Publication")
    CORRECTION = "correction", _("Correction run")
    PRICES = "prices", _("Changed prices")


class Amount(Guarded):
    """What an FSP owes a supplier for a month. It never changes: a correction or another price adds a version."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    first_day = models.DateField(_("month"))
    fsp = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("FSP"))
    supplier = models.ForeignKey(Party, models.PROTECT, related_name="+", verbose_name=_("supplier"))
    version = models.PositiveIntegerField(_("version"))
    cause = models.CharField(_("cause"), max_length=12, choices=Cause)
    up_sum = models.BigIntegerField()
    down_sum = models.BigIntegerField()
    cents = models.BigIntegerField(null=True)  # empty while a price is missing
    earlier_cents = models.BigIntegerField(null=True)  # of the last earlier version that had all its prices
    made_at = models.DateTimeField()

    class Meta:
        verbose_name = _("amount")
        constraints = [models.UniqueConstraint(name="amount_once", fields=["first_day", "fsp", "supplier", "version"])]
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        return f"{self.fsp} \N{EN DASH} {self.supplier}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return between_the_two(actor)

    @property
    def due_cents(self) -> int | None:
        """What is still to pay, if the earlier amount was paid."""
        return None if self.cents is None else self.cents - (self.earlier_cents or 0)

    @property
    def difference_cents(self) -> int | None:
        return None if self.earlier_cents is None else self.due_cents

    def versions(self) -> QuerySet["Amount"]:
        return Amount.objects.filter(first_day=self.first_day, fsp=self.fsp_id, supplier=self.supplier_id)


def has_later_version(*same: str) -> Exists:
    alike = {field: OuterRef(field) for field in ("first_day", "fsp", "supplier", *same)}
    return Exists(Amount.objects.filter(version__gt=OuterRef("version"), **alike))


class AmountLine(Guarded):
    """It keeps each quarter's volume and price, so that it can be checked whatever happens to the prices later."""

    amount = models.ForeignKey(Amount, models.PROTECT, related_name="lines")
    day = models.DateField()
    down = models.BooleanField()
    source = models.CharField(max_length=12, choices=SOURCES)
    quarters = ArrayField(models.IntegerField())
    watts = ArrayField(models.BigIntegerField())
    prices = ArrayField(models.DecimalField(max_digits=9, decimal_places=4))
    watts_sum = models.BigIntegerField()
    cents = models.BigIntegerField(null=True)

    class Meta:
        triggers = [pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)]

    def __str__(self) -> str:
        return f"{self.amount}, {self.day}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return between_the_two(actor, "amount__")

    @property
    def direction(self) -> str:
        return "down" if self.down else "up"
