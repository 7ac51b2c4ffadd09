"""The procedure for a breach of contract. Either party can raise one, and then takes each further step."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY, add_working_days
from foundation.pages import formats
from registry.access import Actor
from registry.agreements.kinds import TURN_WORKING_DAYS
from registry.agreements.life.ending import end
from registry.agreements.life.steps import Step, end_suspension, suspend_from, taking
from registry.agreements.life.telling import tell_parties
from registry.agreements.models import Agreement, Breach
from registry.agreements.rules import STEPS


def _consult(step: Step) -> None:
    step.agreement.breach, step.agreement.breach_raised_by = Breach.CONSULTING, step.seat
    tell_parties(step.agreement, lambda: _("Consultation on a breach: %(agreement)s"), reason=step.reason)


def _give_formal_notice(step: Step) -> None:
    agreement = step.agreement
    agreement.breach, agreement.mend_by = Breach.FORMAL_NOTICE, add_working_days(step.today, TURN_WORKING_DAYS)
    tell_parties(
        agreement,
        lambda: _("Formal notice of a breach: %(agreement)s"),
        lambda: _("Unless it is mended by %s, the contract can be suspended.") % formats.day(agreement.mend_by),
        reason=step.reason,
    )


def _suspend(step: Step) -> None:
    agreement = step.agreement
    agreement.breach, agreement.mend_by = Breach.SUSPENDED, None
    suspend_from(agreement, step.today, agreement.period.upper)
    tell_parties(agreement, lambda: _("Suspended: %(agreement)s"), reason=step.reason)


def _lift(step: Step) -> None:
    agreement = step.agreement
    agreement.breach, agreement.breach_raised_by, agreement.mend_by = "", "", None
    end_suspension(agreement, step.today)
    tell_parties(agreement, lambda: _("Breach mended: %(agreement)s"), reason=step.reason)


def _terminate(step: Step) -> None:
    end(step, step.today + DAY)


@dataclass(frozen=True)
class _Stage:
    action: str
    take: Callable[[Step], None]


STAGES = {
    "consult": _Stage(gettext_noop("Raised a breach for consultation"), _consult),
    "give-formal-notice": _Stage(gettext_noop("Gave formal notice of a breach"), _give_formal_notice),
    "suspend": _Stage(gettext_noop("Suspended the contract"), _suspend),
    "lift": _Stage(gettext_noop("Closed the breach as mended"), _lift),
    "terminate": _Stage(gettext_noop("Terminated the contract for a breach"), _terminate),
}


def pursue_breach(*, actor: Actor, agreement: Agreement, stage: str, reason: str, now: datetime) -> None:
    with taking(actor, agreement, STEPS[stage], STAGES[stage].action, now, reason) as step:
        STAGES[stage].take(step)
        agreement.save()
