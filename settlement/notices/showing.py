"""What an activation's page says of its notices."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages import formats
from foundation.pages.parts import Event, Item, Items, Link, Notice, Part, Section, Tone
from registry.access import Actor
from registry.models import DeliveryPoint
from registry.portal.views import Page
from registry.terms import Role
from settlement.activations.models import Activation, sees_order
from settlement.notices.models import Timing
from settlement.notices.queries import deadlines_for, lines_for, notices_for
from settlement.notices.tables import TIMINGS, LineTable


def lines_listing(page: Page, notice: Any, title: str) -> Part:
    intro = "" if sees_order(page.actor) else _("Only your own points. A group that reaches further has no figures.")
    lines = lines_for(page.actor, notice).values(
        "ean",
        "code",
        "group",
        "first_quarter",
        "last_quarter",
        "volume_w",
        "breach",
        "allowed_w",
        opens=Exists(DeliveryPoint.visible_to(page.actor).filter(ean=OuterRef("code"))),
    )
    return page.listing(LineTable, lines, title=title, name="lines", intro=intro, per_page=10)


def breach_warning(count: int) -> Notice:
    title = ngettext(
        "%d point or group is above its allowed power", "%d points or groups are above their allowed power", count
    )
    why = _("That is its qualified power, or a limit by the grid operator. It breaks the contract; the notice is kept.")
    return Notice(title % count, why, Tone.BAD)


class Course:
    """An activation's notices and deadlines, as one viewer sees them."""

    def __init__(self, actor: Actor, activation: Activation, now: datetime) -> None:
        self.actor, self.activation = actor, activation
        self.notices = list(
            notices_for(actor).filter(activation=activation).select_related("activation").order_by("pk")
        )
        self.deadlines = list(deadlines_for(actor, now).filter(activation=activation).order_by("due_at", "pk"))

    def next_step(self) -> Notice | None:
        if self.activation.withdrawn_at:
            return Notice(
                _("This activation has been withdrawn."), _("Runs that have it keep it. New runs leave it out.")
            )
        has_final = any(notice.final for notice in self.notices)
        owed = [one for one in self.deadlines if not one.met_at and not has_final]
        coming = [one for one in owed if one.state == Timing.AWAITED]
        if not owed:
            return None
        first = (coming or owed[-1:])[0]
        words = {"notice": first.get_stage_display(), "moment": formats.moment(first.due_at)}
        who = _("Only the points in the final notice are settled.")
        tone = Tone.BAD if first.state == Timing.MISSING else Tone.BUSY
        return Notice(_("%(notice)s: by %(moment)s") % words, who, tone)

    def warnings(self) -> Iterator[Notice]:
        if late := [one for one in self.deadlines if one.told_late]:
            title = _("You were told late") if self.actor.role is Role.FSP else _("The FSP was told late")
            text = _("At %s, which is less than 3 minutes ahead.") % formats.moment(late[0].asked_at)
            yield Notice(title, text, Tone.WARNING)
        if self.notices and self.notices[-1].breaches:
            yield breach_warning(self.notices[-1].breaches)

    def deadline_sections(self) -> Iterator[Part]:
        items = []
        for one in self.deadlines:
            text = _("Due %s") % formats.moment(one.due_at)
            if one.met_at:
                text += " · " + _("Received %s") % formats.moment(one.met_at)
            items.append(Item(one.get_stage_display(), "", text, TIMINGS[one.state]))
        if items:
            yield Section(_("Deadlines"), Items(items))

    def line_sections(self, page: Page) -> Iterator[Part]:
        for last in self.notices[-1:]:
            yield lines_listing(page, last, last.get_stage_display())

    def events(self) -> Iterator[Event]:
        for notice in self.notices:
            met = [one for one in self.deadlines if (one.stage, one.met_at) == (notice.stage, notice.recorded_at)]
            timing = TIMINGS[met[-1].state] if met and not notice.carried else None
            said: Any = timing.label if timing else ""
            if self.activation.is_booked:
                said = _("Drawn up by the hub")
            elif notice.loaded:
                said = _("Loaded, and so on time")
            elif notice.carried:
                said = _("Fitted to the corrected activation")
            link = Link(_("Its points"), reverse("activation-notice", args=[notice.pk]))
            text = format_html("{} · {}", said, link) if said else link
            yield Event(notice.recorded_at, notice.get_stage_display(), text, timing.tone if timing else Tone.NEUTRAL)
        for one in self.deadlines:
            if one.state == Timing.MISSING:
                yield Event(one.due_at, one.get_stage_display(), Timing.MISSING.label, Tone.BAD)
