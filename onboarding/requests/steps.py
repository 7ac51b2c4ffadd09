"""The forms for one step of one request."""

from collections.abc import Callable, Collection, Iterable
from typing import Any, ClassVar

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.pages import formats
from foundation.pages.parts import Fact, Part, Text
from onboarding.requests import forms, handling, life, reconsidering, showing
from onboarding.requests.kinds import Kind, kind_of
from onboarding.requests.models import Request
from onboarding.requests.queries import DECIDERS, PARTIES, open_steps
from onboarding.requests.telling import state_label
from registry.accounts.fields import ReasonForm
from registry.portal.views import Done, FormPage
from registry.terms import Role


class _Step(FormPage[Request]):
    model = Request
    parent = "request"
    roles: ClassVar[Collection[Role]] = PARTIES
    step: ClassVar[str]
    operation: ClassVar[Callable[..., Any]]
    done: ClassVar[Text] = ""

    @property
    def kind(self) -> Kind:
        return kind_of(self.object)

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if self.step not in open_steps(self.actor, self.object, timezone.localdate()):
            messages.error(request, _("You cannot take that step now."))
            return redirect(self.parent_url())
        return super().get(request, *args, **kwargs)

    def sections(self) -> Iterable[Part]:
        return showing.conversation(self.actor, self.object)

    def perform(self, values: dict[str, Any]) -> Done:
        type(self).operation(actor=self.actor, request=self.object, now=timezone.now(), **values)
        return Done(
            self.done or _("%(state)s: %(request)s") % {"state": state_label(self.object), "request": self.object}
        )


class _OnItsFacts(_Step):
    def facts(self) -> Iterable[Fact]:
        # Fresh, because a step that was refused may have left its marks on the one in hand.
        request = self.rows().get(pk=self.object.pk)
        if request.ean:
            yield Fact(_("EAN"), formats.code(request.ean))
        yield from self.kind.facts(self.actor, request)


class Send(_OnItsFacts):
    step, operation = "send", life.send_request
    title = _("Send the request")
    intro = _("Once it is sent, you can change it only when you are asked for more information.")
    submit_label = _("Send")
    done = _("The request is sent.")


class Question(_Step):
    roles = DECIDERS
    step, operation = "question", life.question_request
    title = _("Ask for more information")
    intro = _("The time to decide starts anew with the answer.")
    form_class = forms.QuestionForm
    submit_label = _("Ask")
    done = _("The question is sent.")


class Answer(_Step):
    step, operation = "answer", life.answer_request
    title = pgettext_lazy("verb", "Answer")
    form_class = forms.AnswerForm
    submit_label = _("Send the answer")
    done = _("The answer is sent.")


class Approve(_OnItsFacts):
    roles = DECIDERS
    step, operation = "approve", life.approve_request

    def get_title(self) -> Text:
        return self.kind.approve_label or _("Approve")

    @property
    def submit_label(self) -> Text:  # type: ignore[override]
        return self.get_title()

    @property
    def form_class(self) -> Any:  # type: ignore[override]
        return ReasonForm if self.kind.approval_needs_reason else forms.OptionalReasonForm

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if self.kind.approved_at and self.step in open_steps(self.actor, self.object, timezone.localdate()):
            return redirect(self.kind.approved_at, self.object.pk)
        return super().get(request, *args, **kwargs)


class Refuse(_OnItsFacts):
    roles = DECIDERS
    step, operation = "refuse", life.refuse_request
    intro = _("The other party reads your reason.")
    form_class = ReasonForm
    danger = True

    def get_title(self) -> Text:
        return self.kind.refuse_label or _("Refuse")

    @property
    def submit_label(self) -> Text:  # type: ignore[override]
        return self.get_title()


class Withdraw(_Step):
    step, operation = "withdraw", life.withdraw_request
    title = _("Withdraw the request")
    intro = _("This cannot be undone, but you can make a new request.")
    form_class = forms.OptionalReasonForm
    submit_label = _("Withdraw")
    danger = True


class AddComment(_Step):
    step = "comment"
    title = _("Add a comment")
    form_class = forms.CommentForm
    submit_label = _("Add the comment")

    def perform(self, values: dict[str, Any]) -> Done:
        internal = values["audience"] == "internal"
        handling.comment_on_request(
            actor=self.actor, request=self.object, text=values["text"], internal=internal, now=timezone.now()
        )
        return Done(_("The comment is added."))


class Assign(_Step):
    roles = DECIDERS
    step = "assign"
    title = _("Assign the request")
    intro = _("The FSP does not see who handles its request.")
    form_class = forms.AssignForm
    submit_label = _("Assign")

    def form_options(self) -> dict[str, Any]:
        if not self.object.is_decided_by(self.actor):
            raise PermissionDenied
        return {"actor": self.actor, "initial": {"assignee": self.object.assignee or self.actor.user}}

    def perform(self, values: dict[str, Any]) -> Done:
        handling.assign_request(actor=self.actor, request=self.object, **values)
        assignee = values["assignee"]
        return Done(_("Assigned to %s.") % assignee if assignee else _("The request is assigned to nobody."))


def _asked(request: Request) -> Done:
    return Done(_("Your grounds are sent. You will get a reasoned answer."), reverse("request", args=[request.pk]))


class Reconsider(_Step):
    roles = [Role.FSP]
    step = "reconsider"
    title = _("Ask to reconsider")
    intro = _("The decision holds until the grid operator has answered.")
    form_class = forms.GroundsForm
    submit_label = _("Send")

    def sections(self) -> Iterable[Part]:
        return [showing.next_step(self.actor, self.object, timezone.localdate())]

    def perform(self, values: dict[str, Any]) -> Done:
        now = timezone.now()
        return _asked(reconsidering.reconsider_request(actor=self.actor, request=self.object, now=now, **values))


class ReconsiderAtPoint(FormPage[Request]):
    roles = [Role.FSP]
    parent = "requests"
    title = _("Ask to reconsider a decision")
    intro = _(
        "For a removal, a limit or a share of a zone. For the decision on a request, use the button on that request."
    )
    form_class = forms.PointGroundsForm
    submit_label = _("Send")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"ean": self.request.GET.get("ean", "")}}

    def perform(self, values: dict[str, Any]) -> Done:
        return _asked(reconsidering.reconsider_at_point(actor=self.actor, now=timezone.now(), **values))
