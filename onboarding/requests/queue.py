"""The list of requests, and the steps in bulk that start from it."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from foundation.pages import formats
from foundation.pages.listing import Listing
from foundation.pages.parts import Action, Empty, Item, Items, Notice, Part, Section, Snippet, Text, Tone
from onboarding.requests import bulk, showing
from onboarding.requests.forms import ApproveManyForm, AssignManyForm, RefuseManyForm, read_numbers
from onboarding.requests.models import OPEN, Request
from onboarding.requests.queries import DECIDERS, decided_by
from onboarding.requests.tables import QueueTable, RequestFilters, RequestTable, for_the_table
from registry.points.columns import READERS
from registry.portal.guards import limit_choices
from registry.portal.views import Done, FormPage, ListPage
from registry.terms import Role

_NOTHING_OPEN = Empty(_("No open requests"), _("Choose “Clear” to see those that are closed."), "check")
_SHOWN = 10


class _Queue(Listing):
    """Opens on the open requests, so clearing its filters must say that all states are wanted."""

    @property
    def empty(self) -> Empty:
        only_open = [field.data for field in self.fields if field.data] == ["open"]
        return _NOTHING_OPEN if only_open else super().empty

    def urls(self) -> dict[str, str]:
        return super().urls() | {"clear": "?state="}


class RequestList(ListPage[Request]):
    model = Request
    roles = READERS
    title = _("Requests")

    def get_intro(self) -> Text:
        if self.actor.role is Role.FSP:
            return _("What you have asked, and what is asked of you. Open requests stand by deadline.")
        return _("Open requests stand by deadline, and the others with the newest first.")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Decided requests"), f"{reverse('requests')}?state=decided")
        yield Action(_("Ask to reconsider a decision"), reverse("reconsider-point"))

    def sections(self) -> Iterator[Part]:
        if not self.request.GET.keys() - {"page", "sort", "export"}:
            query: Any = self.request.GET.copy()
            query["state"] = "open"
            self.request.GET = query
        decides = _Many.allows(self.actor)
        table = QueueTable if decides else RequestTable
        queue = _Queue(self.request, table, for_the_table(self.actor), role=self.actor.role, title=self.title)
        for form in queue.forms:
            limit_choices(form, self.actor)
        yield queue
        if decides and not queue.export_format and any(row.record.tickable for row in queue.page.object_list):
            filters = [(field.name, field.data) for field in queue.fields if field.data]
            yield Snippet("requests/bulk.html", {"filters": filters, "most": bulk.MAX_REQUESTS})


class _Many(FormPage[Request]):
    """The form carries the numbers that its page showed, so a request that arrives meanwhile is left alone."""

    roles = DECIDERS
    parent = "requests"
    outcome: bulk.Outcome
    done: ClassVar[Text]

    @cached_property
    def matching(self) -> QuerySet[Request]:
        rows, asked = Request.visible_to(self.actor).filter(decided_by(self.actor), state__in=OPEN), self.request.GET
        if self.request.method == "POST":
            return rows.filter(pk__in=read_numbers(self.request.POST.get("requests", "").split())).order_by("pk")
        if asked.get("which") != "all":
            return rows.filter(pk__in=read_numbers(asked.getlist("ticked"))).order_by("pk")
        filters = RequestFilters(asked, rows, request=self.request)
        return filters.qs if filters.is_valid() else rows.none()

    @cached_property
    def chosen(self) -> list[Request]:
        return list(self.matching[: bulk.MAX_REQUESTS])

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"requests": " ".join(str(request.pk) for request in self.chosen)}}

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if self.chosen:
            return super().get(request, *args, **kwargs)
        advice = _("Tick open requests in the list first, or choose all that match.")
        return self._without_form(Notice(_("No request is chosen"), advice, Tone.WARNING))

    def sections(self) -> Iterator[Part]:
        count, today = len(self.chosen), timezone.localdate()
        if count == bulk.MAX_REQUESTS and (total := self.matching.count()) > count:
            counts = {"count": formats.number(count), "total": formats.number(total)}
            title = _("These are the first %(count)s of the %(total)s that match") % counts
            yield Notice(title, _("Repeat this step for the others."), Tone.WARNING)
        items = [
            Item(str(one), showing.request_url(one), one.ean and formats.code(one.ean), showing.deadline(one, today))
            for one in self.chosen[:_SHOWN]
        ]
        if (more := count - _SHOWN) > 0:
            items.append(Item(ngettext("And %d more.", "And %d more.", more) % more))
        if items:
            yield Section(ngettext("%d request", "%d requests", count) % count, Items(items))

    def take(self, numbers: list[int], **values: Any) -> bulk.Outcome:
        raise NotImplementedError

    def perform(self, values: dict[str, Any]) -> Done:
        self.outcome = self.take(values.pop("requests"), **values)
        return Done(self.done % {"count": len(self.outcome.done)})

    def finish(self, done: Done) -> HttpResponse:
        if not (failed := self.outcome.failed):
            return super().finish(done)
        items = [
            Item(str(one.request), showing.request_url(one.request), one.reason, formats.code(one.request.ean))
            if one.request
            else Item(_("Request %d") % one.number, text=one.reason)
            for one in failed
        ]
        title = ngettext("%d request was left as it was", "%d requests were left as they were", len(failed))
        tone = Tone.WARNING if self.outcome.done else Tone.BAD
        return self._without_form(Notice(done.message, tone=tone), Section(title % len(failed), Items(items)))

    def _without_form(self, *parts: Part) -> HttpResponse:
        self.template_name = ListPage.template_name  # type: ignore[misc]
        return self.show(list(parts), actions=[Action(_("Back to the requests"), self.parent_url(), primary=True)])


class ApproveMany(_Many):
    title = _("Approve requests")
    intro = _("Each is checked and decided on its own. Each party gets one notice.")
    form_class = ApproveManyForm
    submit_label = _("Approve")
    done = _("Requests approved: %(count)d.")

    def take(self, numbers: list[int], **values: Any) -> bulk.Outcome:
        return bulk.approve_requests(actor=self.actor, numbers=numbers, now=timezone.now(), **values)


class RefuseMany(_Many):
    title = _("Refuse requests")
    intro = _("Every party that asked reads the same reason, so name no party or point in it.")
    form_class = RefuseManyForm
    submit_label = _("Refuse")
    danger = True
    done = _("Requests refused: %(count)d.")

    def take(self, numbers: list[int], **values: Any) -> bulk.Outcome:
        return bulk.refuse_requests(actor=self.actor, numbers=numbers, now=timezone.now(), **values)


class AssignMany(_Many):
    title = _("Assign requests")
    form_class: ClassVar[type[forms.Form]] = AssignManyForm
    submit_label = _("Assign")
    done = _("Requests assigned: %(count)d.")

    def form_options(self) -> dict[str, Any]:
        return {"actor": self.actor, "initial": super().form_options()["initial"] | {"assignee": self.actor.user}}

    def take(self, numbers: list[int], **values: Any) -> bulk.Outcome:
        return bulk.assign_requests(actor=self.actor, numbers=numbers, **values)
