"""The TSO's pages for a pass-through declaration."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import Any, ClassVar

from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Fact, Facts, Link, Notice, Part, Section, Tone
from foundation.periods import period
from registry.agreements.confirming import operations as confirming
from registry.agreements.confirming.models import PaperSignature
from registry.agreements.confirming.queries import waiting_paper
from registry.agreements.pages import forms
from registry.agreements.pages.steps import StepPage
from registry.agreements.wording import proposed_period
from registry.portal.columns import party_link
from registry.terms import Role


class ConfirmGridUser(StepPage):
    form_class = forms.ConfirmForm

    def form_options(self) -> dict[str, Any]:
        return {"fingerprint": self.text.fingerprint if self.text else ""}

    def next_step(self) -> Notice:
        text = _("Whoever reads mail at this address can then sign or decline for the grid user. In doubt, refuse.")
        return Notice(_("Do not rely on the supplier's word"), text, Tone.WARNING)

    def sections(self) -> Iterable[Part]:
        agreement = self.object
        declared = [
            Fact(_("Head point"), formats.code(agreement.ean)),
            Fact(_("Grid user"), agreement.grid_user),
            Fact(_("Grid user's e-mail"), agreement.grid_user_email),
            Fact(_("Period"), proposed_period(agreement)),
        ]
        yield Section(_("What the supplier declares"), Facts(declared))
        if head := agreement.head_point:
            days = period(max(agreement.first_day or date.min, timezone.localdate()))
            terms = head.terms.filter(period__overlap=days).order_by("period").first()
            known = [
                Fact(_("Grid user"), terms and terms.grid_user),
                Fact(_("Address"), head.address),
                Fact(_("Grid operator"), party_link(head.dso)),
            ]
            intro = _("It holds no e-mail addresses: ask the grid operator. The supplier does not see this.")
            yield Section(_("What the register holds"), Facts(known), intro=intro)
        else:
            yield Notice(_("This EAN is not in the register"), _("Ask its grid operator, as for any other."))

    def check(self) -> None:
        # The page tells whether the EAN is in the register.
        if self.actor.role is not Role.TSO:
            raise PermissionDenied
        super().check()

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        confirming.confirm_grid_user(fingerprint=values["fingerprint"], **usual)


class AcceptScan(StepPage):
    form_class: ClassVar[Any] = forms.AcceptScanForm

    @cached_property
    def paper(self) -> PaperSignature | None:
        return waiting_paper(self.object)

    def form_options(self) -> dict[str, Any]:
        return {"fingerprint": self.paper.scan.fingerprint if self.paper else ""}

    def sections(self) -> Iterable[Part]:
        if paper := self.paper:
            files = [
                Fact(str(one), Link(_("Download"), reverse("agreement-document", args=[self.object.pk, one.pk])))
                for one in (paper.scan, paper.text)
            ]
            signer = Fact(_("Signed for the grid user by"), paper.signer)
            yield Section(_("What the supplier handed in"), Facts([*files, signer]))

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        confirming.accept_scan(fingerprint=values["fingerprint"], **usual)


class RejectScan(AcceptScan):
    form_class = forms.RejectScanForm

    def take(self, values: dict[str, Any], **usual: Any) -> None:
        confirming.reject_scan(**values, **usual)


PAGES: dict[str, type[StepPage]] = {
    "confirm-grid-user": ConfirmGridUser,
    "accept-scan": AcceptScan,
    "reject-scan": RejectScan,
}
