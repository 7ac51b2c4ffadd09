from datetime import date

from django.utils.translation import gettext as _

from foundation.daily import Duty, first_time
from onboarding.requests.life import grid_role
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.revisions.disputes.models import Dispute, Outcome
from settlement.revisions.following import compare_older_runs
from settlement.revisions.yearly.queries import years_to_check


def compare_runs(day: date) -> int:
    return compare_older_runs()


def remind_of_disputes(day: date) -> int:
    due = Dispute.objects.filter(state=Outcome.OPEN, due_on__lte=day).select_related("delivery_point__head_point__dso")
    disputes = [dispute for dispute in due if first_time(f"dispute {dispute.pk} is due")]
    for dispute in disputes:
        _remind(dispute)
    return len(disputes)


def _remind(dispute: Dispute) -> None:
    party = dispute.decider
    notify(party, grid_role(party), lambda: _("%s: your decision is due") % dispute, path=f"/disputes/{dispute.pk}/")


def announce_yearly_checks(day: date) -> int:
    years = [year for year in years_to_check(day) if first_time(f"yearly check {year} is due")]
    for year in years:
        _announce(year)
    return len(years)


def _announce(year: int) -> None:
    notify(None, Role.OPERATOR, lambda: _("Start the yearly check of %d") % year, path="/yearly-checks/")


DUTIES: list[Duty] = [compare_runs, remind_of_disputes, announce_yearly_checks]
