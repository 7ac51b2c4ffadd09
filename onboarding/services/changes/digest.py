"""The FRP is told of every change to a pool, in at most one notice a day."""

from collections import Counter
from datetime import date

from django.urls import reverse
from django.utils.translation import ngettext

from foundation.daily import actual_day, first_time
from foundation.pages import formats
from onboarding.services.models import Happening, PoolChange
from onboarding.services.telling import frps, tell_frp
from registry import labels


def tell_frp_of_changes(day: date) -> int:
    """The daily duty. What changes after a day's digest waits for the next, and days of downtime share one."""
    if day < actual_day(day):
        return 0
    untold = PoolChange.objects.filter(frp_told=False, made_on__lte=day)
    changes = list(untold.values_list("pk", "made_on", "fsp__name", "product", "happening"))
    if not changes or not frps() or not first_time(f"pool changes:{day}"):
        return 0
    counts = sorted(Counter(change[2:] for change in changes).items())

    def text() -> str:
        return "\n".join(
            f"{fsp}, {labels.PRODUCTS[product]}. {Happening(happening).label}: {formats.number(count)}"
            for (fsp, product, happening), count in counts
        )

    tell_frp(
        lambda: ngettext("%s change to a pool", "%s changes to pools", len(changes)) % formats.number(len(changes)),
        text,
        path=f"{reverse('pool-changes')}?made_from={min(change[1] for change in changes)}",
    )
    # By id, since more may have been committed meanwhile.
    return PoolChange.objects.filter(pk__in=[change[0] for change in changes]).update(frp_told=True)
