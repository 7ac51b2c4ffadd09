"""Quarter-hour meter data. Imports and days are only ever added, so the imports up to any one always read the same."""

import pgtrigger
from django.db import models
from django.db.models.functions import Length, Now
from django.db.models.lookups import Exact
from django.utils.translation import gettext_lazy as _

import metering.gateways.models
import metering.realtime.models  # noqa: F401
from foundation.history import tracked
from metering.values import SLOTS, Channel
from registry.access import EVERYTHING, Actor, Grants, Guarded, market_overseers
from registry.parties.models import Party
from registry.terms import GRID_ROLES, Role

MONTH_DAYS = 31


def _never_changes() -> pgtrigger.Protect:
    return pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)


@tracked(exclude=["files", "sent_by", "summarised"])
class MeterImport(Guarded):
    """An import that changed something. Imports are committed in the order of their ids."""

    imported_at = models.DateTimeField(_("imported at"), db_default=Now())
    source = models.TextField(_("imported by"))
    files = models.JSONField(_("files"))  # a name and a sha256 each
    values_read = models.BigIntegerField(_("values read"))
    days_stored = models.BigIntegerField(_("days stored"))
    points = models.IntegerField(_("points"))
    # Both are empty for a command.
    party = models.ForeignKey(Party, models.PROTECT, "+", null=True, verbose_name=_("grid operator"))
    sent_by = models.TextField(_("sent by"), blank=True, default="")
    summarised = models.BooleanField(default=False)

    class Meta:
        verbose_name = _("meter import")
        triggers = [_never_changes()]

    def __str__(self) -> str:
        return _("Meter import %s") % self.pk

    def sender_for(self, actor: Actor) -> str:
        """The person is named only to their own party, the regulators and the operator."""
        knows = actor.role in (Role.REGULATOR, Role.OPERATOR) or (actor.party and actor.party.pk == self.party_id)
        return (knows and self.sent_by) or self.source

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """A command's import may cover several grids, and its files' names may tell of their points."""
        own = dict.fromkeys(GRID_ROLES, models.Q(party=actor.party))
        regional = {Role.REGULATOR: models.Q(party__region=actor.region), Role.OPERATOR: EVERYTHING}
        return own | regional | market_overseers(actor)


class MeterDay(models.Model):
    """A point's whole day, as it stood after one import.

    A channel is SLOTS little-endian 32-bit watts, or null if it has no value. `qualities` is a byte per slot, with two
    bits per channel, or null if every value is validated.

    The table is partitioned by month, so add rows through `store_days`, and give a query its days.
    """

    pk = models.CompositePrimaryKey("ean", "day", "meter_import")
    ean = models.BigIntegerField(_("EAN"))
    # Checking the key row by row would take longer than the import itself, and an import cannot be deleted.
    meter_import = models.ForeignKey(
        MeterImport, models.DO_NOTHING, db_constraint=False, db_index=False, related_name="days"
    )
    day = models.DateField(_("day"))
    net = models.BinaryField(null=True)
    offtake = models.BinaryField(null=True)
    injection = models.BinaryField(null=True)
    qualities = models.BinaryField(null=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="meter_day_has_every_slot",
                condition=models.Q(
                    *(Exact(Length(channel.field), 4 * SLOTS) for channel in Channel),
                    Exact(Length("qualities"), SLOTS),
                ),
            )
        ]
        triggers = [_never_changes()]

    def __str__(self) -> str:
        return f"{self.ean:018} {self.day}"


class MeterMonth(models.Model):
    """What counts in settlement of a point's month as it stands now, for each direction that the point might need.

    `counts` has the quarters with a value: MONTH_DAYS bytes for offtake, then for injection, then for both.
    """

    pk = models.CompositePrimaryKey("month", "ean")
    month = models.DateField()
    ean = models.BigIntegerField()
    counts = models.BinaryField()
    offtake_watts = models.BigIntegerField()
    injection_watts = models.BigIntegerField()
    combined_watts = models.BigIntegerField()
    offtake_quarters = models.SmallIntegerField()
    injection_quarters = models.SmallIntegerField()
    combined_quarters = models.SmallIntegerField()

    def __str__(self) -> str:
        return f"{self.ean:018} {self.month:%Y-%m}"


class Derivation(models.Model):
    """The formula by which a virtual submeter's stored days were worked out."""

    ean = models.BigIntegerField(primary_key=True)
    formula = models.TextField()

    def __str__(self) -> str:
        return self.formula
