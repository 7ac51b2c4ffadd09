"""One quarter-hour from meter value to volume, as lines that a reader can repeat on a calculator."""

from collections.abc import Iterator
from typing import Any

from django.utils.html import format_html
from django.utils.translation import gettext as _

from foundation.pages import formats
from settlement.calculation.parts import Part
from settlement.explanations.baselines import Baseline, HeldQuarter, LikeDays
from settlement.explanations.explaining import Explanation, Quarter
from settlement.explanations.sources import Sources
from settlement.explanations.wording import DIVIDED, MINUS, TIMES, clock, hours, kw, term, weekday

Line = tuple[str, Any, str]


def lines_of(explanation: Explanation, quarter: Quarter, sources: Sources) -> list[Line]:
    """Each is a step, how it is made, and its kW. The last is what was delivered."""
    lines: list[Line] = []
    for baseline in explanation.baselines:
        if quarter.quarter in baseline.watts:
            lines += _baseline(baseline, quarter.quarter, explanation.part, sources)
    if quarter.missing_steps is not None:
        lines += _sampled(quarter, quarter.missing_steps)
    elif quarter.difference is not None:
        lines.append((_("Measured"), _("The meter's value. Offtake is positive."), kw(quarter.measured)))
        how = _how(_("Baseline less measured"), f"{term(quarter.baseline)} {MINUS} {term(quarter.measured)}")
        lines.append((_("Difference"), how, kw(quarter.difference)))
    limits = {"up": formats.kw(explanation.max_up), "down": formats.kw(explanation.max_down)}
    lines.append((_("Within the limits"), _("At most %(up)s up and %(down)s down") % limits, kw(quarter.limited)))
    return [*lines, *_share(explanation.part, quarter, sources)]


def _how(words: str, sum_: str) -> str:
    return format_html('{}<div class="help">{}</div>', words, sum_)


def _sampled(quarter: Quarter, missing: int) -> Iterator[Line]:
    if quarter.difference is not None:
        words = _("Baseline less measured, added up over the four-second steps that deliver, and divided by 225")
        lacking = _("Steps without a sample or its baseline, which count as nothing delivered: %d") % missing
        yield _("Difference"), _how(words, lacking), kw(quarter.difference)
        yield (
            _("Measured"),
            _("The mean of the samples. It only decides between offtake and injection."),
            kw(quarter.measured),
        )


def _baseline(baseline: Baseline, at: int, part: Part, sources: Sources) -> Iterator[Line]:
    how = ""
    if isinstance(baseline, HeldQuarter):
        how = _("The value of %s, the quarter-hour before that of the request.") % clock(baseline.quarter)
    elif isinstance(baseline, LikeDays):
        values = [baseline.meter.at(range(at, at + 1), day.back)[0] for day in baseline.chosen]
        when = {"days": ", ".join(weekday(day.day) for day in baseline.chosen), "time": clock(at)}
        mean = f"({' + '.join(map(term, values))}) {DIVIDED} {baseline.x}"
        yield _("Profile"), _how(_("The mean at %(time)s of %(days)s") % when, mean), kw(baseline.profile[at])
        words = _("The mean over %s, before the request, less the mean of those days at that time") % hours(
            baseline.adjustment_window
        )
        levels = f"{term(baseline.level_now)} {MINUS} {term(baseline.level_then)}"
        yield _("Adjustment"), _how(words, levels), kw(baseline.adjustment)
        total = f"{term(baseline.profile[at])} + {term(baseline.adjustment)} = {kw(baseline.exact[at])}"
        how = _how(_("Profile plus adjustment, rounded to the watt"), total)
    if baseline.part is not part:
        lender = _("Taken from %s, which was requested first.") % sources.name_of(baseline.part)
        how = format_html("{} {}", lender, how)
    yield _("Baseline"), how, kw(baseline.watts[at])


def _share(part: Part, quarter: Quarter, sources: Sources) -> Iterator[Line]:
    share, turn, delivered = quarter.share, quarter.turn, kw(quarter.delivered)
    served = list(quarter.combined)
    if earlier := served[: served.index(part)] if served else []:
        taken = "".join(f" {MINUS} {term(quarter.combined[each])}" for each in earlier)
        how = _("Less what it delivered in %s, served first") % ", ".join(map(sources.name_of, earlier))
        yield _("Still available"), _how(how, f"{term(quarter.limited)}{taken}"), kw(turn.available)
    if share is None:
        if not part.order.kind.is_ordered:
            how = _("Nothing is ordered for DA/ID, so nothing is scaled.")
        elif turn.available == quarter.delivered:
            how = _("Nothing was taken off to fit the order.")
        else:
            how = _("Scaled to fit the order. The order and the other points' total are not shown to your role.")
        yield _("Delivered"), how, delivered
        return
    yield _("Ordered"), _("For the whole activation"), kw(share.ordered)
    if turn.fills:
        words = _("What the points in no other activation leave open, never less than nothing")
        yield (
            _("Still to fill"),
            _how(words, f"{term(share.ordered)} {MINUS} {term(share.unshared_total)}"),
            kw(share.target),
        )
        yield _("All points"), _("What the shared points have available together"), kw(share.total)
    elif share.others_fill:
        yield _("All points"), _("The sum within the limits, without shared points that only fill up"), kw(share.total)
    else:
        yield (
            _("All points"),
            _("What all points of the activation have within their limits, together"),
            kw(share.total),
        )
    if quarter.missing_steps is not None and not share.ordered:
        yield _("Delivered"), _("In a quarter-hour without a setpoint nothing is scaled."), delivered
        return
    if share.exact is None:
        yield _("Delivered"), _("The points do not exceed what is asked, so nothing is scaled."), delivered
        return
    scaled = f"{term(turn.available)} {TIMES} {term(share.target)} {DIVIDED} {term(share.total)}"
    yield _("Share"), _how(_("The points exceed what is asked, so each is scaled down"), scaled), kw(share.exact)
    if share.left_over:
        words = _("Rounded down, plus a left-over watt: its remainder is among the largest")
        yield _("Delivered"), _how(words, f"{term(share.rounded)} + {term(share.left_over)}"), delivered
    else:
        yield _("Delivered"), _("Rounded down in the ordered direction, with no left-over watt"), delivered
