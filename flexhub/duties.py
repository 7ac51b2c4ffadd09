from datetime import date

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.daily import Duty
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.oversight.making import make_report
from settlement.oversight.models import MonthlyReport
from settlement.runs.models import Run, State


def make_monthly_reports(day: date) -> int:
    """Apart from publication, which should not wait for it."""
    runs = Run.objects.filter(state=State.PUBLISHED).exclude(pk__in=MonthlyReport.objects.values("run"))
    made = [report for run in runs.order_by("first_day", "number") if (report := make_report(run, now=timezone.now()))]
    # Of a month's new reports, only the last is news.
    for report in {report.run.first_day: report for report in made}.values():
        _tell(report)
    return len(made)


def _tell(report: MonthlyReport) -> None:
    def text() -> str:
        if not report.signs:
            return _("No point shows a sign of baseline manipulation.")
        words = ngettext(
            "%d point shows a sign of baseline manipulation. That is a reason to ask, not a verdict.",
            "%d points show a sign of baseline manipulation. That is a reason to ask, not a verdict.",
            report.signs,
        )
        return words % report.signs

    path = reverse("monthly-report", args=[report.pk])
    for role, parties in ((Role.REGULATOR, Party.objects.filter(region="")), (Role.TSO, Party.objects.all())):
        for party in parties.filter(roles__contains=[role]).order_by("pk"):
            notify(party, role, lambda: _("Ready: %s") % report, text, path=path)


DUTIES: list[Duty] = [make_monthly_reports]
