"""A new version of the model for the FSP-DSO contract."""

from datetime import datetime

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.locks import lock
from foundation.periods import period
from foundation.problems import Refused
from registry.access import Actor
from registry.agreements.life.steps import lock_agreements_of
from registry.agreements.life.telling import receivers_in, tell
from registry.agreements.life.turns import give_turn
from registry.agreements.models import Agreement, ContractModel
from registry.agreements.queries import current_model_version, signed
from registry.agreements.rules import UNDER_WAY
from registry.agreements.seats import Seat
from registry.audit.recording import change
from registry.parties.models import Party
from registry.terms import AgreementKind, AgreementState, Role

MAX_TERMS_LENGTH = 20_000


def publish_model(*, actor: Actor, terms: str, now: datetime) -> ContractModel:
    """Each contract with no end gets a successor for its DSO to draft. The old one holds until that is signed."""
    actor.must_be(Role.OPERATOR)
    if not 0 < len(terms := terms.strip()) <= MAX_TERMS_LENGTH:
        raise Refused(_("Give the added terms, in at most %d characters.") % MAX_TERMS_LENGTH, field="terms")
    with change(actor, gettext_noop("Published a new version of the contract model")):
        lock("contract model")
        version = current_model_version()
        if ContractModel.objects.filter(version=version, terms=terms).exists():
            raise Refused(_("These are the terms of the present version."), field="terms")
        for fsp in Party.objects.filter(roles__contains=[Role.FSP]).order_by("pk"):
            lock_agreements_of(fsp.pk)
        model = ContractModel.objects.create(version=version + 1, terms=terms, published_at=now)

        under_way = Agreement.objects.filter(kind=AgreementKind.FSP_DSO, state__in=UNDER_WAY)
        successors = {(one.fsp_id, one.dso_id): one for one in under_way}
        for old in signed(AgreementKind.FSP_DSO, period__upper_inf=True, dso__roles__contains=[Role.DSO]):
            same = {"kind": old.kind, "fsp": old.fsp, "dso": old.dso, "region": old.region, "language": old.language}
            successors.setdefault((old.fsp_id, old.dso_id), Agreement(**same, started_by=Seat.OPERATOR))
        for successor in successors.values():
            _ask_anew(successor, model, now)
    return model


def _ask_anew(contract: Agreement, model: ContractModel, now: datetime) -> None:
    contract.state, contract.model_version, contract.period = AgreementState.ASKED, model.version, period(None)
    contract.language = contract.language or settings.LANGUAGE_CODE
    contract.save()
    give_turn(contract, Seat.DSO, now)
    tell(
        receivers_in(contract, [Seat.FSP]),
        contract,
        lambda: _("A new version must be signed: %(agreement)s"),
        lambda: _("The grid operator drafts version %d, which you then sign.") % model.version,
    )
