"""Agreements at several stages, so that most roles have one to draft, sign or follow up."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any

from flexhub.demo.acting import acting_for
from flexhub.invented import parties
from flexhub.invented.parties import HOME_FSP, INDUSTRIAL_FSP, INTEGRATED_FSP, TSO, Company
from registry.access import Actor
from registry.accounts.demo import demo_memberships
from registry.agreements.documents.texts import current_text
from registry.agreements.guarantees.operations import record_guarantee
from registry.agreements.kinds import KINDS
from registry.agreements.life.breaches import pursue_breach
from registry.agreements.life.drafting import start_agreement
from registry.agreements.life.ending import end_agreement
from registry.agreements.life.signing import sign_agreement
from registry.agreements.queries import signed
from registry.models import Agreement, ConnectionTerms, Party, Service
from registry.terms import AgreementKind, Product, Region, Role


def _party(company: Company) -> Party:
    return Party.objects.get(enterprise_number=company.number)


def fill(*, today: date, now: datetime) -> None:
    def start(by: Company, kind: AgreementKind, *signers: Actor, **values: Any) -> Agreement:
        agreement = start_agreement(actor=acting_for(by), kind=KINDS[kind], values=values, now=now)
        for signer in signers:
            text = current_text(agreement)
            sign_agreement(actor=signer, agreement=agreement, fingerprint=text.fingerprint if text else "", now=now)
        return agreement

    kestrel, operator = acting_for(INDUSTRIAL_FSP), demo_memberships().get(role=Role.OPERATOR).actor
    supplier, flemish_dso = parties.SUPPLIERS[0], parties.DSOS[Region.FLANDERS]

    # The third licence waits for the operator, so that FSP's contract in Brussels is suspended.
    for number, fsp in enumerate(parties.FSPS, 1):
        signers = [acting_for(fsp)] if fsp == INTEGRATED_FSP else [acting_for(fsp), operator]
        start(fsp, AgreementKind.LICENCE, *signers, region=Region.BRUSSELS, reference=f"B-{today.year}-{number}")
    start(HOME_FSP, AgreementKind.FSP_FRP, frp=_party(TSO), product=Product.AFRR)
    start(supplier, AgreementKind.TSO_SUPPLIER, tso=_party(TSO))
    three = {"brp_fsp": parties.BRP_OF[HOME_FSP], "supplier": supplier, "brp_source": parties.BRP_OF[supplier]}
    start(HOME_FSP, AgreementKind.OPT_OUT, acting_for(HOME_FSP), **{seat: _party(one) for seat, one in three.items()})
    start(INDUSTRIAL_FSP, AgreementKind.TRANSFER_PRICE, kestrel, supplier=_party(supplier), price=Decimal("84.50"))

    service = Service.objects.filter(fsp=kestrel.party, period__contains=today).earliest("pk")
    terms = ConnectionTerms.objects.get(head_point=service.delivery_point.head_point, period__contains=today)
    site = {"ean": service.delivery_point.ean, "grid_user": terms.grid_user, "grid_user_email": "energy@site.example"}
    powers = {"max_up_w": service.max_up_w, "max_down_w": service.max_down_w}
    start(INDUSTRIAL_FSP, AgreementKind.MANDATE, kestrel, **site, **powers)

    contract = signed(AgreementKind.FSP_DSO).get(fsp=_party(HOME_FSP), dso=_party(flemish_dso))
    reason = "Two homes stayed in the pool after their occupants had moved."
    pursue_breach(actor=acting_for(flemish_dso), agreement=contract, stage="consult", reason=reason, now=now)
    contract = signed(AgreementKind.FSP_FRP).get(fsp=_party(INTEGRATED_FSP), product=Product.FCR)
    end_agreement(actor=acting_for(INTEGRATED_FSP), agreement=contract, reason="We are leaving this product.", now=now)

    for fsp, amount, days in ((INDUSTRIAL_FSP, 250, 300), (HOME_FSP, 20_000, 20), (INTEGRATED_FSP, 150_000, 200)):
        record_guarantee(
            actor=acting_for(TSO),
            fsp=_party(fsp),
            bank="Lantern Bank",
            reference=f"BG-{fsp.serial:04}",
            amount_eur=Decimal(amount),
            valuation_eur_per_mwh=Decimal(120),
            first_day=today + timedelta(days - 364),
            last_day=today + timedelta(days),
        )
