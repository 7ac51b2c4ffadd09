"""What an FSP hears of a point for which it has no mandate of the present grid user."""

from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from onboarding.conditions.candidates import Unmet
from onboarding.conditions.codes import Code

# These follow from the grid user's contracts and meter.
PRIVATE = {Code.NOT_ACTIVE, Code.ABOVE_CAPACITY, Code.NO_OPT_OUT, Code.OPT_OUT_IN_PART, Code.METER}


def lacks_mandate(codes: Iterable[int]) -> bool:
    return not {Code.NO_MANDATE, Code.CUSTOMER_SWITCH}.isdisjoint(codes)


def discreet(unmet: Sequence[Unmet]) -> list[Unmet]:
    """The market asks for the code of every reason, but not for its figures or its cause."""
    if not lacks_mandate(one.code for one in unmet):
        return list(unmet)
    text = _("The point does not meet this condition. The details need a mandate of the grid user.")
    told = (Unmet(one.code, text) if one.code in PRIVATE else one for one in unmet if not one.confidential)
    return list(dict.fromkeys(told))
