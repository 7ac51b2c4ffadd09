from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import Http404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import columns, formats
from foundation.pages.forms import EanField
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Fact, Item, Items, Notice, Part, Section, Text, Tone
from onboarding.path.models import HEAD_METER, NEW_SUBMETER, Plan, Procedure
from onboarding.path.planning import drop_plan, is_ean, known_submeters, plan_point, with_standing
from onboarding.path.standing import Path
from onboarding.path.steps import Status, Turn
from onboarding.requests.models import RequestKind
from onboarding.requests.showing import request_url, state_badge
from registry import labels
from registry.points.columns import ean_column
from registry.portal.columns import party_link
from registry.portal.guards import RoleView
from registry.portal.views import ActionView, Done, FormPage, ListPage, Page
from registry.terms import Product, Role

_STATUSES = {
    Status.DONE: Badge(_("Done"), Tone.GOOD),
    Status.YOURS: Badge(_("Your turn"), Tone.WARNING),
    Status.WAITING: Badge(_("Waiting"), Tone.BUSY),
    Status.BLOCKED: Badge(_("Blocked"), Tone.BAD),
    Status.LATER: Badge(_("Later")),
}
_STANDINGS = {
    "open": Badge(_("No open request")),
    "yours": _STATUSES[Status.YOURS],
    "waiting": Badge(_("With the grid operator"), Tone.BUSY),
    "upcoming": Badge(_("Service starts later"), Tone.GOOD),
    "active": Badge(_("Service active"), Tone.GOOD),
}


class PlanTable(Table):
    ean = ean_column(_("EAN"), "onboard-point", search=True)
    grid_user = columns.Column(_("Grid user"), search=True)
    product = columns.Column(_("Product"))
    standing = columns.ChoiceColumn(_("State"), shown=_STANDINGS)
    open_kind = columns.ChoiceColumn(_("Open request"), shown=dict(RequestKind.choices))
    due_on = columns.DayColumn(_("Deadline"))

    search_hint = _("EAN or grid user")
    empty = Empty(_("No points under way"), _("Begin with a point's EAN. The hub then shows each next step."), "map")

    class Meta:
        order_by = "due_on"


class PlanList(ListPage[Plan]):
    model = Plan
    roles = [Role.FSP]
    table = PlanTable
    title = _("Points above 1 kV")
    intro = _("From the contracts to the start of a service, one step at a time.")

    def rows(self) -> QuerySet[Plan]:
        return with_standing(super().rows(), timezone.localdate())

    def actions(self) -> Iterator[Action]:
        yield Action(_("Begin with a point"), reverse("begin-point"), icon="plus", primary=True)


class _ChoicesForm(forms.Form):
    product = forms.ChoiceField(label=_("Product"), choices=list(labels.PRODUCTS.items()), initial=Product.MFRR)
    procedure = forms.ChoiceField(
        label=_("Procedure"), choices=Procedure.choices, initial=Procedure.USUAL, widget=forms.RadioSelect
    )
    meter = forms.ChoiceField(label=_("Delivery point"), initial=HEAD_METER, widget=forms.RadioSelect)

    def __init__(self, *sent: Any, submeters: list[str], **options: Any) -> None:
        super().__init__(*sent, **options)
        field: Any = self.fields["meter"]
        known = [(ean, _("Submeter %s") % ean) for ean in submeters]
        field.choices = [(HEAD_METER, _("The head meter")), *known, (NEW_SUBMETER, _("A new submeter"))]


class _BeginForm(_ChoicesForm):
    ean = EanField(label=_("EAN"), help_text=_("Of the head point."))
    field_order = ["ean"]


class Begin(FormPage[Plan]):
    roles = [Role.FSP]
    parent = "onboard"
    title = _("Begin with a point")
    intro = _("Nothing is sent yet, and you can change these choices later.")
    form_class = _BeginForm
    submit_label = _("Continue")

    def form_options(self) -> dict[str, Any]:
        return {"submeters": []}

    def perform(self, values: dict[str, Any]) -> Done:
        plan = plan_point(actor=self.actor, today=timezone.localdate(), **values)
        return Done(_("The point is on your list."), reverse("onboard-point", args=[plan.ean]))


class _OfAPoint(RoleView):
    """Any well-formed EAN has a page, so that a missing one tells nothing."""

    roles = [Role.FSP]

    def check(self) -> None:
        if not is_ean(self.kwargs["ean"]):
            raise Http404

    @cached_property
    def path(self) -> Path:
        assert self.actor.party
        return Path(self.actor.party, self.kwargs["ean"], timezone.localdate())


class PathPage(_OfAPoint, Page):
    parent = "onboard"

    def get_title(self) -> Text:
        return self.kwargs["ean"]

    def state(self) -> Badge | None:
        if step := self.path.next:
            return _STATUSES[step.turn.status]
        return _STANDINGS["active" if self.path.service and self.path.today in self.path.service.period else "upcoming"]

    def get_intro(self) -> Text:
        steps = self.path.steps
        finished = sum(step.turn.status is Status.DONE for step in steps)
        values = {"product": labels.PRODUCTS[self.path.plan.product], "done": finished, "all": len(steps)}
        return _("The path to %(product)s. Steps done: %(done)d of %(all)d.") % values

    def actions(self) -> Iterator[Action]:
        plan, step = self.path.plan, self.path.next
        if plan.pk:
            yield Action(_("Take off the list"), reverse("drop-point", args=[plan.ean]))
        yield Action(_("Change product or meter"), reverse("plan-point", kwargs=self.kwargs))
        if step and step.turn.url:
            yield Action(step.turn.button, step.turn.url, icon="arrow-right", primary=True)
        elif not step and self.path.service:
            yield Action(_("Open the service"), reverse("service", args=[self.path.service.pk]), primary=True)

    def next_step(self) -> Notice:
        if not (step := self.path.next):
            return Notice(_("Every step is done"), self.path.steps[-1].turn.text, Tone.GOOD)
        is_late = step.turn.due is not None and step.turn.due < self.path.today
        tone = Tone.BAD if is_late else _STATUSES[step.turn.status].tone
        return Notice(_("Next: %s") % step.title, self.told(step.turn), tone)

    def told(self, turn: Turn) -> str:
        sentences = [turn.text]
        if turn.status is Status.WAITING and turn.who:
            sentences.append(_("Waiting for: %s.") % turn.who)
        if turn.due:
            text = _("It was due on %s.") if turn.due < self.path.today else _("It is due by %s.")
            sentences.append(text % formats.day(turn.due))
        return " ".join(map(str, filter(None, sentences)))

    def sections(self) -> Iterator[Part]:
        path, may_write = self.path, self.actor.may_write
        steps = [
            Item(
                f"{number}. {step.title}",
                step.turn.url if may_write or step.turn.status is not Status.YOURS else "",
                self.told(step.turn),
                _STATUSES[step.turn.status],
            )
            for number, step in enumerate(path.steps, 1)
        ]
        yield Section(_("Steps"), Items(steps))
        if path.requests:
            items = [Item(str(one), request_url(one), aside=state_badge(one)) for one in path.requests[:20]]
            yield Section(_("Your requests at this point"), Items(items))

    def facts(self) -> Iterator[Fact]:
        plan, head = self.path.plan, self.path.head
        if head:
            if head.ean != self.kwargs["ean"]:
                yield Fact(_("Head point"), formats.code(head.ean))
            yield Fact(_("Grid operator"), party_link(head.dso))
            yield Fact(_("Region"), head.get_region_display())
        yield Fact(_("Product"), plan.get_product_display())
        if plan.product == Product.CRM:
            yield Fact(_("Procedure"), plan.get_procedure_display())


class ChangePlan(_OfAPoint, FormPage[Plan]):
    parent = "onboard-point"
    title = _("Change product or meter")
    intro = _("What is done stays done, if the other product needs it too.")
    form_class = _ChoicesForm

    def form_options(self) -> dict[str, Any]:
        path = self.path
        initial = {name: getattr(path.plan, name) for name in ("product", "procedure", "meter")}
        return {"initial": initial, "submeters": known_submeters(path.fsp, path.head, path.today)}

    def perform(self, values: dict[str, Any]) -> Done:
        plan = plan_point(actor=self.actor, ean=self.kwargs["ean"], today=timezone.localdate(), **values)
        return Done(_("Your choices are saved."), reverse("onboard-point", args=[plan.ean]))


class DropPlan(_OfAPoint, ActionView[Plan]):
    parent = "onboard"

    def perform(self) -> Done:
        drop_plan(actor=self.actor, ean=self.kwargs["ean"])
        return Done(_("The point is off your list. Its requests and services stay."))
