"""What each party gets and hears when a run is published."""

from datetime import datetime

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.files.models import kept_until
from settlement.files.operations import write_corrections
from settlement.runs.models import Run
from settlement.statements.issuing import issue_statements
from settlement.statements.models import MonthlyStatement


def announce(run: Run, *, now: datetime) -> None:
    """Call this in the transaction that publishes the run, once it is saved as published."""
    write_corrections(run)
    issue_statements(Run.objects.filter(first_day=run.first_day), now=now)
    with_files = set(run.files.values_list("receiver", "role"))
    for statement in MonthlyStatement.objects.filter(run=run).select_related("party").order_by("pk"):
        _tell(run, statement, has_files=(statement.party_id, statement.role) in with_files)


def _tell(run: Run, statement: MonthlyStatement, *, has_files: bool) -> None:
    """Mail is not a safe place, so it has no volume, amount or point."""

    def title() -> str:
        values = {"month": formats.month_in_sentence(run.month), "number": statement.correction}
        if statement.correction:
            return _("Correction %(number)d of %(month)s is published") % values
        return _("The settlement of %(month)s is published") % values

    def text() -> str:
        if statement.is_empty:
            return _(
                "After this correction you have no volume in that month. Your earlier files for it no longer count."
            )
        lines = [_("Your statement is ready.")]
        if has_files:
            lines.append(_("Fetch your files from the portal, the API or SFTP by %s.") % formats.day(kept_until(run)))
        if statement.correction:
            lines.append(_("This replaces all that you received earlier for that month."))
        return " ".join(lines)

    notify(statement.party, Role(statement.role), title, text, path=reverse("statement", args=[statement.pk]))
