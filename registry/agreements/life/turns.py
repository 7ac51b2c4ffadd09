"""Passes an agreement to the next signer and, after the last, brings it into force."""

from datetime import date, datetime

from django.db import IntegrityError
from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.calendar import add_working_days
from foundation.pages import formats
from foundation.problems import Refused
from registry.agreements.confirming.models import Confirmation
from registry.agreements.documents.models import Document, Signature
from registry.agreements.kinds import TURN_WORKING_DAYS
from registry.agreements.life import contradictions
from registry.agreements.life.steps import alike, close, stop_on, suspend_from
from registry.agreements.life.telling import how_it_ends, tell_parties, tell_whose_turn
from registry.agreements.links.mailing import link_expiry, mail_invitation
from registry.agreements.models import Agreement, Breach
from registry.agreements.queries import signed
from registry.agreements.rules import signing_order
from registry.agreements.seats import Seat
from registry.terms import AgreementKind, AgreementState


def give_turn(agreement: Agreement, seat: Seat, now: datetime, *, tell: bool = True) -> None:
    agreement.turn = seat
    if seat is Seat.GRID_USER:
        agreement.due_on = link_expiry(now)
        mail_invitation(agreement, now)
    else:
        agreement.due_on = add_working_days(timezone.localdate(now), TURN_WORKING_DAYS)
        if tell:
            tell_whose_turn(agreement)
    agreement.save()


def pass_on(agreement: Agreement, text: Document, now: datetime) -> None:
    done = set(Signature.objects.filter(text=text).values_list("seat", flat=True))
    if waiting := [seat for seat in signing_order(agreement) if seat not in done]:
        needs_the_tso = agreement.kind == AgreementKind.PASS_THROUGH and waiting[0] is Seat.GRID_USER
        is_unconfirmed = needs_the_tso and not Confirmation.objects.filter(text=text).exists()
        give_turn(agreement, Seat.TSO if is_unconfirmed else waiting[0], now)
    else:
        _bring_into_force(agreement, timezone.localdate(now))


def _bring_into_force(agreement: Agreement, today: date) -> None:
    first_day = max(agreement.first_day or today, today)
    agreement.period = DateRange(first_day, agreement.period.upper)
    for older in _older(agreement):
        _succeed(older, agreement, first_day)
    try:
        close(agreement, AgreementState.SIGNED)
    except IntegrityError as clash:
        # A market folder, which takes none of our locks, brought in a designation meanwhile.
        raise Refused(_("Another BRP was designated for these days meanwhile.")) from clash
    if agreement.kind == AgreementKind.PASS_THROUGH:
        contradictions.resolve(agreement, today)
        for earlier in alike(agreement):
            contradictions.resolve(earlier, first_day)
    tell_parties(
        agreement, lambda: _("Signed: %(agreement)s"), lambda: _("It is in force from %s.") % formats.day(first_day)
    )


def _older(agreement: Agreement) -> list[Agreement]:
    """The signed ones that this one takes the place of."""
    if agreement.kind != AgreementKind.BRP_DESIGNATION:
        return list(alike(agreement).filter(state=AgreementState.SIGNED, period__overlap=agreement.period))
    check_designation(agreement, agreement.period.lower)
    return list(signed(AgreementKind.BRP_DESIGNATION, fsp=agreement.fsp, period__overlap=agreement.period))


def check_designation(agreement: Agreement, first_day: date) -> None:
    """A BRP that has signed keeps at least its first day, so of two designations for one day only one can win."""
    if signed(AgreementKind.BRP_DESIGNATION, fsp=agreement.fsp, period__startswith__gte=first_day).exists():
        raise Refused(
            _("Another designation starts on or after %s. A new one must start later than that one.")
            % formats.day(first_day),
            field="first_day" if agreement.state == AgreementState.ASKED else "",
        )


def _succeed(older: Agreement, newer: Agreement, first_day: date) -> None:
    # Signing anew is no way out of a breach.
    if older.breach and not newer.breach:
        newer.breach, newer.breach_raised_by, newer.mend_by = older.breach, older.breach_raised_by, older.mend_by
        if older.breach == Breach.SUSPENDED:
            suspend_from(newer, first_day, newer.period.upper)
    older.succeeded = True
    stop_on(older, first_day)
    tell_parties(older, lambda: _("Succeeded by a newer one: %(agreement)s"), lambda: how_it_ends(older))
