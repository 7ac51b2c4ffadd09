"""How a request's state, deadline and conversation read on a page."""

from datetime import date

from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Badge, Item, Items, Link, Notice, Part, Section, Tone
from onboarding.requests.kinds import kind_of
from onboarding.requests.models import DECIDED, Comment, Purpose, Request, State
from onboarding.requests.telling import state_label
from registry.access import Actor

_TONES = {
    State.PENDING: Tone.BUSY,
    State.QUESTIONED: Tone.WARNING,
    State.APPROVED: Tone.GOOD,
    State.LIMITED: Tone.WARNING,
    State.REJECTED: Tone.BAD,
}


def request_url(request: Request) -> str:
    return reverse("request", args=[request.pk])


def request_link(request: Request) -> Link:
    return Link(str(request), request_url(request))


def state_badge(request: Request) -> Badge:
    return Badge(state_label(request), _TONES.get(State(request.state), Tone.NEUTRAL))


def deadline(request: Request, today: date) -> Badge | str:
    day = formats.day(request.due_on) if request.due_on else ""
    return Badge(_("Overdue: %s") % day, Tone.BAD) if request.is_overdue(today) else day


def as_written(text: str) -> str:
    return format_html('<span class="letter">{}</span>', text)


def next_step(actor: Actor, request: Request, today: date) -> Notice:
    """Who is next and by when, or how it ended."""
    if request.state == State.DRAFT:
        return Notice(_("Not sent yet"), _("Only you and your colleagues see this draft. Send it when it is complete."))
    if request.state == State.PENDING:
        return _turn(request, today, _("A decision is next"), request.is_decided_by(actor), str(request.decider))
    if request.state == State.QUESTIONED and request.is_overdue(today):
        text = _("%s can now decide without one.") % request.decider
        return Notice(_("No answer came by %s") % formats.day(request.due_on), text, Tone.BAD)
    if request.state == State.QUESTIONED:
        party = request.asker if request.answerer[0] == request.asker_id else request.fsp
        return _turn(request, today, _("An answer is next"), request.is_answered_by(actor), str(party))
    outcome = kind_of(request).outcome(request) if request.state in DECIDED else ""
    text = "\n".join(filter(None, [outcome, request.reason and _("Reason: %s") % request.reason]))
    title = _("%(state)s on %(day)s") % {"state": state_label(request), "day": formats.day(request.decided_on)}
    return Notice(title, text and as_written(text), state_badge(request).tone)


def _turn(request: Request, today: date, title: str, is_ours: bool, party: str) -> Notice:
    sentences = [_("It is your turn.") if is_ours else _("It is the turn of %s.") % party]
    if request.is_overdue(today):
        return Notice(title, " ".join([*sentences, _("It was due on %s.") % formats.day(request.due_on)]), Tone.BAD)
    if request.due_on:
        sentences.append(_("It is due by %s.") % formats.day(request.due_on))
    return Notice(title, " ".join(sentences), Tone.WARNING if is_ours else Tone.BUSY)


def conversation(actor: Actor, request: Request) -> list[Part]:
    comments = Comment.visible_to(actor).filter(request=request).select_related("party").order_by("pk")
    items = [_said(actor, comment) for comment in comments]
    return [Section(_("Conversation"), Items(items))] if items else []


def _said(actor: Actor, comment: Comment) -> Item:
    who = " · ".join(filter(None, [comment.party.name, comment.author_for(actor), formats.moment(comment.written_at)]))
    tone = Tone.WARNING if comment.purpose == Purpose.INTERNAL else Tone.NEUTRAL
    return Item(who, text=as_written(comment.text), aside=Badge(comment.get_purpose_display(), tone))
