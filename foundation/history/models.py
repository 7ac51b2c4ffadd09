"""An action (pghistory's Context) has batches, and a batch has versions of rows."""

import pghistory.models
from django.db import models


class Batch(models.Model):
    """What one statement did to one tracked table."""

    context = models.ForeignKey(
        pghistory.models.Context, models.DO_NOTHING, related_name="batches", db_constraint=False
    )
    created_at = models.DateTimeField()  # when its action first wrote
    table_name = models.TextField()
    label = models.TextField()
    size = models.BigIntegerField()
    position = models.BigIntegerField(null=True)  # in the change feed; given once, after the commit

    class Meta:
        indexes = [
            models.Index(name="batch_by_moment", fields=["table_name", "created_at"]),
            models.Index(name="batch_by_position", fields=["table_name", "position"]),
            models.Index(name="batch_positions", fields=["position"]),
        ]

    def __str__(self) -> str:
        return f"{self.table_name}, {self.label}"


class Event(pghistory.models.Event):
    """A row as it stood after a change, or before its removal."""

    pgh_id = models.BigAutoField(primary_key=True)
    pgh_batch = models.ForeignKey(Batch, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)

    class Meta:
        abstract = True


class CursorKey(models.Model):
    """Seals the change feed's cursors. It lives here so that a restored backup still reads them."""

    secret = models.BinaryField()

    def __str__(self) -> str:
        return str(self.pk)
