from django.db import models

from registry.access import Guarded
from registry.agreements.models import Agreement


class GridUserLink(Guarded):
    """Only its hash is kept, and no role sees it. It is spent once it is used, or once a newer one is sent."""

    agreement = models.ForeignKey(Agreement, models.PROTECT, "+")
    digest = models.CharField(max_length=64, unique=True)
    sent_at = models.DateTimeField(db_index=True)
    # One that follows an answer does not expire: it is the grid user's way to revoke.
    expires_at = models.DateTimeField(null=True)
    spent = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.agreement)
