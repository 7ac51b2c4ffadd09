"""A page for each step that a party can take with an agreement."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Link, Notice, Part, Section, Snippet, Text, Tone
from registry.agreements.documents.models import Document
from registry.agreements.documents.texts import as_html, current_text
from registry.agreements.kinds import KINDS
from registry.agreements.life import breaches, drafting, ending, signing
from registry.agreements.links.operations import send_link
from registry.agreements.models import Agreement, TransferPrice
from registry.agreements.pages import forms
from registry.agreements.rules import STEPS, awaits_grid_user, earliest_last_day, seats_of
from registry.agreements.wording import summary
from registry.portal.views import Done, FormPage
from registry.terms import AgreementKind, AgreementState, Role


@dataclass(frozen=True)
class _Words:
    label: Text
    done: Text
    danger: bool = False


_WORDS = {
    "sign": _Words(_("Sign"), _("Your signature is on record.")),
    "confirm-grid-user": _Words(_("Confirm the grid user"), _("The grid user is confirmed.")),
    "accept-scan": _Words(_("Accept the scan"), _("The scan stands for the grid user's signature.")),
    "reject-scan": _Words(_("Reject the scan"), _("The scan is rejected."), danger=True),
    "draft": _Words(_("Draft"), _("The text is drawn up.")),
    "send-link": _Words(_("Send a new link"), _("A new link is on its way. The earlier one no longer works.")),
    "attach-scan": _Words(_("Attach a scan"), _("The scan is attached.")),
    "consult": _Words(_("Raise a breach"), _("The other party is asked to consult with you.")),
    "give-formal-notice": _Words(_("Give formal notice"), _("Formal notice is given.")),
    "suspend": _Words(_("Suspend"), _("The contract is suspended."), danger=True),
    "lift": _Words(_("Close the breach as mended"), _("The breach is closed, and any suspension is lifted.")),
    "terminate": _Words(_("Terminate"), _("The contract ends today."), danger=True),
    "refuse": _Words(_("Refuse"), _("The agreement is refused."), danger=True),
    "withdraw": _Words(_("Withdraw"), _("The agreement is withdrawn."), danger=True),
    "end": _Words(_("End with notice"), _("The end is on record."), danger=True),
}
_LABELS_BY_KIND = {
    ("refuse", AgreementKind.PASS_THROUGH): _("Refuse the declaration"),
    ("end", AgreementKind.LICENCE): _("Record its loss"),
    ("end", AgreementKind.MANDATE): _("End the mandate"),
}


def _label(step: str, agreement: Agreement) -> Text:
    if step == "draft" and agreement.state == AgreementState.SIGNING:
        return _("Draft anew")
    return _LABELS_BY_KIND.get((step, AgreementKind(agreement.kind)), _WORDS[step].label)


def button_for(step: str, agreement: Agreement) -> Action:
    is_first_draft = step == "draft" and agreement.state == AgreementState.ASKED
    primary = is_first_draft or step in ("sign", "confirm-grid-user", "accept-scan")
    url = reverse(f"{step}-agreement", args=[agreement.pk])
    return Action(_label(step, agreement), url, primary=primary, danger=_WORDS[step].danger)


class StepPage(FormPage[Agreement]):
    model = Agreement
    roles = [role for role in Role if role is not Role.REGULATOR]
    parent = "agreement"
    step = ""

    def check(self) -> None:
        if not seats_of(self.actor, self.object):
            raise PermissionDenied

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if refusal := STEPS[self.step](self.object, seats_of(self.actor, self.object), timezone.localdate()):
            messages.info(request, refusal)
            return redirect(self.parent_url())
        return super().get(request, *args, **kwargs)

    def get_title(self) -> Text:
        return _label(self.step, self.object)

    def get_intro(self) -> str:
        return f"{self.object} · {summary(self.object)}"

    @property
    def submit_label(self) -> Text:  # type: ignore[override]
        return self.get_title()

    @property
    def danger(self) -> bool:  # type: ignore[override]
        return _WORDS[self.step].danger

    @cached_property
    def text(self) -> Document | None:
        return current_text(self.object)

    def perform(self, values: dict[str, Any]) -> Done:
        self.take(values, actor=self.actor, agreement=self.object, now=timezone.now())
        return Done(_WORDS[self.step].done)

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        raise NotImplementedError


class Draft(StepPage):
    form_class = forms.TermsForm

    def form_options(self) -> dict[str, Any]:
        agreement, names = self.object, drafting.terms_to_draft(self.object)
        prices = TransferPrice.objects.filter(agreement=agreement).values_list("eur_per_mwh", flat=True)
        initial = {name: prices.first() if name == "price" else getattr(agreement, name) for name in names}
        return {"kind": KINDS[agreement.kind], "names": names, "initial": initial}

    def next_step(self) -> Notice:
        if self.object.state == AgreementState.SIGNING:
            return Notice(
                _("Everyone signs again"), _("A signature only holds for the text it was given for."), Tone.WARNING
            )
        return Notice(_("The hub draws up the text from its model"), _("You sign it after the other party has."))

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        drafting.draft_agreement(values=values, **usual)


class Sign(StepPage):
    form_class = forms.SignForm

    def form_options(self) -> dict[str, Any]:
        return {"fingerprint": self.text.fingerprint if self.text else ""}

    def sections(self) -> Iterable[Part]:
        if self.text:
            file = Link(_("Download"), reverse("agreement-document", args=[self.object.pk, self.text.pk]))
            text = Snippet("agreements/reading.html", {"html": as_html(self.text), "language": self.object.language})
            yield Section(_("What you sign"), text, intro=f"SHA-256 {self.text.fingerprint}", more=file)

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        signing.sign_agreement(fingerprint=values["fingerprint"], **usual)


class AttachScan(StepPage):
    form_class = forms.ScanForm

    def form_options(self) -> dict[str, Any]:
        return {
            "fingerprint": self.text.fingerprint if self.text else "",
            "may_sign": awaits_grid_user(self.object),
            "needs_the_tso": self.object.kind == AgreementKind.PASS_THROUGH,
        }

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        signing.attach_scan(upload=values.pop("scan"), **values, **usual)


class SendLink(StepPage):
    def next_step(self) -> Notice:
        return Notice(_("It goes to %s") % self.object.grid_user_email, _("Any earlier link stops working."))

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        send_link(**usual)


class Refuse(StepPage):
    @property
    def form_class(self) -> Any:  # type: ignore[override]
        return forms.TsoReasonForm if self.object.kind == AgreementKind.PASS_THROUGH else forms.ReasonForm

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        signing.refuse_agreement(**values, **usual)


class Withdraw(StepPage):
    form_class = forms.ReasonForm

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        signing.withdraw_agreement(**values, **usual)


class End(StepPage):
    form_class = forms.EndForm

    def next_step(self) -> Notice | None:
        seats, today = seats_of(self.actor, self.object), timezone.localdate()
        if STEPS[self.step](self.object, seats, today):
            return None
        earliest = earliest_last_day(self.object, seats, today)
        if earliest < today:
            return Notice(_("It ends at once, unless you choose a last day"))
        return Notice(_("With notice today, the last day is %s or later.") % formats.day(earliest))

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        ending.end_agreement(**values, **usual)


class PursueBreach(StepPage):
    form_class = forms.ReasonForm

    def next_step(self) -> Notice | None:
        effects = {
            "suspend": _("The contract is suspended from today, until you lift that or terminate it."),
            "terminate": _("The contract ends at the close of today. This cannot be undone."),
        }
        return Notice(effects[self.step], tone=Tone.WARNING) if self.step in effects else None

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        breaches.pursue_breach(stage=self.step, **values, **usual)


PAGES: dict[str, type[StepPage]] = {
    "draft": Draft,
    "sign": Sign,
    "attach-scan": AttachScan,
    "send-link": SendLink,
    "refuse": Refuse,
    "withdraw": Withdraw,
    "end": End,
    **dict.fromkeys(breaches.STAGES, PursueBreach),
}
