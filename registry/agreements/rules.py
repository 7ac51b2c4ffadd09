"""Who may take which step with an agreement, and when. Each `why_not_` gives the refusal, or nothing."""

from collections.abc import Callable, Collection
from datetime import date

from django.utils.translation import gettext as _

from foundation.calendar import DAY, Month
from foundation.outbox.operations import mail_arrives
from foundation.pages import formats
from registry.access import Actor
from registry.agreements.confirming.queries import awaits_confirmation, confirmers, waiting_paper
from registry.agreements.kinds import KINDS
from registry.agreements.models import Agreement, Breach
from registry.agreements.seats import PARTY_SEATS, Seat
from registry.terms import AgreementKind, AgreementState, Role

Seats = Collection[Seat]
WhyNot = Callable[[Agreement, Seats, date], str]
UNDER_WAY = (AgreementState.ASKED, AgreementState.SIGNING)


def party_id_in(agreement: Agreement, seat: Seat) -> int | None:
    return getattr(agreement, f"{seat}_id") if seat in PARTY_SEATS else None


def seats_of(actor: Actor, agreement: Agreement) -> list[Seat]:
    """All the seats of the actor's party, provided that the actor may write in the role of one of them."""
    kind = KINDS[agreement.kind]
    held: list[Seat]
    if actor.role is Role.TSO and kind.name is AgreementKind.PASS_THROUGH:
        # It signs nothing there, but vouches for the grid user.
        return [Seat.TSO] if actor.may_write and actor.party in confirmers(agreement) else []
    if actor.role is Role.OPERATOR:
        held = [seat for seat in kind.seats if seat is Seat.OPERATOR]
    else:
        held = [seat for seat in kind.parties if actor.party and party_id_in(agreement, seat) == actor.party.pk]
    return held if actor.may_write and any(actor.role in kind.roles(seat) for seat in held) else []


def signing_order(agreement: Agreement) -> list[Seat]:
    kind = KINDS[agreement.kind]
    return sorted(kind.signers, key=lambda seat: bool(kind.drafter) or seat != agreement.started_by)


def months_later(day: date, months: int) -> date:
    """The same day of the month, or the last day of a month that is too short for it."""
    month = Month.of(day) + months
    return month.first_day.replace(day=min(day.day, month.last_day.day))


def earliest_last_day(agreement: Agreement, seats: Seats, today: date) -> date:
    """For notice given today."""
    terms = [months for seat, months in KINDS[agreement.kind].notice_months.items() if seat in seats]
    return min(today - DAY if months is None else months_later(today, months) for months in terms)


def was_signed(agreement: Agreement) -> bool:
    return agreement.state in (AgreementState.SIGNED, AgreementState.CANCELLED)


def runs(agreement: Agreement, today: date) -> bool:
    """Signed, and not over."""
    return agreement.state == AgreementState.SIGNED and (agreement.last_day or today) >= today


def _why_not_under_way(agreement: Agreement) -> str:
    if agreement.state == AgreementState.SIGNED:
        return _("This agreement is signed already.")
    return "" if agreement.state in UNDER_WAY else _("This agreement is no longer being signed.")


def why_not_draft(agreement: Agreement, seats: Seats, today: date) -> str:
    if (KINDS[agreement.kind].drafter or agreement.started_by) not in seats:
        return _("Another party drafts this agreement.")
    return _why_not_under_way(agreement)


def _only_confirms(agreement: Agreement, seats: Seats) -> bool:
    return agreement.kind == AgreementKind.PASS_THROUGH and Seat.TSO in seats


def _why_not_for_the_tso(agreement: Agreement, seats: Seats) -> str:
    if _only_confirms(agreement, seats):
        return _("This declaration is the supplier's and the grid user's. The TSO only confirms or refuses it.")
    return ""


def why_not_confirm(agreement: Agreement, seats: Seats, today: date) -> str:
    if not _only_confirms(agreement, seats):
        return _("Only the TSO confirms a grid user, and only for a pass-through declaration.")
    return "" if awaits_confirmation(agreement) else _("No name and address are waiting to be confirmed.")


def why_not_judge_scan(agreement: Agreement, seats: Seats, today: date) -> str:
    if not _only_confirms(agreement, seats):
        return _("Only the TSO accepts or rejects a scan, and only for a pass-through declaration.")
    return "" if waiting_paper(agreement) else _("No scan is waiting to be accepted.")


def why_not_sign(agreement: Agreement, seats: Seats, today: date) -> str:
    if refusal := _why_not_for_the_tso(agreement, seats):
        return refusal
    if agreement.state == AgreementState.CONTRADICTED and Seat.GRID_USER in seats:
        return ""
    if agreement.state == AgreementState.ASKED:
        return _("This agreement has yet to be drafted.")
    return _why_not_under_way(agreement) or ("" if agreement.turn in seats else _("It is not your turn to sign."))


def why_not_refuse(agreement: Agreement, seats: Seats, today: date) -> str:
    if agreement.started_by in seats:
        return _("You started this agreement, so withdraw it instead.")
    # A denial from an address that nobody confirmed may not be the grid user's.
    return "" if _only_confirms(agreement, seats) and awaits_confirmation(agreement) else _why_not_under_way(agreement)


def why_not_withdraw(agreement: Agreement, seats: Seats, today: date) -> str:
    if agreement.started_by not in seats:
        return _("Only the party that started this agreement can withdraw it.")
    return "" if is_contradicted(agreement, today) else _why_not_under_way(agreement)


def is_contradicted(agreement: Agreement, today: date) -> bool:
    """A pass-through that the grid user denies, before or after signing it, while the supplier stands by it."""
    if Seat.GRID_USER not in KINDS[agreement.kind].signers:
        return False
    lasting = agreement.suspensions.filter(period__overlap=(today, None))
    return agreement.state == AgreementState.CONTRADICTED or lasting.exists()


def why_not_end(agreement: Agreement, seats: Seats, today: date) -> str:
    if refusal := _why_not_for_the_tso(agreement, seats):
        return refusal
    if not runs(agreement, today):
        return _("Only an agreement that is signed and not yet over can be ended.")
    if not set(seats) & set(KINDS[agreement.kind].notice_months):
        return _("An FSP always needs a BRP. Designate another, which then succeeds this one.")
    if agreement.last_day and agreement.last_day <= earliest_last_day(agreement, seats, today):
        return _("It ends on %s, and notice cannot end it sooner.") % formats.day(agreement.last_day)
    return ""


def why_not_attach(agreement: Agreement, seats: Seats, today: date) -> str:
    if refusal := _why_not_for_the_tso(agreement, seats):
        return refusal
    open_to_scans = agreement.state in (AgreementState.SIGNING, AgreementState.SIGNED)
    return "" if open_to_scans else _("A scan can only be attached while an agreement is being signed, or after that.")


def awaits_grid_user(agreement: Agreement) -> bool:
    its_turn = agreement.turn == Seat.GRID_USER or agreement.state == AgreementState.CONTRADICTED
    return its_turn and not awaits_confirmation(agreement)


def why_not_send_link(agreement: Agreement, seats: Seats, today: date) -> str:
    if refusal := _why_not_for_the_tso(agreement, seats):
        return refusal
    if awaits_confirmation(agreement):
        return _("No link is sent until the TSO has confirmed the grid user's name and address.")
    if agreement.grid_user_email and (awaits_grid_user(agreement) or runs(agreement, today)):
        return "" if mail_arrives() else _("This hub sends no mail, so a link cannot arrive.")
    return _("There is nothing for a grid user to answer or to revoke.")


def _breach_step(after: Collection[str]) -> WhyNot:
    def why_not(agreement: Agreement, seats: Seats, today: date) -> str:
        if not (KINDS[agreement.kind].has_breach_procedure and runs(agreement, today) and today in agreement.period):
            return _("The procedure for a breach is only for a contract in force.")
        if agreement.breach and agreement.breach_raised_by not in seats:
            return _("The party that raised the breach takes the next step.")
        if agreement.breach not in after:
            return _("The steps are: consult, give formal notice, suspend, and then lift or terminate.")
        return ""

    return why_not


why_not_consult = _breach_step([""])
why_not_give_formal_notice = _breach_step([Breach.CONSULTING])
why_not_terminate = _breach_step([Breach.SUSPENDED])
why_not_lift = _breach_step(Breach.values)


def why_not_suspend(agreement: Agreement, seats: Seats, today: date) -> str:
    refusal = _breach_step([Breach.FORMAL_NOTICE])(agreement, seats, today)
    if not refusal and agreement.mend_by and today <= agreement.mend_by:
        return _("The other party has until %s to mend the breach.") % formats.day(agreement.mend_by)
    return refusal


# By the name of the step in the portal's and the API's routes.
STEPS: dict[str, WhyNot] = {
    "sign": why_not_sign,
    "confirm-grid-user": why_not_confirm,
    "accept-scan": why_not_judge_scan,
    "reject-scan": why_not_judge_scan,
    "draft": why_not_draft,
    "send-link": why_not_send_link,
    "attach-scan": why_not_attach,
    "consult": why_not_consult,
    "give-formal-notice": why_not_give_formal_notice,
    "suspend": why_not_suspend,
    "lift": why_not_lift,
    "terminate": why_not_terminate,
    "refuse": why_not_refuse,
    "withdraw": why_not_withdraw,
    "end": why_not_end,
}


def open_steps(actor: Actor, agreement: Agreement, today: date) -> list[str]:
    seats = seats_of(actor, agreement)
    return [name for name, why_not in STEPS.items() if seats and not why_not(agreement, seats, today)]
