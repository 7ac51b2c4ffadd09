"""Start, change and end, as kinds of request."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from typing import TYPE_CHECKING, Any, ClassVar

from django.db.backends.postgresql.psycopg_any import DateRange
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from foundation.calendar import DAY
from foundation.pages import formats
from foundation.pages.parts import Action, Fact, Item, Items, Notice, Part, Section, Tone
from onboarding.deadlines import SERVICE_WORKING_DAYS
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import OPEN, Request, RequestKind, State
from onboarding.services.asking import carrying
from onboarding.services.asking.exclusivity import statements_of
from onboarding.services.asking.models import ServiceWish
from onboarding.services.asking.neighbours import neighbours_of
from onboarding.services.asking.obstacles import days_of, obstacles, refuse_if_hindered
from onboarding.services.asking.timing import effective_day, effective_day_of
from onboarding.services.facts import service_facts, stated_facts, yes_or_no
from onboarding.services.lives import periods_of
from registry.access import Actor
from registry.models import Service
from registry.services.conflicts import Rule
from registry.terms import Role

if TYPE_CHECKING:
    from registry.portal.views import Page

UNDECIDED = (State.DRAFT, *OPEN)


def wish_of(request: Request) -> ServiceWish:
    wish = ServiceWish.objects.get(request=request)
    wish.request = request
    return wish


class _ServiceKind(Kind):
    working_days = SERVICE_WORKING_DAYS
    edited_at = "edit-service-request"
    carry_out: ClassVar[Callable[[ServiceWish, DateRange, date], None]]

    def sent(self, request: Request, today: date) -> None:
        # An answer always goes through: it may be the FSP's account of why a condition is not met.
        if request.state == State.DRAFT:
            refuse_if_hindered(wish_of(request), Actor(Role.FSP, request.fsp), today)

    def approve(self, decision: Decision) -> State:
        wish = wish_of(decision.request)
        refuse_if_hindered(wish, decision.actor, decision.today)
        days = days_of(wish, decision.today)
        type(self).carry_out(wish, days, decision.today)
        wish.effective_on = days.lower
        wish.save()
        return State.APPROVED

    def outcome(self, request: Request) -> str:
        day = wish_of(request).effective_on
        return self.effect(day) if day else ""

    def effect(self, day: date) -> str:
        raise NotImplementedError

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        wish, today = wish_of(request), timezone.localdate()
        day = effective_day_of(wish, today)
        if wish.effective_on or request.kind != RequestKind.START:
            yield from service_facts(actor, request, day)
        if wish.effective_on:
            yield Fact(_("Takes effect on"), formats.day(day))
        elif request.state in UNDECIDED:
            yield Fact(_("If approved today, takes effect on"), formats.day(day))
        yield from self.asked(wish, day)

    def asked(self, wish: ServiceWish, day: date) -> Iterable[Fact]:
        return ()

    def sections(self, page: "Page", request: Request) -> Iterator[Part]:
        if request.state not in UNDECIDED:
            return
        wish, today = wish_of(request), timezone.localdate()
        if request.received_on:
            planned = effective_day(wish.from_day, received_on=request.received_on, today=request.received_on)
            if planned <= today:
                text = _("It was meant for %(planned)s. Nothing takes effect in the past, so it moves to %(day)s.")
                days = {"planned": formats.day(planned), "day": formats.day(effective_day_of(wish, today))}
                yield Notice(_("The decision is late"), text % days, Tone.WARNING)
        if found := obstacles(wish, page.actor, today):
            intro = _("It cannot be sent until these are mended.")
            if request.state != State.DRAFT:
                intro = _("It cannot be approved until these are mended.")
            yield Section(_("Conditions that are not met"), Items([Item(one.message) for one in found]), intro=intro)
        else:
            yield Notice(_("Every condition is met"), _("They are checked again on approval."), Tone.GOOD)

    def rows(self, request: Request) -> Iterable[Any]:
        return [ServiceWish.objects.filter(request=request)]


def _values(row: ServiceWish | Service) -> list[Fact]:
    return [
        Fact(_("Maximum up"), formats.kw(row.max_up_w)),
        Fact(_("Maximum down"), formats.kw(row.max_down_w)),
        Fact(_("Baseline"), row.get_baseline_display() or formats.MISSING),
        Fact(_("Days after a day off count apart"), yes_or_no(row.monday_category)),
    ]


def _rivals(services: list[Service]) -> Items:
    def item(service: Service) -> Item:
        url = reverse("service", args=[service.pk])
        return Item(str(service.fsp), url, str(service), formats.period(service.period))

    return Items([item(service) for service in services])


class Start(_ServiceKind):
    name = RequestKind.START
    carry_out = carrying.carry_out_start

    def effect(self, day: date) -> str:
        return _("The service starts on %s.") % formats.day(day)

    def asked(self, wish: ServiceWish, day: date) -> Iterator[Fact]:
        yield Fact(_("Last day"), formats.day(wish.last_day) if wish.last_day else _("No end"))
        yield Fact(_("Direction"), wish.get_direction_display())
        yield from _values(wish)
        yield from stated_facts(wish, wish.product)

    def actions(self, actor: Actor, request: Request, today: date) -> Iterator[Action]:
        if request.is_decided_by(actor) and request.state == State.PENDING:
            yield Action(_("Ask for the statement of exclusivity"), reverse("ask-exclusivity", args=[request.pk]))
        if request.is_asked_by(actor) and request.state in UNDECIDED:
            wish = wish_of(request)
            url = reverse("attach-exclusivity", args=[request.pk])
            yield Action(_("Attach a statement of exclusivity"), url, primary=wish.exclusivity_asked)
            if Rule.HEAD_AND_SUBMETER in neighbours_of(wish, days_of(wish, today)).own_rules and request.head_point:
                url = f"{reverse('ask-combination')}?{urlencode({'ean': request.head_point.ean})}"
                yield Action(_("Ask to combine meters"), url)

    def sections(self, page: "Page", request: Request) -> Iterator[Part]:
        yield from super().sections(page, request)
        if request.state in OPEN and request.is_decided_by(page.actor):
            wish = wish_of(request)
            neighbours = neighbours_of(wish, days_of(wish, timezone.localdate()))
            if neighbours.displaced:
                intro = _("On approval these services end the day before. Neither FSP learns who the other is.")
                yield Section(_("This is a switch of FSP"), _rivals(neighbours.displaced), intro=intro)
            if neighbours.blocking:
                intro = _("The FSP that asks does not see this. Do not name the other in a reason or shared comment.")
                yield Section(_("Other FSPs' services in the way"), _rivals(neighbours.blocking), intro=intro)
        if statements := list(statements_of(page.actor, request)):
            items = [
                Item(str(one), reverse("exclusivity", args=[one.pk]), aside=formats.moment(one.added_at))
                for one in statements
            ]
            yield Section(_("Files"), Items(items))


class Change(_ServiceKind):
    name = RequestKind.CHANGE
    carry_out = carrying.carry_out_change

    def effect(self, day: date) -> str:
        return _("The change holds from %s.") % formats.day(day)

    def asked(self, wish: ServiceWish, day: date) -> Iterator[Fact]:
        before = periods_of(wish).filter(period__contains=day - DAY).first()
        for new, old in zip(_values(wish), _values(before or wish), strict=True):
            both = _("%(new)s, in place of %(old)s") % {"new": new.value, "old": old.value}
            yield new if new.value == old.value else Fact(new.label, both)
        for label, watts in (
            (_("Contribution up"), wish.contribution_up_w),
            (_("Contribution down"), wish.contribution_down_w),
        ):
            if watts is not None:
                yield Fact(label, formats.kw(watts))


class End(_ServiceKind):
    name = RequestKind.END
    carry_out = carrying.carry_out_end

    def effect(self, day: date) -> str:
        return _("The service's last day is %s.") % formats.day(day - DAY)

    def asked(self, wish: ServiceWish, day: date) -> Iterator[Fact]:
        if wish.effective_on or wish.request.state in UNDECIDED:
            yield Fact(_("Last day of the service"), formats.day(day - DAY))
