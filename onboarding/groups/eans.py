"""The EAN of a new group."""

from django.db.models import F, Value
from django.utils.translation import gettext as _

from foundation.locks import lock
from foundation.problems import Refused
from onboarding.submeters.models import EanRange
from onboarding.submeters.ranges import next_free, prefix_of, taken
from registry.loading.context import LOCK
from registry.loading.points import ean_in_use
from registry.models import Group, Party

_COMPANY_DIGITS = 7  # the start of a GLN, which GS1 gave to the company
_SERIES_DIGITS = 11
# For a hub whose FRP has no range, no group and no GLN.
_LAST_RESORT = "54999909"


def proposed_ean(frp: Party | None) -> str:
    """From the FRP's range of EANs, or else the newest group's series, or else the company digits of its GLN."""
    newest = Group.objects.order_by("pk").values_list("ean", flat=True).last() or ""
    company = f"{frp.gln[:_COMPANY_DIGITS]}9" if frp and frp.gln else ""
    for prefix in filter(None, [prefix_of(frp), newest[:_SERIES_DIGITS], company, _LAST_RESORT]):
        if (ean := next_free(prefix)) and not _is_anothers(ean, frp):
            return ean
    return ""


def claim_ean(wanted: str, frp: Party | None) -> str:
    """It stays free until the transaction ends."""
    lock(LOCK)
    if not (ean := wanted or proposed_ean(frp)):
        raise Refused(_("The hub has no free EAN to propose. Enter one."), field="ean")
    if taken([ean]):
        raise Refused(ean_in_use(), field="ean")
    if _is_anothers(ean, frp):
        raise Refused(_("This EAN lies in a grid operator's range for submeters."), field="ean")
    return ean


def _is_anothers(ean: str, frp: Party | None) -> bool:
    ranges = EanRange.objects.exclude(grid_operator=frp).annotate(wanted=Value(ean))
    return ranges.filter(wanted__startswith=F("prefix")).exists()
