from collections.abc import Iterator
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.documents.files import download
from foundation.pages.parts import Action, Notice, Tone
from foundation.power import format_kw
from foundation.problems import Refused
from onboarding.deadlines import earliest_first
from onboarding.unified import tables
from onboarding.unified.answers import Answer
from onboarding.unified.fields import FIELDS, POWER
from onboarding.unified.forms import UnifiedForm
from onboarding.unified.models import UnifiedRequest, WaitingMandate
from onboarding.unified.operations import send_request
from onboarding.unified.types import RequestType, Status
from onboarding.unified.uploading import FCR_POINTS, UNIFIED_REQUESTS, answered_uploads
from registry.agreements.attached import Scan
from registry.portal.guards import RowView
from registry.portal.views import FormPage, ListPage
from registry.terms import Role
from registry.uploads.models import Upload

READERS = (Role.FSP, Role.DSO, Role.CDSO, Role.REGULATOR)


class UnifiedList(ListPage[UnifiedRequest]):
    model = UnifiedRequest
    roles = READERS
    table = tables.RequestTable
    title = _("Low voltage")
    intro = _("One unified request qualifies a head point, starts its service and puts it in a group.")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Technologies and devices"), reverse("listed"))
        if self.actor.role is Role.FSP:
            yield Action(FCR_POINTS.label, reverse("new-upload", args=[FCR_POINTS.name]))
            yield Action(_("Upload"), reverse("new-upload", args=[UNIFIED_REQUESTS.name]), icon="arrow-up-tray")
        yield Action(_("New request"), reverse("new-unified-request"), icon="plus", primary=True)


class NewUnifiedRequest(FormPage[UnifiedRequest]):
    """A request that would be rejected is not stored: its reasons stand beside the fields."""

    roles = [Role.FSP]
    parent = "unified-requests"
    title = _("New unified request")
    intro = _("For one low-voltage point. In a green zone it is approved at once.")
    form_class = UnifiedForm
    template_name = "unified/form.html"

    def form_options(self) -> dict[str, Any]:
        today = timezone.localdate()
        initial: dict[str, Any] = {"request_type": RequestType.RT004, "start_date": earliest_first(today)}
        like = self.request.GET.get("like", "")
        if like.isdecimal() and (
            record := UnifiedRequest.visible_to(self.actor).filter(request=int(like[:18])).first()
        ):
            for name, value in record.values.items():
                initial[name] = format_kw(value) if FIELDS[name].cell is POWER else value
            initial["existing"] = {True: "yes", False: "no"}.get(initial.get("existing", ""), "")
        return {"fsp": self.actor.party, "today": today, "initial": initial}

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        form = UnifiedForm(request.POST, request.FILES, **self.form_options())
        if not form.is_valid():
            return self._show_form(form)
        try:
            answer = send_request(actor=self.actor, wish=form.wish, now=timezone.now(), dry_run=True)
            if answer.status != Status.REJECTED and "dry_run" not in request.POST:
                answer = send_request(actor=self.actor, wish=form.wish, now=timezone.now())
                if answer.repeated:
                    messages.success(request, _("You have sent this request before, so it is not doubled."))
                return redirect("request", answer.id)
        except Refused as refusal:
            return self._show_form(form, Notice(refusal.message, tone=Tone.BAD))
        form.explain(answer.errors)
        return self._show_form(form, _forecast(answer))


def _forecast(answer: Answer) -> Notice:
    unsent = _("Nothing has been sent.")
    if answer.repeated:
        return Notice(_("You have sent this before, as request %d") % answer.id, _("It would not be doubled."))
    if answer.status == Status.APPROVED:
        return Notice(_("It would be approved"), unsent, Tone.GOOD)
    if answer.status == Status.PENDING:
        return Notice(_("It would wait for the grid operator, because of a red zone"), unsent, Tone.WARNING)
    return Notice(_("It would be rejected, for the reasons below"), unsent, Tone.BAD)


class MandateDownload(RowView[WaitingMandate]):
    model = WaitingMandate
    roles = (*READERS, Role.TSO)

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        return download(Scan.of(bytes(self.object.content)).file, f"mandate-request-{self.object.request_id}")


class AnswerDownload(RowView[Upload]):
    model = Upload
    roles = [Role.FSP]
    suffix = ""

    def rows(self) -> QuerySet[Upload]:
        return answered_uploads(self.actor)

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        return tables.answer_file(self.object, self.suffix)
