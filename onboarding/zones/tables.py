from typing import Any

from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Link, Tone
from onboarding.zones.explaining import COLOURS, rebound_sentences
from onboarding.zones.models import MultiYearContract, Study, Way
from onboarding.zones.queries import Branch, OwnLimit
from registry.portal.columns import PartyColumn
from registry.terms import Role

BADGES = {colour: Badge(label, Tone.GOOD if colour == "green" else Tone.BAD) for colour, label in COLOURS.items()}


def _lines(texts: list[Any]) -> str:
    return format_html_join("", "<div>{}</div>", ((text,) for text in texts)) or formats.MISSING


class ZoneTable(Table):
    """In the order of the tree, so it cannot be sorted."""

    name = columns.Column(_("Zone"), accessor="zone__name", search=True, orderable=False)
    parent = columns.Column(_("Lies in"), accessor="zone__parent__name", search=True, visible=False)
    operator = PartyColumn(
        _("Grid operator"), accessor="zone__operator", orderable=False, roles=[Role.TSO, Role.FRP, Role.REGULATOR]
    )
    colour = columns.ChoiceColumn(_("Colour"), shown=BADGES, orderable=False)
    head_points = columns.NumberColumn(_("Head points"), orderable=False)
    next_anniversary = columns.DayColumn(_("Next anniversary"), orderable=False)
    restudy_due = columns.DayColumn(_("Study again by"), orderable=False)

    search_hint = _("Name")
    empty = Empty(_("No zones yet"), _("Each name in the zone column of a connections upload becomes a green zone."))

    def render_name(self, record: Branch) -> str:
        indent = "\N{EM SPACE}" * 2 * (record.depth - 1) + "\N{DOWNWARDS ARROW WITH TIP RIGHTWARDS}\N{EN SPACE}"
        link = Link(record.zone.name, reverse("zone", args=[record.zone.pk]))
        return format_html('<span aria-hidden="true">{}</span>{}', indent if record.depth else "", link)

    def render_colour(self, record: Branch) -> str:
        if not record.reds_above:
            return str(BADGES[record.colour])
        above = ", ".join(dict.fromkeys(red.zone.name for red in record.reds_above))
        return format_html("{} {}", BADGES[record.colour], Badge(_("In red zone %s") % above, Tone.WARNING))


class StudyTable(Table):
    id = columns.NumberColumn(visible=False)
    studied_on = columns.DayColumn(_("Studied"))
    direction = columns.ChoiceColumn(_("Direction"), shown=dict(Way.choices))
    red = columns.ChoiceColumn(
        _("Result"), accessor="is_red", shown={True: Badge(_("Red"), Tone.BAD), False: BADGES["green"]}, orderable=False
    )
    volume_w = columns.KwColumn(_("Volume"))
    windows = columns.Column(_("Limits hold"), orderable=False)
    offtake_voltage = columns.Column(_("Voltage at peak offtake and injection"), empty_values=())
    injection_voltage = columns.Column(visible=False)
    note = columns.Column(_("Note"), orderable=False)

    empty = Empty(_("Not studied yet"), _("Without a study, a zone is green."))

    class Meta:
        order_by = "-id"

    def render_windows(self, record: Study) -> str:
        return _lines([record.windows, *rebound_sentences(record)] if record.is_red else [])

    def render_offtake_voltage(self, record: Study) -> str:
        figures = [record.offtake_voltage, record.injection_voltage]
        both = " / ".join(formats.MISSING if each is None else f"{formats.number(each, 2)}%" for each in figures)
        flag = Badge(_("Outside the criteria"), Tone.WARNING)
        return _lines([both, *([flag, *record.flags] if record.flags else [])])


class _PointTable(Table):
    head_point = columns.EanColumn(
        _("Head point"), accessor="head_point__ean", search=True, linkify=("head-point", [A("head_point__ean")])
    )
    zone = columns.Column(_("Zone"), accessor="head_point__zone", search=True)
    fsp = PartyColumn(_("FSP"), default=_("The grid user"), orderable=False)
    direction = columns.ChoiceColumn(_("Direction"), shown=dict(Way.choices))
    requested_w = columns.KwColumn(_("Requested"))

    search_hint = _("EAN or zone")
    empty = Empty(_("No qualified points"), _("A point appears here once its NFS is approved."))


class ShareTable(_PointTable):
    present_w = columns.KwColumn(_("Present share"))
    next_w = columns.KwColumn(_("New share"))


class PreviewTable(_PointTable):
    before_w = columns.KwColumn(_("Present share"))
    present_w = columns.KwColumn(_("After this study"))
    next_w = columns.KwColumn(_("At the anniversary"))


class ContractTable(Table):
    head_point = columns.EanColumn(_("Head point"), accessor="head_point__ean")
    fsp = PartyColumn(_("FSP"))
    reference = columns.Column(_("Reference"))
    period = columns.PeriodColumn(_("Period"))
    ending = columns.Column(_("What happened"))

    class Meta:
        order_by = "period"


class KeptContractTable(ContractTable):
    """For those who may end one."""

    id = columns.Column(_("Step"), orderable=False)

    class Meta:
        order_by = "period"

    def render_id(self, record: MultiYearContract) -> str:
        return str(Link(_("End it"), reverse("end-multi-year-contract", args=[record.pk])))


class OwnLimitTable(Table):
    head_point = columns.EanColumn(_("Head point"), accessor="head_point__ean", search=True)
    colour = columns.ChoiceColumn(_("Zone"), accessor="explanation__colour", shown=BADGES)
    requested_up_w = columns.KwColumn(_("Requested up"), accessor="explanation__requested__up_w", visible=False)
    requested_down_w = columns.KwColumn(_("Requested down"), accessor="explanation__requested__down_w", visible=False)
    up_w = columns.KwColumn(_("Qualified up"), accessor="explanation__power__up_w")
    down_w = columns.KwColumn(_("Qualified down"), accessor="explanation__power__down_w")
    why = columns.Column(_("Why, and what changes"), accessor="explanation__sentences", orderable=False)

    search_hint = _("EAN")
    empty = Empty(_("No grid limits"), _("None of your qualified points lies in a red zone. You are told if one does."))

    def render_why(self, record: OwnLimit) -> str:
        return _lines(record.explanation.sentences)
