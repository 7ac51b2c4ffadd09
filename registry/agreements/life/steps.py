"""What every step in an agreement's life has in common."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.locks import lock
from foundation.problems import Refused
from registry.access import Actor
from registry.agreements.kinds import KINDS
from registry.agreements.models import Agreement, Statement
from registry.agreements.rules import WhyNot, party_id_in, seats_of
from registry.agreements.seats import Seat
from registry.audit.recording import change
from registry.terms import AgreementKind, AgreementState

MAX_REASON_LENGTH = 1000


def lock_agreements_of(party_id: int | None) -> None:
    """One step at a time for all of an FSP's agreements; for those without an FSP, for all of the supplier's."""
    lock(f"agreements of {party_id}")


@dataclass(frozen=True)
class Step:
    """Someone's step with an agreement, which is locked and up to date."""

    agreement: Agreement
    seats: list[Seat]
    now: datetime
    reason: str = ""

    @property
    def today(self) -> date:
        return timezone.localdate(self.now)

    @property
    def seat(self) -> Seat:
        return self.seats[0]


def begin(agreement: Agreement, seats: list[Seat], why_not: WhyNot, now: datetime, reason: str | None) -> Step:
    """Inside a transaction. With `reason` None, the step needs none."""
    lock_agreements_of(agreement.fsp_id or agreement.supplier_id)
    agreement.refresh_from_db(from_queryset=Agreement.objects.select_for_update(no_key=True))
    step = Step(agreement, seats, now, (reason or "").strip())
    if refusal := why_not(agreement, seats, step.today):
        raise Refused(refusal)
    if reason is not None:
        if not 0 < len(step.reason) <= MAX_REASON_LENGTH:
            raise Refused(_("Give a reason, in at most %d characters.") % MAX_REASON_LENGTH, field="reason")
        Statement.objects.create(agreement=agreement, seat=step.seat, reason=step.reason, given_at=now)
    return step


@contextmanager
def taking(
    actor: Actor, agreement: Agreement, why_not: WhyNot, action: str, now: datetime, reason: str | None = None
) -> Iterator[Step]:
    """A party's step, in one transaction."""
    if not (seats := seats_of(actor, agreement)):
        raise PermissionDenied
    # The TSO can read the history, and a reason may well name the price.
    why = "" if agreement.kind == AgreementKind.TRANSFER_PRICE else reason or ""
    with change(actor, action, why=why):
        yield begin(agreement, seats, why_not, now, reason)


def alike(agreement: Agreement) -> QuerySet[Agreement]:
    """The others of its kind, between the same parties and on the same subject."""
    kind = KINDS[agreement.kind]
    same = {str(seat): party_id_in(agreement, seat) for seat in kind.parties}
    same |= {name: getattr(agreement, name) for name in kind.subject}
    return Agreement.objects.filter(kind=agreement.kind, **same).exclude(pk=agreement.pk)


def close(agreement: Agreement, state: AgreementState) -> None:
    """Nobody's signature is awaited any more."""
    agreement.state, agreement.turn, agreement.due_on = state, "", None
    agreement.save()


def stop_on(agreement: Agreement, day: date) -> None:
    """From this day on, a signed agreement no longer binds."""
    if agreement.first_day and day <= agreement.first_day:
        agreement.state = AgreementState.CANCELLED
    else:
        agreement.period = DateRange(agreement.first_day, min(day, agreement.period.upper or day))
    agreement.save()
    end_suspension(agreement, day)


def suspend_from(agreement: Agreement, day: date, until: date | None) -> None:
    agreement.suspensions.create(period=DateRange(day, until))


def end_suspension(agreement: Agreement, day: date) -> bool:
    """From this day on. Tells whether there was one."""
    lasting = list(agreement.suspensions.filter(period__overlap=(day, None)))
    for suspension in lasting:
        suspension.period = DateRange(min(suspension.period.lower, day), day)
        suspension.save()
    return bool(lasting)
