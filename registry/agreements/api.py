from collections.abc import Callable
from typing import Any

import django_filters
from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.documents.files import PDF, download
from foundation.problems import Refused
from registry.agreements import serializers as bodies
from registry.agreements.confirming import operations as confirming
from registry.agreements.confirming.queries import awaits_confirmation, waiting_paper
from registry.agreements.documents.models import Document, Signature
from registry.agreements.documents.texts import as_file, file_stem
from registry.agreements.guarantees.models import BankGuarantee
from registry.agreements.guarantees.operations import record_guarantee
from registry.agreements.kinds import KINDS
from registry.agreements.life import breaches, drafting, ending, signing
from registry.agreements.life.versions import publish_model
from registry.agreements.links.operations import send_link
from registry.agreements.models import Agreement, ContractModel, Statement, Suspension, TransferPrice
from registry.agreements.pages.detail import download_signed_copy
from registry.agreements.queries import annexes_of
from registry.agreements.rules import open_steps
from registry.agreements.seats import PARTY_SEATS
from registry.agreements.standing import AgreementApiFilters, with_standing
from registry.api.views import Resource, listing, operation
from registry.terms import AgreementKind

_DETAIL = bodies.AgreementDetailSerializer
# Where the API's name for a value differs from the operations'.
_NAMES = {"max_up_w": "max_up_kw", "max_down_w": "max_down_kw"}


def _breach_stage(stage: str, description: str) -> Any:
    def take(view: "Agreements", request: Request, pk: str) -> Response:
        return view.take(breaches.pursue_breach, bodies.ReasonSerializer, stage=stage)

    take.__name__, take.__doc__ = stage.replace("-", "_"), description
    return operation(bodies.ReasonSerializer, _DETAIL)(take)


class Agreements(Resource[Agreement]):
    """Contracts and declarations. One binds on a day when its state is `signed` and its period holds that day."""

    model = Agreement
    filterset_class = AgreementApiFilters
    related = list(PARTY_SEATS)

    def get_serializer_class(self) -> Any:
        return bodies.AgreementSerializer if self.action == "list" else _DETAIL

    def rows(self) -> QuerySet[Agreement]:
        texts = Document.visible_to(self.actor).filter(agreement=OuterRef("pk"), is_scan=False).order_by("-pk")
        prices = TransferPrice.visible_to(self.actor).filter(agreement=OuterRef("pk"))
        return with_standing(super().rows(), timezone.localdate()).annotate(
            fingerprint=Subquery(texts.values("fingerprint")[:1]), price=Subquery(prices.values("eur_per_mwh"))
        )

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, drafting.WrongValues):
            exc = ValidationError({_NAMES.get(name, name): [text] for name, text in exc.fields.items()})
        elif isinstance(exc, Refused):
            exc.field = _NAMES.get(exc.field, exc.field)
        return super().handle_exception(exc)

    def answer(self, agreement: Agreement, code: int = status.HTTP_200_OK) -> Response:
        fresh: Any = self.get_queryset().get(pk=agreement.pk)
        fresh.steps = open_steps(self.actor, fresh, timezone.localdate())
        fresh.awaits_confirmation = awaits_confirmation(fresh)
        fresh.waiting_scan = paper.scan.fingerprint if (paper := waiting_paper(fresh)) else None
        return Response(self.get_serializer(fresh).data, code)

    def take(self, step: Callable[..., Any], body: Any = None, **more: Any) -> Response:
        agreement = self.get_object()
        step(actor=self.actor, agreement=agreement, now=timezone.now(), **self.values(body) if body else {}, **more)
        return self.answer(agreement)

    def its(self, model: Any, agreement: Agreement) -> QuerySet[Any]:
        return model.visible_to(self.actor).filter(agreement=agreement).order_by("pk")

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """One agreement, with the steps that the caller can take."""
        return self.answer(self.get_object())

    @extend_schema(request=bodies.NewAgreementSerializer, responses={201: _DETAIL})
    def create(self, request: Request) -> Response:
        """Ask for an agreement. If the caller is the one who drafts it, its text is drawn up at once."""
        values = self.values(bodies.NewAgreementSerializer)
        kind = KINDS[values.pop("kind")]
        agreement = drafting.start_agreement(actor=self.actor, kind=kind, values=values, now=timezone.now())
        return self.answer(agreement, status.HTTP_201_CREATED)

    @operation(bodies.TermsSerializer, _DETAIL)
    def draft(self, request: Request, pk: str) -> Response:
        """Draw up the text from all of its terms. After a new draft, everyone signs again."""
        self.get_object()
        return self.take(drafting.draft_agreement, values=self.values(bodies.TermsSerializer))

    @operation(bodies.SignSerializer, _DETAIL)
    def sign(self, request: Request, pk: str) -> Response:
        """Sign in turn, for each seat that the caller's party holds. A text that has changed is refused."""
        return self.take(signing.sign_agreement, bodies.SignSerializer)

    @operation(bodies.ReasonSerializer, _DETAIL)
    def refuse(self, request: Request, pk: str) -> Response:
        """Turn down an agreement that another party started. The TSO refuses a pass-through declaration so."""
        return self.take(signing.refuse_agreement, bodies.ReasonSerializer)

    @operation(bodies.ReasonSerializer, _DETAIL)
    def withdraw(self, request: Request, pk: str) -> Response:
        """Take back one that the caller started, before it is signed or while a grid user contradicts it."""
        return self.take(signing.withdraw_agreement, bodies.ReasonSerializer)

    @operation(bodies.EndSerializer, _DETAIL)
    def end(self, request: Request, pk: str) -> Response:
        """Give notice, end a mandate, or record the loss of a licence."""
        return self.take(ending.end_agreement, bodies.EndSerializer)

    @operation(None, _DETAIL)
    def send_link(self, request: Request, pk: str) -> Response:
        """Mail the grid user a new link. Earlier ones stop working."""
        return self.take(send_link)

    @operation({"multipart/form-data": bodies.ScanSerializer}, _DETAIL)
    def attach_scan(self, request: Request, pk: str) -> Response:
        """Attach a PDF, PNG or JPEG. With `signed_by` and `fingerprint`, it stands for the grid user's signature.

        For a pass-through declaration, it does so only once the TSO has accepted it.
        """
        self.get_object()
        values = self.values(bodies.ScanSerializer)
        return self.take(signing.attach_scan, upload=values.pop("scan"), **values)

    @operation(bodies.SignSerializer, _DETAIL)
    def confirm_grid_user(self, request: Request, pk: str) -> Response:
        """For the TSO: the name and address in a pass-through declaration are the grid user's. This sends the link."""
        return self.take(confirming.confirm_grid_user, bodies.SignSerializer)

    @operation(bodies.JudgeScanSerializer, _DETAIL)
    def accept_scan(self, request: Request, pk: str) -> Response:
        """For the TSO: the waiting scan bears the grid user's signature. This brings the declaration into force."""
        return self.take(confirming.accept_scan, bodies.JudgeScanSerializer)

    @operation(bodies.RejectScanSerializer, _DETAIL)
    def reject_scan(self, request: Request, pk: str) -> Response:
        """For the TSO. The declaration goes on waiting for the grid user."""
        return self.take(confirming.reject_scan, bodies.RejectScanSerializer)

    consult = _breach_stage("consult", "Raise a breach of contract with the other party.")
    give_formal_notice = _breach_stage("give-formal-notice", "After consulting, set a term to mend the breach.")
    suspend = _breach_stage("suspend", "Suspend the contract from today, once that term has passed.")
    lift = _breach_stage("lift", "Close the breach as mended, and lift any suspension.")
    terminate = _breach_stage("terminate", "End a suspended contract at the close of today.")

    @listing(bodies.SignatureSerializer)
    def signatures(self, agreement: Agreement) -> QuerySet[Signature]:
        """Who signed which text, for whom and when."""
        return self.its(Signature, agreement).select_related("party")

    @listing(bodies.AgreementReasonSerializer)
    def reasons(self, agreement: Agreement) -> QuerySet[Statement]:
        """What the parties gave as reasons to refuse, withdraw, suspend or end it."""
        return self.its(Statement, agreement)

    @listing(bodies.SuspensionSerializer)
    def suspensions(self, agreement: Agreement) -> QuerySet[Suspension]:
        """The days on which it is suspended for a breach, or contradicted by the grid user."""
        return self.its(Suspension, agreement).filter(period__isempty=False)

    @listing(bodies.AgreementSerializer)
    def annexes(self, agreement: Agreement) -> QuerySet[Agreement]:
        """The pass-through declarations of a TSO-supplier contract."""
        rows = self.get_queryset()
        return rows.filter(annexes_of(agreement)) if agreement.kind == AgreementKind.TSO_SUPPLIER else rows.none()

    @extend_schema(responses={(200, PDF): OpenApiTypes.BINARY})
    @action(detail=True, url_path="signed-copy")
    def signed_copy(self, request: Request, pk: str) -> HttpResponse:
        """The text with a page of its signatures, once all have signed."""
        return download_signed_copy(self.get_object(), Document.visible_to(self.actor))


class _DocumentFilters(django_filters.FilterSet):
    agreement = django_filters.NumberFilter("agreement_id", max_value=2**62, decimal_places=0)


class AgreementDocuments(Resource[Document]):
    """The frozen texts of agreements, and the scans attached to them."""

    model = Document
    serializer_class = bodies.AgreementDocumentSerializer
    filterset_class = _DocumentFilters

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(detail=True)
    def content(self, request: Request, pk: str) -> HttpResponse:
        """The file itself."""
        document = self.get_object()
        return download(as_file(document), file_stem(document))


class ContractModels(Resource[ContractModel]):
    """The versions of the FSP-DSO contract after the first."""

    model = ContractModel
    serializer_class = bodies.ContractModelSerializer
    lookup_field = "version"

    def create(self, request: Request) -> Response:
        """Publish a version, which every FSP and DSO must then sign. For the operator."""
        model = publish_model(actor=self.actor, now=timezone.now(), **self.values(self.serializer_class))
        return Response(self.get_serializer(model).data, status.HTTP_201_CREATED)


class BankGuarantees(Resource[BankGuarantee]):
    """The bank guarantees that the TSO holds of FSPs."""

    model = BankGuarantee
    serializer_class = bodies.BankGuaranteeSerializer
    related = ["fsp"]

    def rows(self) -> QuerySet[BankGuarantee]:
        return super().rows().filter(period__isempty=False)

    def create(self, request: Request) -> Response:
        """Record one. From its first day it replaces the FSP's earlier one. For the TSO."""
        guarantee = record_guarantee(actor=self.actor, **self.values(self.serializer_class))
        return Response(self.get_serializer(guarantee).data, status.HTTP_201_CREATED)


ROUTES = [
    ("agreements", Agreements),
    ("agreement-documents", AgreementDocuments),
    ("contract-models", ContractModels),
    ("bank-guarantees", BankGuarantees),
]
