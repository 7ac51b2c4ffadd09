"""The sections that show how a baseline was made."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext as _

from foundation.calendar import QUARTERS_PER_HOUR, day_of, start_of
from foundation.pages import formats
from foundation.pages.charts import Chart, FaintLine, Line, Marker, Span
from foundation.pages.parts import Badge, Link, Notice, Part, Tone
from foundation.pages.sums import Heading, Sums, in_kw
from registry.access import Actor
from registry.portal.guards import may_open
from settlement.explanations.baselines import Baseline, Day, HeldQuarter, LikeDays, Outcome
from settlement.explanations.explaining import Explanation
from settlement.explanations.links import meter_url
from settlement.explanations.sources import Sources
from settlement.explanations.wording import CATEGORIES, clock, fine, hours, kw, weekday


class BaselineParts:
    def __init__(self, actor: Actor, explanation: Explanation, sources: Sources) -> None:
        self.actor, self.explanation, self.sources = actor, explanation, sources

    def __iter__(self) -> Iterator[Part]:
        for number, baseline in enumerate(self.explanation.baselines):
            suffix = f"-{number + 1}" if number else ""
            if baseline.part is not self.explanation.part:
                yield self._borrowed(baseline)
            if isinstance(baseline, HeldQuarter):
                yield self._held(baseline, f"held{suffix}")
            elif isinstance(baseline, LikeDays):
                yield self._days(baseline, f"days{suffix}")
                yield self._chart(baseline)
                yield _adjustment(baseline, f"adjustment{suffix}")
                yield _profile(baseline, f"profile{suffix}")

    def _borrowed(self, baseline: Baseline) -> Notice:
        span = hours(range(min(baseline.watts), max(baseline.watts) + 1))
        title = _("For %(hours)s the baseline is that of %(activation)s")
        return Notice(
            title % {"hours": span, "activation": self.sources.name_of(baseline.part)},
            _("The point is in both activations, and that one was requested first. Its sums follow."),
        )

    def _held(self, baseline: HeldQuarter, name: str) -> Sums:
        when = Link(
            formats.moment(start_of(baseline.quarter)), meter_url(self.explanation.ean, day_of(baseline.quarter))
        )
        return Sums(
            _("Baseline: the last quarter-hour"),
            [Heading(_("Requested")), Heading(_("Quarter-hour before that of the request")), *in_kw(_("Measured"))],
            [[formats.moment(baseline.part.order.requested_at), when, kw(next(iter(baseline.watts.values())))]],
            name=name,
            intro=_("This one value is held for the whole activation."),
        )

    def _days(self, baseline: LikeDays, name: str) -> Sums:
        intro = _(
            "Of the last %(y)d %(days)s that are not passed over, the %(x)d with the highest mean over the %(hours)d "
            "hours from %(start)s are chosen. Of two equal days the later wins."
        ) % {
            "x": baseline.x,
            "y": baseline.y,
            "days": CATEGORIES[baseline.category],
            "hours": len(baseline.ranking_window) // QUARTERS_PER_HOUR,
            "start": clock(baseline.ranking_window.start),
        }
        badges = {
            Outcome.CHOSEN: Badge(_("Chosen"), Tone.GOOD),
            Outcome.TOO_LOW: Badge(_("Ranks too low")),
            Outcome.PASSED_OVER: Badge(_("Passed over"), Tone.WARNING),
        }
        rows = [
            [self._day(day), badges[day.outcome], fine(day.ranking_mean), self._remark(day)] for day in baseline.days
        ]
        headings = [Heading(_("Day")), Heading(_("Outcome")), *in_kw(_("Mean")), Heading(_("Remark"))]
        return Sums(_("Baseline: the days"), headings, rows, name=name, intro=intro)

    def _day(self, day: Day) -> Any:
        unread = day.outcome is Outcome.PASSED_OVER
        return weekday(day.day) if unread else Link(weekday(day.day), meter_url(self.explanation.ean, day.day))

    def _remark(self, day: Day) -> Any:
        if day.outcome is not Outcome.PASSED_OVER:
            url = reverse("ask-exclusion", query={"ean": self.explanation.ean, "day": str(day.day)})
            return Link(_("Ask to exclude this day"), url) if may_open(self.actor, url) else ""
        grounds: list[str] = []
        if named := [found for key in day.activations if (found := self.sources.activations.get(key))]:
            links = ((Link(each.reference, reverse("activation", args=[each.pk])),) for each in named)
            grounds.append(format_html(_("The point took part in {}"), format_html_join(", ", "{}", links)))
        elif day.activated:
            grounds.append(_("The point took part in an activation"))
        if day.excluded:
            reason = self.sources.exclusion_reasons.get(day.day)
            grounds.append(_("Excluded: %s") % reason if reason else _("Excluded"))
        return format_html_join("", "<div>{}</div>", ((ground,) for ground in grounds))

    def _chart(self, baseline: LikeDays) -> Chart:
        part, meter = baseline.part, baseline.meter
        # After an earlier midnight the request can lie days back, and the hours between play no part.
        start = (
            baseline.adjustment_window.start if day_of(part.order.quarters.start) == part.day else part.quarters.start
        )
        quarters = range(start, max(baseline.watts) + 1)
        counted = {*baseline.adjustment_window, *baseline.watts}

        def curve(days_earlier: int) -> list[int | None]:
            values = zip(quarters, meter.at(quarters, days_earlier), strict=True)
            return [watts if at in counted or self.explanation.in_pool else None for at, watts in values]

        return Chart(
            _("Baseline: the chosen days beside the day itself"),
            quarters,
            [
                Line(_("Measured"), curve(0)),
                Line(_("Baseline"), [baseline.watts.get(at) for at in quarters]),
                *(FaintLine(weekday(day.day), curve(day.back)) for day in baseline.chosen),
            ],
            span=Span(_("Activation"), range(min(baseline.watts), quarters.stop)),
            marker=Marker(_("Requested"), part.order.requested_at) if part.order.request_quarter >= start else None,
            intro=_(
                "The baseline has the shape of the chosen days, at the level of the three hours before the request."
            ),
        )


def _adjustment(baseline: LikeDays, name: str) -> Sums:
    window, chosen = baseline.adjustment_window, baseline.chosen
    columns = [baseline.meter.at(window, back) for back in (0, *(day.back for day in chosen))]
    rows = [[clock(at), *map(kw, values)] for at, *values in zip(window, *columns, strict=True)]
    rows.append([_("Mean"), *(kw(Fraction(sum(filter(None, values)), len(values))) for values in columns)])
    intro = _(
        "The 12 quarter-hours before the request have a mean of %(now)s kW. On the chosen days together it was "
        "%(then)s kW. The adjustment is the difference: %(adjustment)s kW."
    ) % {"now": kw(baseline.level_now), "then": kw(baseline.level_then), "adjustment": kw(baseline.adjustment)}
    headings = [Heading(_("Quarter")), *in_kw(_("Before the request"), *(weekday(day.day) for day in chosen))]
    return Sums(_("Baseline: the adjustment"), headings, rows, name=name, intro=intro, stressed=[len(window)])


def _profile(baseline: LikeDays, name: str) -> Sums:
    rows = [
        [
            clock(at),
            *(kw(baseline.meter.at(range(at, at + 1), day.back)[0]) for day in baseline.chosen),
            fine(baseline.profile[at]),
            fine(baseline.exact[at]),
            kw(watts),
        ]
        for at, watts in baseline.watts.items()
    ]
    days = (weekday(day.day) for day in baseline.chosen)
    intro = _(
        "The profile is the mean of the chosen days at the same clock time. With the adjustment of %s kW it is "
        "rounded once to the watt, halves away from zero."
    ) % kw(baseline.adjustment)
    headings = [Heading(_("Quarter")), *in_kw(*days, _("Profile"), _("Adjusted"), _("Baseline"))]
    return Sums(_("Baseline: profile and rounding"), headings, rows, name=name, intro=intro)
