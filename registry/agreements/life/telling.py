"""Notices about an agreement. None of them holds its terms, so none can hold a price."""

from collections.abc import Iterable
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from registry.accounts.mailing import Wording
from registry.agreements.confirming.queries import confirmers
from registry.agreements.kinds import KINDS
from registry.agreements.models import Agreement
from registry.agreements.rules import was_signed
from registry.agreements.seats import PARTY_SEATS, Seat
from registry.agreements.wording import summary
from registry.notifications.operations import notify
from registry.parties.models import Party
from registry.terms import AgreementKind, AgreementState, Role

Receiver = tuple[Party | None, Role]
# They change a regime or what is owed, so the TSO hears when one begins or ends.
_FOR_THE_TSO = (
    AgreementKind.OPT_OUT,
    AgreementKind.PASS_THROUGH,
    AgreementKind.TRANSFER_PRICE,
    AgreementKind.BRP_DESIGNATION,
)


def url_of(agreement: Agreement) -> str:
    return reverse("agreement", args=[agreement.pk])


def receivers_in(agreement: Agreement, seats: Iterable[Seat]) -> list[Receiver]:
    found: list[Receiver] = []
    for seat in seats:
        roles = KINDS[agreement.kind].roles(seat)
        if seat is Seat.OPERATOR:
            found.append((None, Role.OPERATOR))
        elif seat is Seat.TSO and agreement.kind == AgreementKind.PASS_THROUGH:
            found += [(tso, Role.TSO) for tso in confirmers(agreement)]
        elif seat in PARTY_SEATS and (party := getattr(agreement, seat)):
            found.append((party, next((role for role in roles if role in party.roles), roles[0])))
    return list(dict.fromkeys(found))


def holders_of(role: Role, **conditions: Any) -> list[Receiver]:
    return [(party, role) for party in Party.objects.filter(roles__contains=[role], **conditions)]


def tell(receivers: Iterable[Receiver], agreement: Agreement, news: Wording, more: Wording = str) -> None:
    """`news` is a title with a place for `%(agreement)s`."""
    for party, role in receivers:
        notify(
            party,
            role,
            lambda: news() % {"agreement": agreement},
            lambda: "\n".join(filter(None, [summary(agreement), more()])),
            path=url_of(agreement),
        )


def tell_parties(agreement: Agreement, news: Wording, more: Wording = str, *, reason: str = "") -> None:
    def with_reason() -> str:
        return "\n".join(filter(None, [more(), _("Reason: %s") % reason if reason else ""]))

    tell(receivers_in(agreement, KINDS[agreement.kind].seats), agreement, news, with_reason)
    if agreement.kind in _FOR_THE_TSO and was_signed(agreement):
        tell(holders_of(Role.TSO), agreement, news, more)


def tell_whose_turn(agreement: Agreement) -> None:
    def news() -> str:
        if agreement.turn == Seat.TSO and agreement.kind == AgreementKind.PASS_THROUGH:
            return _("Confirm the grid user: %(agreement)s")
        return _("To draft: %(agreement)s") if agreement.state == AgreementState.ASKED else _("To sign: %(agreement)s")

    receivers = receivers_in(agreement, [Seat(agreement.turn)])
    tell(receivers, agreement, news, lambda: _("It is your turn, until %s.") % formats.day(agreement.due_on))


def how_it_ends(agreement: Agreement) -> str:
    if agreement.state == AgreementState.CANCELLED:
        return _("It no longer holds on any day.")
    return _("Its last day is %s.") % formats.day(agreement.last_day)
