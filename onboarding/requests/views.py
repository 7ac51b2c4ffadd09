"""One request: where it stands, what can be done, and what was said."""

from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Event, Fact, Item, Items, Link, Notice, Part, Section
from onboarding.requests import showing
from onboarding.requests.kinds import Kind, kind_of
from onboarding.requests.models import OPEN, Request, RequestKind, State
from onboarding.requests.queries import open_steps
from registry.audit.timeline import timeline
from registry.models import DeliveryPoint, Group, HeadPoint
from registry.points.columns import READERS
from registry.portal.columns import party_link
from registry.portal.views import DetailPage


class RequestPage(DetailPage[Request]):
    model = Request
    roles = READERS
    parent = "requests"

    @cached_property
    def today(self) -> date:
        return timezone.localdate()

    @cached_property
    def kind(self) -> Kind:
        return kind_of(self.object)

    @cached_property
    def sequels(self) -> list[Request]:
        return list(self.rows().filter(follows=self.object).order_by("pk"))

    def state(self) -> Badge:
        return showing.state_badge(self.object)

    def next_step(self) -> Notice:
        own = self.kind.next_step(self.actor, self.object, self.today)
        return own or showing.next_step(self.actor, self.object, self.today)

    def actions(self) -> Iterator[Action]:
        request, kind = self.object, self.kind
        steps = open_steps(self.actor, request, self.today)
        if any(one.kind == RequestKind.RECONSIDERATION and one.state in OPEN for one in self.sequels):
            steps = [step for step in steps if step != "reconsider"]

        def button(step: str, label: Any, at: str = "", **looks: Any) -> list[Action]:
            url = reverse(at or f"{step}-request", args=[request.pk])
            return [Action(label, url, **looks)] if step in steps else []

        yield from button("comment", _("Comment"), icon="chat-bubble-left")
        yield from button("assign", _("Assign"), icon="user")
        if kind.edited_at and request.is_asked_by(self.actor):
            yield from button("send" if request.state == State.DRAFT else "answer", _("Edit"), kind.edited_at)
        yield from button("question", _("Ask for more information"))
        yield from button("reconsider", _("Ask to reconsider"))
        yield from button("withdraw", _("Withdraw"), danger=True)
        yield from button("refuse", kind.refuse_label or _("Refuse"), danger=True)
        yield from kind.actions(self.actor, request, self.today)
        yield from button("send", _("Send"), icon="paper-airplane", primary=True)
        yield from button("answer", pgettext("verb", "Answer"), primary=True)
        yield from button("approve", kind.approve_label or _("Approve"), kind.approved_at, icon="check", primary=True)

    def facts(self) -> Iterator[Fact]:
        request = self.object
        if request.ean:
            yield Fact(_("EAN"), self.point())
        if request.product:
            yield Fact(_("Product"), request.get_product_display())
        if request.fsp:
            yield Fact(_("FSP"), party_link(request.fsp))
        if request.asker != request.fsp:
            yield Fact(_("Requested by"), party_link(request.asker))
        if request.decider:
            yield Fact(_("Decided by"), party_link(request.decider))
        if request.received_on:
            yield Fact(_("Received"), formats.day(request.received_on))
        if request.due_on:
            yield Fact(_("Deadline"), showing.deadline(request, self.today))
        if request.is_decided_by(self.actor) and (request.assignee or request.state in OPEN):
            yield Fact(_("Assigned to"), str(request.assignee or _("Nobody")))
        if request.follows_id and (earlier := self.rows().filter(pk=request.follows_id).first()):
            yield Fact(_("Follows"), showing.request_link(earlier))
        yield from self.kind.facts(self.actor, request)

    def point(self) -> Link | str:
        """A link only to a page that the actor can open."""
        ean = self.object.ean
        for model, page in ((HeadPoint, "head-point"), (DeliveryPoint, "delivery-point"), (Group, "group")):
            if model.visible_to(self.actor).filter(ean=ean).exists():
                return Link(formats.code(ean), reverse(page, args=[ean]))
        return formats.code(ean)

    def sections(self) -> Iterator[Part]:
        yield from self.kind.sections(self, self.object)
        yield from showing.conversation(self.actor, self.object)
        if self.sequels:
            items = [
                Item(str(one), showing.request_url(one), one.reason, showing.state_badge(one)) for one in self.sequels
            ]
            yield Section(_("What followed"), Items(items))

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.rows().filter(pk=self.object.pk), *self.kind.rows(self.object))
