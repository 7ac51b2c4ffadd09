"""Contracts, declarations and bank guarantees."""

from datetime import timedelta
from decimal import Decimal
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from foundation.history.models import Batch
from registry import models as register
from registry.access import COMMAND_LINE
from registry.agreements.documents.texts import current_text
from registry.agreements.guarantees.operations import record_guarantee
from registry.agreements.life.breaches import pursue_breach
from registry.agreements.life.ending import end_agreement
from registry.agreements.life.signing import attach_scan
from registry.agreements.life.versions import publish_model
from registry.agreements.models import ContractModel, Statement, Suspension
from registry.audit.recording import change
from tests.access.expectations import (
    ABOVE,
    ABOVE_THE_FSP,
    AT_THE_POINT,
    BRPS,
    CDSOS,
    DSOS,
    EVERY_ROLE,
    FLANDERS,
    FRPS,
    FSPS,
    NO_ROW,
    OPERATOR,
    REGULATORS,
    SUPPLIERS,
    TSOS,
    WALLONIA,
    WHOLE_MARKET,
    WHY,
    Expected,
    form,
    one,
    post,
    read,
    row,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import EAN, PARTIES, PRICE, RIVAL_PRICE, SCAN, SPRING, named
from tests.support import factories as make
from tests.support.agreements import last_secret

SECRETS = {
    f"{PRICE} why:price": "fsp supplier federal",
    RIVAL_PRICE: "rival supplier federal",
    "why:breach": f"fsp {FLANDERS}",
    "licence:rival": f"rival operator {WALLONIA}",
    "bank:fsp": f"fsp {ABOVE}",
    "bank:rival": f"rival {ABOVE}",
}


def build(m):
    party, now, fsp, power = m.party, m.now, m.actor("fsp"), {"max_up_w": 5000, "max_down_w": 0}
    publish_model(actor=m.actor("operator"), terms=named("terms"), now=SPRING)

    m.contract = m.signed("fsp", "fsp-dso", dso=party["dso"])
    m.text = current_text(m.contract)
    m.entry = Batch.objects.latest("pk").context_id
    for stage in ("consult", "lift"):
        pursue_breach(actor=fsp, agreement=m.contract, stage=stage, reason=named("why:breach"), now=SPRING)
    m.signed("fsp", "licence", region="Wallonia", reference=named("licence:fsp"))
    m.signed("fsp", "opt-out", brp_fsp=party["brp_fsp"], supplier=party["supplier"], brp_source=party["brp_a"])
    m.signed("fsp", "cdso", dso=party["cdso"], ean=EAN["closed"])
    m.supplier_contract = m.signed("supplier", "tso-supplier", tso=party["tso"])
    m.signed("supplier", "pass-through", **m.site("passed", "supplier"))
    m.unconfirmed, m.on_paper = (
        m.step(m.start("supplier", "pass-through", **m.site("passed", "supplier") | {"ean": ean}))
        for ean in (make.ean(77), make.ean(78))
    )
    paper = {"signed_by": named("signer"), "fingerprint": current_text(m.step(m.on_paper)).fingerprint}
    m.scan = attach_scan(actor=m.actor("supplier"), agreement=m.on_paper, upload=BytesIO(SCAN), now=now, **paper)
    m.mandate = m.signed("fsp", "mandate", **m.site("csm", "fsp"), **power)
    m.lasting_link = last_secret()
    m.unanswered = m.step(m.start("fsp", "mandate", now=now, **m.site("opt_out", "fsp"), **power), now=now)
    m.designation = m.step(m.start("fsp", "brp-designation", now=now, brp_fsp=party["brp_a"]), now=now)
    m.asked = m.start("fsp", "fsp-frp", now=now, frp=party["tso"], product="FCR")

    m.price = m.signed("fsp", "transfer-price", supplier=party["supplier"], price=Decimal(PRICE))
    attach_scan(actor=fsp, agreement=m.price, upload=BytesIO(SCAN + PRICE.encode()), now=now)
    end_agreement(actor=fsp, agreement=m.price, reason=named(f"why:price {PRICE}"), now=now)
    m.signed("rival", "transfer-price", supplier=party["supplier"], price=Decimal(RIVAL_PRICE))
    m.start("rival", "licence", region="Wallonia", reference=named("licence:rival"))
    m.start("rival", "fsp-dso", dso=party["other_dso"])

    in_breach = {"fsp": party["fsp"], "frp": party["tso"], "breach_raised_by": "fsp", "mend_by": SPRING.date()}
    with change(COMMAND_LINE, "Added contracts in breach"):
        m.breach = {
            stage: make.agreement("fsp-frp", product=product, breach=stage, **in_breach)
            for stage, product in (("consulting", "mFRR"), ("formal-notice", "aFRR"), ("suspended", "DAID"))
        }
    for name in ("rival", "fsp"):
        m.guarantee = record_guarantee(
            actor=m.actor("tso"),
            fsp=party[name],
            bank=named(f"bank:{name}"),
            reference=named("guarantee"),
            amount_eur=Decimal(1),
            valuation_eur_per_mwh=Decimal(500),
            first_day=SPRING.date(),
            last_day=timezone.localdate() + timedelta(days=20),
        )


def expectations(m):
    contract, both = one(m.contract, AT_THE_POINT), ("fsp", "dso")
    starters = (*FSPS, *SUPPLIERS, *BRPS, *CDSOS, *TSOS, *FRPS)
    yield from read("agreements api-agreements-list api-agreement-documents-list", EVERY_ROLE)
    yield from show("agreement agreement-signed-copy api-agreements-detail api-agreements-signed-copy", contract)
    yield from show("api-agreements-reasons api-agreements-signatures api-agreements-suspensions", contract)
    yield from show(
        "api-agreements-annexes", one(m.supplier_contract, ("supplier", *WHOLE_MARKET, "flemish", "walloon"))
    )
    priced, knowing = current_text(m.price), ("fsp", "supplier", "federal")
    yield from show("agreement-document", row(knowing, agreement=m.price.pk, pk=priced.pk))
    yield from show("api-agreement-documents-detail api-agreement-documents-content", one(priced, knowing))

    soon, later = (str(timezone.localdate() + timedelta(days)) for days in (10, 400))
    offer = {
        "supplier": PARTIES["other_supplier"],
        "price": "80",
        "first_day": soon,
        "last_day": later,
        "language": "en",
    }
    yield Expected("new-agreement", "GET", starters, NO_ROW, changes=True)
    yield from form("start-agreement", "", FSPS, row(kind="transfer-price"), offer, told=SUPPLIERS)
    yield from post("api-agreements-list", FSPS, body=offer | {"kind": "transfer-price"}, told=SUPPLIERS)

    def step(name, who, named, body=None, **more):
        return form(f"{name}-agreement", f"api-agreements-{name}", who, named, body, **more)

    asked, buyer = one(m.asked, ABOVE_THE_FSP), ("frp", "tso")
    signature = {"fingerprint": current_text(m.designation).fingerprint, "authorised": "on"}
    yield from step("draft", buyer, asked, {"first_day": soon, "last_day": later}, told=("fsp",))
    yield from step("refuse", buyer, asked, WHY, told=("fsp",))
    yield from step("withdraw", ("fsp",), asked, WHY, told=buyer)
    yield from step("sign", ("brp",), one(m.designation, (*ABOVE_THE_FSP, "brp")), signature, told=("fsp",))
    yield from step("send-link", ("fsp",), one(m.unanswered, AT_THE_POINT))
    annexed, by_supplier = ("supplier", *WHOLE_MARKET), {"told": ("supplier",)}
    checked = {"fingerprint": current_text(m.unconfirmed).fingerprint, "checked": "on"}
    yield from step("confirm-grid-user", ("tso",), one(m.unconfirmed, annexed), checked, **by_supplier)
    scan, on_paper = {"fingerprint": m.scan.fingerprint}, one(m.on_paper, annexed)
    yield from step("accept-scan", ("tso",), on_paper, scan | {"checked": "on"}, **by_supplier)
    yield from step("reject-scan", ("tso",), on_paper, scan | WHY, **by_supplier)
    yield from step("attach-scan", both, contract, {"scan": SimpleUploadedFile("scan.pdf", SCAN)})
    yield from step("end", both, contract, {"last_day": later, **WHY})
    yield from step("consult", both, contract, WHY)
    stages = {
        "give-formal-notice": "consulting",
        "suspend": "formal-notice",
        "lift": "suspended",
        "terminate": "suspended",
    }
    for name, stage in stages.items():
        yield from step(name, ("fsp",), one(m.breach[stage], ABOVE_THE_FSP), WHY, told=buyer)

    concerned = (*FSPS, *DSOS, *TSOS, *FRPS, *REGULATORS, *OPERATOR)
    yield from read("contract-models api-contract-models-list", concerned)
    yield from show("api-contract-models-detail", row(concerned, version=2))
    yield from form("publish-contract-model", "api-contract-models-list", OPERATOR, body={"terms": "More terms"})

    guarantee = {"fsp": PARTIES["fsp"], "bank": "Bank", "reference": "G-2", "first_day": soon, "last_day": later}
    guarantee |= {"amount_eur": "1000", "valuation_eur_per_mwh": "90"}
    yield from read("guarantees api-bank-guarantees-list", (*WHOLE_MARKET, *FSPS))
    yield from show("api-bank-guarantees-detail", one(m.guarantee, ("fsp", *WHOLE_MARKET)))
    yield from form("record-guarantee", "api-bank-guarantees-list", TSOS, body=guarantee)


def grow(m, days):
    again(m.asked)
    again(m.breach["consulting"])
    again(m.guarantee, period=days)
    again(ContractModel.objects.first(), version=100 + next(numbers))
    again(Statement.objects.filter(agreement=m.contract).first())
    Suspension.objects.create(agreement=m.contract, period=days)
    again(register.Signature.objects.filter(agreement=m.contract).first(), text=again(m.text))


def places(m):
    price = f"/agreements/{m.price.pk}/"
    return [price, f"/api/v1{price}", f"/api/v1{price}reasons/", f"{price}signed-copy/"]
