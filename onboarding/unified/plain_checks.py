"""The checks that need nothing but the case itself."""

from collections.abc import Iterator
from datetime import date

from django.utils.translation import gettext as _

from foundation.calendar import DAY
from foundation.pages import formats
from onboarding.conditions.candidates import Unmet
from onboarding.conditions.codes import Code
from onboarding.conditions.lists import Lists
from onboarding.conditions.running import too_near_its_end
from onboarding.unified.cases import Case
from onboarding.unified.fields import why_no_ean
from onboarding.unified.types import Part
from onboarding.unified.wishes import Wish
from registry import labels
from registry.models import Party
from registry.terms import Product, Voltage

_HEAD_METER_ONLY = (Product.MFRR, Product.CRM)


def unreadable(wish: Wish) -> Iterator[Unmet]:
    yield from wish.unmet
    for name, message in wish.faults.items():
        named = _("Column %(column)s: %(message)s") % {"column": name, "message": message}
        yield Unmet(Code.UNDEFINED, named if name else message)


def of_any_request(case: Case, fsp: Party, today: date) -> Iterator[Unmet]:
    wish, start = case.wish, case.wish.get("start_date")
    if wish.get("end_date", start) < start:
        yield Unmet(Code.PERIOD, _("The end date is before the start date."))
    if start < case.earliest:
        text = _("The earliest start date is %(day)s (%(iso)s).")
        yield Unmet(Code.TOO_EARLY, text % {"day": f"{case.earliest:%d/%m/%Y}", "iso": case.earliest.isoformat()})
    if wish.get("fsp", fsp.enterprise_number) not in (fsp.enterprise_number, fsp.gln):
        yield Unmet(Code.WRONG_FSP, _("The FSP that is named is not the one that sends the request."))
    if not case.product and "product" in wish.values:
        yield Unmet(Code.PRODUCT, _("There is no product '%s'.") % wish.get("product"))
    elif not case.product and case.has(Part.SERVICE):
        yield Unmet(Code.PRODUCT, _("Name the product."))
    if not wish.parts:
        yield Unmet(Code.UNDEFINED, _("Only a service can be ended with CS02. Send it as RT002."))
    if wish.scan and wish.get("mandate_signed_on", today) > today:
        yield Unmet(Code.UNDEFINED, _("The mandate cannot have been signed after today."))
    yield from _of_the_point(case)
    yield from _of_the_powers(case)


def _of_the_point(case: Case) -> Iterator[Unmet]:
    wish, head = case.wish, case.head
    if wish.get("delivery_point", wish.ean) != wish.ean and (not head or head.voltage == Voltage.LV):
        yield Unmet(Code.UNDEFINED, _("At low voltage the delivery point has the EAN of its head point."))
    if not head:
        yield Unmet(Code.UNKNOWN_EAN, why_no_ean(wish.ean) or _("No grid operator has head point %s.") % wish.ean)
        return
    if wish.get("system_operator", head.dso.enterprise_number) not in (head.dso.enterprise_number, head.dso.gln):
        yield Unmet(Code.WRONG_DSO, _("Another grid operator serves this head point."))
    if head.voltage != Voltage.LV:
        yield Unmet(Code.VOLTAGE, _("This head point is above 1 kV. The unified request is for low voltage."))


def _of_the_powers(case: Case) -> Iterator[Unmet]:
    asked = [case.requested] * case.has(Part.HEAD) + [case.maximum] * case.has(Part.SERVICE)
    if not case.wish.ends and not case.wish.get("max_allowed") and None in asked:
        yield Unmet(Code.UNDEFINED, _("State a power, or ask for the connection's capacity."))
    requested, capacity = case.requested, case.capacity_w
    if requested and capacity is not None and max(requested.up_w, requested.down_w) > capacity:
        yield Unmet(
            Code.ABOVE_CAPACITY, _("The power is above the connection's capacity of %s.") % formats.kw(capacity)
        )


def of_the_service(case: Case, lists: Lists, today: date) -> Iterator[Unmet]:
    yield from _of_its_days(case, today)
    if case.wish.ends:
        return
    terms, maximum = case.terms, case.maximum
    if maximum and (terms.get("contribution_up_w") or 0) > maximum.up_w:
        text = _("The contribution up is above the maximum of %s.")
        yield Unmet(Code.CONTRIBUTION_UP, text % formats.kw(maximum.up_w))
    if maximum and (terms.get("contribution_down_w") or 0) > maximum.down_w:
        text = _("The contribution down is above the maximum of %s.")
        yield Unmet(Code.CONTRIBUTION_DOWN, text % formats.kw(maximum.down_w))
    if case.product in _HEAD_METER_ONLY and case.wish.get("submetered"):
        yield Unmet(Code.METER, _("At low voltage %s is measured on the head meter.") % labels.PRODUCTS[case.product])
    named = {name: terms.get(name, "") for name in ("technology", "device")}
    unlisted = lists.unmet(case.product or "", co2_compliant=terms.get("co2_compliant", False), **named)
    # A running service is not asked again for what a change leaves out: a loaded one has stated nothing.
    names: dict[int, str] = {Code.TECHNOLOGY: "technology", Code.DEVICE: "device", Code.CO2: "co2_compliant"}
    yield from (one for one in unlisted if not case.service or names[one.code] in case.wish.values)


def _of_its_days(case: Case, today: date) -> Iterator[Unmet]:
    if not case.service:
        if case.wish.ends and case.head and case.product:
            yield Unmet(Code.WRONG_SERVICE, _("You have no service for this product here, or it has ended."))
        return
    last_day = case.service[-1].last_day
    if unmet := list(too_near_its_end(last_day, today)):
        yield from unmet
    elif last_day and last_day + DAY < case.first_day and case.wish.ends:
        yield Unmet(Code.WRONG_SERVICE, _("The service already ends on %s.") % formats.day(last_day))
    elif not case.wish.ends and (hole := _hole(case)):
        text = _("This would leave the service without the days from %(first)s to %(last)s.")
        yield Unmet(Code.TIME_GAP, text % {"first": formats.day(hole[0]), "last": formats.day(hole[1] - DAY)})


def _hole(case: Case) -> tuple[date, date] | None:
    """Its first day, and the day after its last: before the change, or between it and a period that is planned."""
    present, after = case.present, case.days.upper
    if present and present.period.upper and present.period.upper < case.first_day:
        return present.period.upper, case.first_day
    return (after, case.resumes) if case.resumes and case.resumes > after else None
