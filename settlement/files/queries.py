"""Where a file stands: fetched or not, replaced or not."""

from typing import Any

from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Subquery, TextChoices, Value, When
from django.utils.translation import gettext_lazy as _

from settlement.files.models import Download, SettlementFile
from settlement.runs.models import Run, State


class Standing(TextChoices):
    NEW = "not-fetched", _("Not fetched")
    FETCHED = "fetched", _("Fetched")
    REPLACED = "replaced", _("Replaced")
    UNPUBLISHED = "unpublished", _("Not published")


def later_publications() -> QuerySet[Run]:
    """For a subquery, from rows that have a `run`."""
    later = Run.objects.filter(first_day=OuterRef("run__first_day"), number__gt=OuterRef("run__number"))
    return later.filter(state=State.PUBLISHED)


def with_standing(files: QuerySet[SettlementFile]) -> QuerySet[Any]:
    """Adds `standing`, `replaced`, and `fetched_at` for the first download by the receiver itself."""
    own = Download.objects.filter(name=OuterRef("name"), party=OuterRef("receiver"), role=OuterRef("role"))
    known = files.annotate(
        fetched_at=Subquery(own.order_by("at").values("at")[:1]), replaced=Exists(later_publications())
    )
    return known.annotate(
        standing=Case(
            When(~Q(run__state=State.PUBLISHED), Value(Standing.UNPUBLISHED.value)),
            When(Q(replaced=True), Value(Standing.REPLACED.value)),
            When(Q(fetched_at=None), Value(Standing.NEW.value)),
            default=Value(Standing.FETCHED.value),
        )
    )
