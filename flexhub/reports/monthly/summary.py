"""A report's key figures and chart, which its page and its PDF share."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from flexhub.reports.monthly import signs
from flexhub.reports.monthly.contents import Contents
from foundation.calendar import days_from, is_working_day
from foundation.documents.columns import Column, ColumnChart
from foundation.documents.files import File
from foundation.documents.rendering import render
from foundation.pages import formats
from foundation.pages.parts import Figure

SIGNS_IN_A_DOCUMENT = 50


def figures_of(contents: Contents) -> list[Figure]:
    rows, report = contents.activations, contents.report
    count = ngettext("In %d activation", "In %d activations", len(rows)) % len(rows)
    return [
        Figure(_("Points activated"), formats.number(report.points), count),
        Figure(_("Delivered up"), formats.mwh(sum(row.delivered_up for row in rows))),
        Figure(_("Delivered down"), formats.mwh(sum(row.delivered_down for row in rows))),
        Figure(_("Signs"), formats.number(report.signs)),
    ]


def chart_of(contents: Contents) -> ColumnChart:
    month, sums = contents.run.month, contents.days()
    columns = [
        Column(str(day.day), *map(formats.to_mwh, sums.get(day, (0, 0))), shaded=not is_working_day(day))
        for day in days_from(month.first_day, month.last_day)
    ]
    intro = _("Weekends and holidays are shaded.")
    return ColumnChart(_("Delivered per day"), columns, unit="MWh", above=_("Up"), below=_("Down"), intro=intro)


def document_of(contents: Contents) -> File:
    report = contents.report
    context = {
        "report": report,
        "run": contents.run,
        "figures": figures_of(contents),
        "part": chart_of(contents),
        "totals": contents.per_fsp(),
        "fsps": contents.fsps,
        "signs": contents.signs()[:SIGNS_IN_A_DOCUMENT],
        "more_signs": max(report.signs - SIGNS_IN_A_DOCUMENT, 0),
        "notes": [signs.caution(), signs.the_rule(), signs.coverage(report)],
    }
    return render("reports/monthly.html", context)
