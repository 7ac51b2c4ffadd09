"""Amounts and prices in words, the same on a page and in a PDF."""

from collections.abc import Iterable
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.pages import formats
from registry.agreements.wording import euros
from settlement.statements.amounts.models import Amount
from settlement.statements.amounts.rules import to_euros

SIGNS = gettext_lazy(
    "The FSP pays for up volumes under CSM, and is paid for down volumes. "
    "An amount above zero is paid by the FSP, one below zero by the supplier."
)
ROUNDING = gettext_lazy(
    "Each line is the sum of volume times price over its quarter-hours, rounded once to the cent, halves away from "
    "zero. The total is the sum of the lines. Amounts are without VAT."
)
PERIMETER = gettext_lazy(
    "Above zero, energy is added to your perimeter. As BRPsource it is minus the volume under CSM or CM; "
    "as BRPfsp it is that volume less what was ordered."
)
IF_PAID = gettext_lazy("The hub does not learn of payments: a difference supposes that the earlier amount was paid.")


def money(cents: int | None) -> str:
    return _("Price missing") if cents is None else euros(to_euros(cents))


def plain_money(cents: int | None) -> str:
    """For a column that has the unit in its heading."""
    return _("Price missing") if cents is None else formats.number(to_euros(cents), 2)


def price_range(prices: Iterable[Decimal | None]) -> str:
    """Exact: two decimals, or four if they have more."""
    known = sorted({price for price in prices if price is not None})
    ends = sorted({*known[:1], *known[-1:]})
    decimals = 2 if all(price == round(price, 2) for price in ends) else 4
    texts = [formats.number(price, decimals) for price in ends]
    if len(texts) == 2:
        return _("%(lowest)s to %(highest)s") % {"lowest": texts[0], "highest": texts[1]}
    return texts[0] if texts else formats.MISSING


def who_pays(amount: Amount) -> str:
    if (due := amount.due_cents) is None:
        return _("The amount cannot be worked out, because a price is missing.")
    payer, payee = (amount.fsp, amount.supplier) if due > 0 else (amount.supplier, amount.fsp)
    values = {"payer": payer, "payee": payee, "amount": money(abs(due))}
    if amount.earlier_cents is None:
        return _("%(payer)s pays %(payee)s %(amount)s.") % values if due else _("Nothing is to be paid.")
    if not due:
        return _("The amount is the same as before: nothing more is to be paid.")
    return _("%(payer)s pays %(payee)s a difference of %(amount)s.") % values
