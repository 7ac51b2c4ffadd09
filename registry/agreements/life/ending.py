"""Ending a signed agreement, which shortens its period."""

from datetime import date, datetime

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.agreements.kinds import KINDS
from registry.agreements.life.drafting import checked_period
from registry.agreements.life.signing import withdraw
from registry.agreements.life.steps import Step, alike, stop_on, taking
from registry.agreements.life.telling import how_it_ends, tell_parties
from registry.agreements.links.mailing import mail_ending
from registry.agreements.models import Agreement
from registry.agreements.queries import signed, unlicensed
from registry.agreements.rules import UNDER_WAY, earliest_last_day, why_not_end
from registry.terms import AgreementKind


def end_agreement(
    *, actor: Actor, agreement: Agreement, reason: str, last_day: date | None = None, now: datetime
) -> None:
    """Give notice, or record the loss of a licence. Without a last day, it ends as soon as the notice allows."""
    with taking(actor, agreement, why_not_end, gettext_noop("Ended the agreement"), now, reason) as step:
        earliest = earliest_last_day(agreement, step.seats, step.today)
        checked_period(None, last_day)
        if last_day and last_day < earliest:
            raise Refused(
                _("With notice today, the last day is %s or later.") % formats.day(earliest), field="last_day"
            )
        if last_day and agreement.last_day and last_day >= agreement.last_day:
            raise Refused(_("It ends on %s already.") % formats.day(agreement.last_day), field="last_day")
        end(step, (last_day or earliest) + DAY)


def end(step: Step, day: date) -> None:
    """From this day on it no longer binds."""
    agreement = step.agreement
    contracts = signed(AgreementKind.FSP_DSO, fsp=agreement.fsp, period__overlap=(day, None))
    is_licence = agreement.kind == AgreementKind.LICENCE
    licensed = list(contracts.exclude(unlicensed(day)).values_list("pk", flat=True)) if is_licence else []

    agreement.ended_by = next(seat for seat in step.seats if seat in KINDS[agreement.kind].notice_months)
    stop_on(agreement, day)
    tell_parties(
        agreement,
        lambda: _("Ended: %(agreement)s") if day <= step.today else _("Notice given: %(agreement)s"),
        lambda: how_it_ends(agreement),
        reason=step.reason,
    )
    if agreement.grid_user_email:
        mail_ending(agreement)
    if agreement.kind == AgreementKind.FSP_DSO:
        # Or one more signature on a new version would undo the notice.
        for successor in alike(agreement).filter(state__in=UNDER_WAY):
            withdraw(successor, step)
    for contract in contracts.filter(unlicensed(day), pk__in=licensed):
        tell_parties(
            contract,
            lambda: _("Suspended: %(agreement)s"),
            lambda: _("From %s the FSP has no licence for the region.") % formats.day(day),
        )
