"""An agreement's page, and its downloads."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.template.defaultfilters import filesizeformat
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.documents.files import EXTENSIONS, HTML, download
from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Event, Fact, Item, Items, Notice, Part, Section, Tone
from registry.agreements.confirming.models import Confirmation, PaperSignature
from registry.agreements.confirming.queries import awaits_confirmation
from registry.agreements.documents.models import Document, Signature
from registry.agreements.documents.texts import as_file, current_text, file_stem, signed_copy
from registry.agreements.kinds import KINDS
from registry.agreements.models import Agreement, Statement, Suspension, TransferPrice, may_know_prices
from registry.agreements.pages.listing import AgreementTable
from registry.agreements.pages.next_step import next_step
from registry.agreements.pages.steps import button_for
from registry.agreements.queries import annexes_of
from registry.agreements.rules import open_steps, signing_order, was_signed
from registry.agreements.seats import PARTY_SEATS, Seat
from registry.agreements.standing import STANDINGS, with_standing
from registry.agreements.wording import name_in, particulars, proposed_period, seat_label, summary
from registry.audit.timeline import timeline
from registry.portal.columns import party_link
from registry.portal.guards import EVERY_ROLE, RowView
from registry.portal.views import DetailPage
from registry.terms import AgreementKind, AgreementState


class AgreementPage(DetailPage[Agreement]):
    model = Agreement
    roles = EVERY_ROLE
    parent = "agreements"

    @cached_property
    def today(self) -> date:
        return timezone.localdate()

    def rows(self) -> QuerySet[Agreement]:
        return with_standing(super().rows(), self.today).select_related(*PARTY_SEATS)

    def its(self, model: Any) -> QuerySet[Any]:
        return model.visible_to(self.actor).filter(agreement=self.object).order_by("pk")

    @cached_property
    def text(self) -> Document | None:
        """A text that a new contract model has overtaken no longer counts."""
        return None if self.object.state == AgreementState.ASKED else current_text(self.object, self.its(Document))

    @cached_property
    def standing(self) -> str:
        return self.object.standing  # type: ignore[attr-defined]

    def get_intro(self) -> str:
        return summary(self.object)

    def state(self) -> Badge:
        return STANDINGS[self.standing]

    def actions(self) -> Iterable[Action]:
        return [button_for(step, self.object) for step in open_steps(self.actor, self.object, self.today)]

    def next_step(self) -> Notice | None:
        return next_step(self.actor, self.object, self.standing, self.today)

    def facts(self) -> Iterable[Fact]:
        agreement = self.object
        yield Fact(_("Number"), str(agreement.pk))
        for seat in KINDS[agreement.kind].parties:
            if party := getattr(agreement, seat):
                yield Fact(seat_label(agreement.kind, seat), party_link(party))
        if agreement.grid_user:
            yield Fact(_("Grid user"), agreement.grid_user)
            yield Fact(_("Grid user's e-mail"), agreement.grid_user_email)
        if self.text and agreement.kind == AgreementKind.PASS_THROUGH:
            one = self.its(Confirmation).filter(text=self.text).select_related("tso").first()
            by = one and _("By %(tso)s, %(moment)s") % {"tso": one.tso, "moment": formats.moment(one.confirmed_at)}
            yield Fact(_("Name and address confirmed"), by or _("No"))
        price = self.its(TransferPrice).values_list("eur_per_mwh", flat=True).first()
        yield from particulars(agreement, price)
        if agreement.kind == AgreementKind.TRANSFER_PRICE and not (agreement.reference or may_know_prices(self.actor)):
            yield Fact(_("Price"), _("Confidential"))
        if agreement.state == AgreementState.SIGNED:
            yield Fact(_("Period"), formats.period(agreement.period))
        elif agreement.state == AgreementState.SIGNING:
            yield Fact(_("Period"), proposed_period(agreement))
        for suspension in self.its(Suspension).filter(period__isempty=False):
            label = _("Contradicted") if agreement.kind == AgreementKind.PASS_THROUGH else _("Suspended")
            yield Fact(label, formats.period(suspension.period))
        if not agreement.started_by:
            yield Fact(_("Origin"), _("Loaded from a market folder"))

    def sections(self) -> Iterable[Part]:
        if self.text:
            yield Section(_("Signatures"), Items(list(self._signatures(self.text))))
        if documents := list(self._documents()):
            no_pdf = self.text and self.text.media_type == HTML
            why = _("The text is printable HTML: the hub's server lacked the Pango library that PDFs need.")
            yield Section(_("Documents"), Items(documents), intro=why if no_pdf else "")
        if statements := self.its(Statement).reverse():
            reasons = [
                Item(name_in(self.object, one.seat), text=one.reason, aside=formats.moment(one.given_at))
                for one in statements
            ]
            yield Section(_("Reasons given"), Items(reasons))
        if self.object.kind == AgreementKind.TSO_SUPPLIER and self.object.state == AgreementState.SIGNED:
            annexes = self.rows().filter(annexes_of(self.object))
            yield self.listing(AgreementTable, annexes, title=_("Annexed declarations"), name="annexes", per_page=10)

    def _signatures(self, text: Document) -> Iterable[Item]:
        agreement = self.object
        given = {signature.seat: signature for signature in self.its(Signature).filter(text=text)}
        for seat in signing_order(agreement):
            name, label = name_in(agreement, seat), str(seat_label(agreement.kind, seat))
            who = label if name == label else f"{name} ({label})"
            if signature := given.get(seat):
                how = _("%(signer)s, on a scan, %(moment)s") if signature.scan_id else _("%(signer)s, %(moment)s")
                values = {"signer": signature.signer, "moment": formats.moment(signature.signed_at)}
                yield Item(who, text=how % values, aside=Badge(_("Signed"), Tone.GOOD))
            elif seat == agreement.turn and not (seat is Seat.GRID_USER and awaits_confirmation(agreement)):
                yield Item(who, aside=Badge(_("Signs next"), Tone.BUSY))
            else:
                yield Item(who, aside=Badge(_("Not signed")))

    def _documents(self) -> Iterable[Item]:
        if self.text and was_signed(self.object):
            url = reverse("agreement-signed-copy", args=[self.object.pk])
            yield Item(_("Signed copy"), url, _("The text with a page of its signatures."))
        for document in self.its(Document).reverse():
            title = str(document) if document.is_scan or document == self.text else _("Earlier text")
            about = [EXTENSIONS[document.media_type].upper(), filesizeformat(document.size)]
            yield Item(
                title,
                reverse("agreement-document", args=[self.object.pk, document.pk]),
                " · ".join([*about, f"SHA-256 {document.fingerprint}"]),
                formats.moment(document.added_at),
            )

    def timeline(self) -> Iterable[Event]:
        parts = [self.its(model) for model in (TransferPrice, Confirmation, PaperSignature)]
        return timeline(self.actor, self.object, *parts, self.its(Document).filter(is_scan=True))


class DownloadDocument(RowView[Document]):
    model = Document
    roles = EVERY_ROLE

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return download(as_file(self.object), file_stem(self.object))


class DownloadSignedCopy(RowView[Agreement]):
    model = Agreement
    roles = EVERY_ROLE

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return download_signed_copy(self.object, Document.visible_to(self.actor))


def download_signed_copy(agreement: Agreement, among: QuerySet[Document] | None = None) -> HttpResponse:
    if not was_signed(agreement) or not (text := current_text(agreement, among)):
        raise Http404
    return download(*signed_copy(text))
