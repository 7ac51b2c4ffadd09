"""How a reference power came about: the formula, the deciding day, and the meter data that was missing."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from foundation.calendar import day_of, quarter_of, start_of
from foundation.pages import columns, formats
from foundation.pages.charts import Chart, Line, Span
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Fact, Facts, Notice, Part, Section, Tone
from onboarding.nrp.computing import Working
from onboarding.nrp.formula import swing_of
from onboarding.nrp.models import Method, NrpRequest, Standing
from registry.points.columns import ean_link
from registry.portal.views import Page

STANDINGS = {
    Standing.PROVISIONAL: Badge(Standing.PROVISIONAL.label, Tone.BUSY),
    Standing.CONTESTED: Badge(Standing.CONTESTED.label, Tone.WARNING),
    Standing.FINAL: Badge(Standing.FINAL.label, Tone.GOOD),
}


class GapTable(Table):
    ean = columns.EanColumn(_("Delivery point"))
    quarters = columns.NumberColumn(_("Quarters missing"))
    first = columns.MomentColumn(_("First"))
    last = columns.MomentColumn(_("Last"))

    class Meta:
        order_by = "ean"


def formula(asked: NrpRequest) -> Notice:
    text = _(
        "It is the largest swing within a day: from the highest net offtake down to the larger of the lowest and "
        "the unsheddable margin."
    )
    if asked.injection_only:
        text = _("It is the highest net injection.")
    elif asked.method == Method.TEST:
        text = _(
            "It is the swing over the test and the quarter before it: from the highest net offtake down to the "
            "larger of the lowest and the unsheddable margin."
        )
    return Notice(_("The formula is FlexHub's own choice, not that of the CRM functioning rules"), text)


def particulars(asked: NrpRequest) -> Iterator[Fact]:
    if asked.group:
        yield Fact(_("Group"), ean_link("group", asked.group.ean))
    yield Fact(_("Purpose"), asked.get_occasion_display())
    yield Fact(_("Method"), asked.get_method_display())
    yield Fact(_("CMU or fast-track ID"), asked.cmu_id)
    yield Fact(_("Delivery period"), asked.delivery_period)
    stated = {
        _("The FRP's ID of the point"): asked.point_id,
        _("Expected or declared power"): asked.expected_w is not None and formats.kw(asked.expected_w),
        _("From injection only"): asked.injection_only and _("Yes"),
        _("Unsheddable margin"): asked.unsheddable_margin_w is not None and formats.kw(asked.unsheddable_margin_w),
        _("First day of the history"): asked.first_day and formats.day(asked.first_day),
        _("Last day of the history"): asked.last_day and formats.day(asked.last_day),
        _("Days left out"): ", ".join(map(formats.day, asked.excluded_days)),
        _("Test"): asked.test_start and asked.test_end and formats.between(asked.test_start, asked.test_end),
        _("File submitted"): asked.submitted_on and formats.day(asked.submitted_on),
        _("Contact persons"): asked.contacts,
    }
    yield from (Fact(label, value) for label, value in stated.items() if value)


def explanation(page: Page, asked: NrpRequest, working: Working) -> Iterator[Part]:
    if working.first_quarter is None:
        text = _("No quarter has a value for every point, so nothing can be computed.")
        yield Notice(_("There is no meter data"), text, Tone.WARNING)
    else:
        yield from _deciding_day(
            asked, working, range(working.first_quarter, working.first_quarter + len(working.net_w))
        )
    if working.gaps:
        rows = [
            {"ean": gap.ean, "quarters": gap.quarters, "first": start_of(gap.first), "last": start_of(gap.last)}
            for gap in working.gaps
        ]
        intro = _("A quarter in which any point has no validated value is left out. It is never read as zero.")
        yield page.listing(GapTable, rows, title=_("Missing meter data"), name="gaps", intro=intro, per_page=10)


def _deciding_day(asked: NrpRequest, working: Working, quarters: range) -> Iterator[Part]:
    margin, day = asked.unsheddable_margin_w, day_of(quarters[1])
    swing = swing_of(day, working.net_w, margin_w=margin, injection_only=asked.injection_only)
    assert swing
    facts = [
        Fact(_("Deciding day"), formats.day(day)),
        Fact(_("Points metered"), formats.number(len(working.eans))),
        Fact(_("Highest net offtake"), formats.kw(swing.highest_w)),
        Fact(_("Lowest net offtake"), formats.kw(swing.lowest_w)),
        *([Fact(_("Declared by additional members"), formats.kw(working.declared_w))] if working.declared_w else []),
        Fact(_("Computed power"), formats.kw(swing.nrp_w + working.declared_w)),
    ]
    yield Section(_("Calculation"), Facts(facts))
    lines = [Line(_("Net offtake"), working.net_w)]
    if margin is not None and not asked.injection_only:
        lines.append(Line(_("Unsheddable margin"), [margin] * len(quarters)))
    test = Span(_("Test"), range(quarter_of(asked.test_start), quarters.stop)) if asked.test_start else None
    yield Chart(_("The deciding day: %s") % formats.day(day), quarters, lines, span=test)
