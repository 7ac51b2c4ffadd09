"""Quarter-hour meter data. Rows are only ever added, so that the imports up to any one always read the same."""

import pgtrigger
from django.db import models
from django.db.models.functions import Length, Now
from django.db.models.lookups import Exact
from django.utils.translation import gettext_lazy as _

from metering.values import SLOTS, Channel


def _never_changes() -> pgtrigger.Protect:
    return pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete)


class MeterImport(models.Model):
    """An import that changed something. Imports are committed in the order of their ids."""

    imported_at = models.DateTimeField(_("imported at"), db_default=Now())
    source = models.TextField(_("imported by"))
    files = models.JSONField(_("files"))  # a name and a sha256 each
    values_read = models.BigIntegerField(_("values read"))
    days_stored = models.BigIntegerField(_("days stored"))
    points = models.IntegerField(_("points"))

    class Meta:
        triggers = [_never_changes()]

    def __str__(self) -> str:
        return _("Meter import %s") % self.pk


class MeterDay(models.Model):
    """A point's whole day, as it stood after one import.

    A channel is SLOTS little-endian 32-bit watts, or null if it has no value. `qualities` is a byte per slot, with two
    bits per channel, or null if every value is validated.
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
