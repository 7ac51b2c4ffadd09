"""An agreement in words: for its page, its document, and notices about it."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Fact, Text
from registry import labels
from registry.agreements.kinds import FIRST_MODEL_VERSION, KINDS
from registry.agreements.models import Agreement
from registry.agreements.seats import PARTY_SEATS, SEATS, Seat
from registry.terms import AgreementKind, Role


def seat_label(kind: str, seat: Seat) -> Text:
    return labels.ROLES[Role.CDSO] if KINDS[kind].roles(seat) == (Role.CDSO,) else SEATS[seat]


def name_in(agreement: Agreement, seat: str) -> str:
    if seat == Seat.TSO and agreement.kind == AgreementKind.PASS_THROUGH:
        return str(SEATS[seat])
    if seat in PARTY_SEATS:
        return str(getattr(agreement, seat) or "")
    return agreement.grid_user if seat == Seat.GRID_USER else str(SEATS[seat])


def party_names(agreement: Agreement) -> str:
    seats = [seat for seat in KINDS[agreement.kind].seats if seat is not Seat.OPERATOR]
    return ", ".join(dict.fromkeys(name for seat in seats if (name := name_in(agreement, seat))))


def subject_of(agreement: Agreement) -> str:
    return agreement.ean or agreement.get_product_display() or agreement.get_region_display()


def summary(agreement: Agreement) -> str:
    return " · ".join(filter(None, [party_names(agreement), subject_of(agreement)]))


def euros(amount: Decimal) -> str:
    return f"{formats.number(amount, 2)}{formats.BEFORE_UNIT}EUR"


def price_per_mwh(price: Decimal) -> str:
    """Exact: two decimals, or four if it has more."""
    return f"{formats.number(price, 2 if price == round(price, 2) else 4)}{formats.BEFORE_UNIT}EUR/MWh"


def proposed_period(agreement: Agreement) -> str:
    days = {"first": formats.day(agreement.first_day), "last": formats.day(agreement.last_day)}
    if agreement.first_day and agreement.last_day:
        return _("From %(first)s, or from the last signature if that is later, until %(last)s") % days
    if agreement.first_day:
        return _("From %(first)s, or from the last signature if that is later") % days
    return _("From the last signature until %(last)s") % days if agreement.last_day else _("From the last signature")


def particulars(agreement: Agreement, price: Decimal | None) -> Iterator[Fact]:
    """What was filled in, apart from the parties and the period."""
    if agreement.ean:
        is_head = agreement.kind == AgreementKind.PASS_THROUGH
        yield Fact(_("Head point") if is_head else _("Delivery point"), formats.code(agreement.ean))
    if agreement.product:
        yield Fact(_("Product"), agreement.get_product_display())
    if agreement.region:
        yield Fact(_("Region"), agreement.get_region_display())
    if agreement.kind == AgreementKind.FSP_DSO:
        yield Fact(_("Model version"), agreement.model_version or FIRST_MODEL_VERSION)
    if agreement.kind == AgreementKind.FSP_FRP:
        yield Fact(_("Real-time baseline"), _("Allowed") if agreement.realtime_baseline else _("Not allowed"))
    if agreement.max_up_w is not None:
        yield Fact(_("Maximum up"), formats.kw(agreement.max_up_w))
        yield Fact(_("Maximum down"), formats.kw(agreement.max_down_w))
    if price is not None:
        yield Fact(_("Price"), price_per_mwh(price))
    if agreement.reference:
        if agreement.kind == AgreementKind.TRANSFER_PRICE:
            yield Fact(_("Price"), _("The regulator's default price"))
        yield Fact(_("Regulator's decision"), agreement.reference)
