"""Which pass-through declarations wait for the TSO.

None of this looks at the register's points, so a supplier gets the same answers for every EAN.
"""

from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from registry.agreements.confirming.models import Confirmation, PaperSignature, Verdict
from registry.agreements.documents.models import Document
from registry.agreements.models import Agreement
from registry.agreements.seats import Seat
from registry.parties.models import Party
from registry.terms import AgreementKind, AgreementState

# A stored declaration may have reached its grid user's turn, or been denied, without a confirmation.
_SIGNED_BY_SUPPLIER_ALONE = Q(turn__in=[Seat.TSO, Seat.GRID_USER]) | Q(state=AgreementState.CONTRADICTED)


def _contracts(supplier: Any, days: Any) -> QuerySet[Agreement]:
    return Agreement.objects.filter(
        kind=AgreementKind.TSO_SUPPLIER, state=AgreementState.SIGNED, supplier=supplier, period__overlap=days
    )


def confirmers(agreement: Agreement) -> QuerySet[Party]:
    """The TSO to whose contract with the supplier the declaration is annexed."""
    return Party.objects.filter(pk__in=_contracts(agreement.supplier_id, agreement.period).values("tso"))


def annexed_with(tso: Party | None) -> Q:
    contracts = _contracts(OuterRef("supplier"), OuterRef("period")).filter(tso=tso)
    return Q(Exists(contracts), kind=AgreementKind.PASS_THROUGH)


def unconfirmed() -> Q:
    """The declarations that need the TSO's word on the grid user in their present text."""
    newer = Document.objects.filter(agreement=OuterRef("agreement"), is_scan=False, pk__gt=OuterRef("text"))
    confirmed = Confirmation.objects.filter(~Exists(newer), agreement=OuterRef("pk"))
    return Q(_SIGNED_BY_SUPPLIER_ALONE, ~Exists(confirmed), kind=AgreementKind.PASS_THROUGH)


def awaits_confirmation(agreement: Agreement) -> bool:
    is_declaration = agreement.kind == AgreementKind.PASS_THROUGH
    return is_declaration and Agreement.objects.filter(unconfirmed(), pk=agreement.pk).exists()


def waiting_papers() -> QuerySet[PaperSignature]:
    """A scan is overtaken by a new draft, by the grid user's own answer, and by the declaration's end."""
    newer = Document.objects.filter(agreement=OuterRef("agreement"), is_scan=False, pk__gt=OuterRef("text"))
    return PaperSignature.objects.filter(~Exists(newer), verdict=Verdict.WAITING, agreement__turn=Seat.GRID_USER)


def waiting_paper(agreement: Agreement) -> PaperSignature | None:
    return waiting_papers().filter(agreement=agreement).first() if agreement.turn == Seat.GRID_USER else None
