"""One little market with a row for every route, and a viewer for every way of standing towards those rows."""

from datetime import date, timedelta
from decimal import Decimal
from io import BytesIO

from allauth.mfa.models import Authenticator
from django.core.files.base import ContentFile
from django.utils import timezone

from foundation.calendar import Month
from foundation.history.models import Batch
from foundation.models import Mail
from registry.access import COMMAND_LINE, Level
from registry.admission.operations import apply, confirm_application
from registry.agreements.confirming.operations import confirm_grid_user
from registry.agreements.documents.texts import current_text
from registry.agreements.guarantees.operations import record_guarantee
from registry.agreements.kinds import KINDS
from registry.agreements.life.breaches import pursue_breach
from registry.agreements.life.drafting import draft_agreement, start_agreement
from registry.agreements.life.ending import end_agreement
from registry.agreements.life.signing import attach_scan, sign_agreement
from registry.agreements.life.versions import publish_model
from registry.agreements.links.operations import sign_by_link
from registry.agreements.seats import Seat
from registry.audit.cursors import Cursors
from registry.audit.recording import change
from registry.invitations.operations import invite
from registry.models import HeadPoint, Invitation, Notification, Party, Service, SupplyContract, Token, User
from registry.points import operations as points
from registry.terms import Role
from registry.tokens.operations import mint
from registry.uploads.kinds import kinds
from registry.uploads.operations import receive
from settlement.models import Activation
from settlement.runs import steps
from settlement.runs.operations import confirm_run, publish_run, start_run
from tests.support import factories as make
from tests.support import market as folder
from tests.support import uploads
from tests.support.accounts import mailed_path
from tests.support.agreements import at, last_secret

PARTIES = dict(zip(map(str.lower, folder.ROLES), folder.NUMBERS, strict=True))
_MORE_PARTIES = {
    "cdso": ("CDSO", ""),
    "other_cdso": ("CDSO", ""),
    "other_tso": ("TSO FRP", ""),
    "federal": ("regulator", ""),
    "flemish": ("regulator", "Flanders"),
    "walloon": ("regulator", "Wallonia"),
}
PARTIES |= {name: make.enterprise_number(number) for number, name in enumerate(_MORE_PARTIES, 100)}

# Each is the administrator of a party in a role. The rival holds three roles.
VIEWERS = {
    "fsp": ("fsp", "FSP"),
    "rival": ("rival", "FSP"),
    "supplier": ("supplier", "supplier"),
    "rival_supplier": ("rival", "supplier"),
    "brp": ("brp_a", "BRP"),
    "rival_brp": ("rival", "BRP"),
    "dso": ("dso", "DSO"),
    "other_dso": ("other_dso", "DSO"),
    "cdso": ("cdso", "CDSO"),
    "other_cdso": ("other_cdso", "CDSO"),
    "tso": ("tso", "TSO"),
    "other_tso": ("other_tso", "TSO"),
    "frp": ("tso", "FRP"),
    "other_frp": ("other_tso", "FRP"),
    "federal": ("federal", "regulator"),
    "flemish": ("flemish", "regulator"),
    "walloon": ("walloon", "regulator"),
    "operator": (None, "operator"),
}

_EANS = "csm opt_out passed corrected quiet shared own_sub rival_sub lost home far_home rival_home far closed"
_EANS += " group rival_group new unknown"
EAN = {name: make.ean(7_000_000 + 1111 * number) for number, name in enumerate(_EANS.split(), 1)}
PRICE, RIVAL_PRICE, ORDERED_KW = "87.6543", "76.5432", "654.321"
SCAN = b"%PDF-1.4 %%EOF"
SPRING = at(date(2025, 3, 3))


def named(marker):
    """Every text that a person can type is a formula and markup at once, around a word to search for."""
    return f'=1+1 "<b>{marker}</b>'


class LittleMarket:
    def __init__(self):
        self.now = timezone.now()
        self._load()
        self._add_people()
        self._agree()
        self._settle()
        self._pass_a_point_to_the_rival()
        self._upload()
        self._knock_at_the_door()
        self.notice = Notification.objects.filter(party=self.party["fsp"]).earliest("pk")
        # Its key is made on first use, and must outlast each request.
        Cursors(COMMAND_LINE, "after").seal()

    def actor(self, viewer):
        return self.member[viewer].actor

    def _load(self):
        market = folder.Market()
        for row, name in zip(market.tables["parties"], PARTIES, strict=False):
            row |= {"name": named(f"party:{name}"), "region": {"dso": "Flanders", "other_dso": "Wallonia"}.get(name)}
        for name, (roles, region) in _MORE_PARTIES.items():
            market.add(
                "parties", enterprise_number=PARTIES[name], name=named(f"party:{name}"), roles=roles, region=region
            )

        def head(name, **fields):
            return market.head(ean=EAN[name], grid_user=named(f"user:{name}"), address=named(f"at:{name}"), **fields)

        rival, far = {"fsp": folder.RIVAL}, {"dso": folder.OTHER_DSO, "region": "Wallonia"}
        for name, fsp in (("group", folder.FSP), ("rival_group", folder.RIVAL)):
            market.add("groups", ean=EAN[name], name=named(f"name:{name}"), fsp=fsp, product="mFRR")
        head("quiet")
        own = [
            market.service(head("csm", brp=folder.BRP_B)),
            market.service(head("opt_out")),
            market.service(head("passed")),
            market.service(head("corrected", dso=folder.TSO, voltage="HV", corrected_model="yes", brp=folder.BRP_B)),
            market.service(head("shared"), delivery_point=EAN["own_sub"]),
            market.service(head("lost"), last_day="2025-06-30"),
            market.service(head("home", voltage="LV"), group=EAN["group"]),
            market.service(head("far_home", voltage="LV", **far), group=EAN["group"]),
            market.service(head("closed", dso=PARTIES["cdso"])),
        ]
        rivals = [
            market.service(EAN["shared"], delivery_point=EAN["rival_sub"], **rival),
            market.service(head("rival_home", voltage="LV"), group=EAN["rival_group"], **rival),
            market.service(head("far", supplier=folder.RIVAL, brp=folder.RIVAL, **far), **rival),
        ]
        for point in own + rivals:
            market.moves(point, "2025-06-17 15:00", 50, 40)
        market.activate("2025-06-17 15:00", ORDERED_KW, own, activation=named("call:own"))
        market.activate("2025-06-17 15:00", 100, rivals, activation=named("call:rival"), **rival)
        market.activate("2025-07-15 15:00", 100, [EAN["csm"]], activation=named("call:unmetered"))
        market.activate("2025-07-15 15:00", 100, [EAN["far"]], activation=named("call:far"), **rival)
        market.load()

        self.party = {name: Party.objects.get(enterprise_number=number) for name, number in PARTIES.items()}
        self.head = {name: head for name in EAN if (head := HeadPoint.objects.filter(ean=EAN[name]).first())}
        self.service = Service.objects.get(delivery_point__ean=EAN["csm"])
        self.supply = SupplyContract.objects.get(head_point=self.head["csm"])
        self.activation = Activation.objects.get(reference=named("call:own"))

    def _add_people(self):
        self.member, self.token, self.secret = {}, {}, {}
        with change(COMMAND_LINE, "Added people"):
            for viewer, (party, role) in VIEWERS.items():
                level = "reader" if role == "regulator" else "administrator"
                member = self.member[viewer] = self._person(viewer, role, self.party.get(party), level=level)
                self.token[viewer], self.secret[viewer] = mint(
                    member.party,
                    Role(role),
                    level=Level(level),
                    name=named(f"token:{viewer}"),
                    by=member.user,
                    now=self.now,
                )
            # So that no request has to note its token's use.
            Token.objects.update(last_used_at=self.now + timedelta(days=1))
            self.colleague = self._person("colleague", "FSP", self.party["fsp"], level="editor")
            self.spare_token, _secret = mint(
                self.party["fsp"], Role.FSP, level=Level.READER, name="Spare", by=None, now=self.now
            )
            self.former_user = User.objects.create(email="former@example.org", is_active=False)
        Authenticator.objects.create(user=self.colleague.user, type="totp", data={})

    def _person(self, name, role, party, **options):
        user = User.objects.create(email=f"{name}@people.example.org", name=named(f"person:{name}"))
        return make.member(role, party, user=user, **options)

    def start(self, viewer, kind, *, now=SPRING, **values):
        return start_agreement(actor=self.actor(viewer), kind=KINDS[kind], values=values, now=now)

    def step(self, agreement, *, now=SPRING):
        """Whoever's turn it is drafts or signs."""
        text = current_text(agreement)
        if agreement.turn == "grid_user":
            sign_by_link(secret=last_secret(), name=named("signer"), fingerprint=text.fingerprint, now=now)
            agreement.refresh_from_db()
            return agreement
        if (agreement.kind, agreement.turn) == ("pass-through", "tso"):
            confirm_grid_user(actor=self.actor("tso"), agreement=agreement, fingerprint=text.fingerprint, now=now)
            return agreement
        party, role = getattr(agreement, agreement.turn, None), KINDS[agreement.kind].roles(Seat(agreement.turn))[0]
        actors = (one.actor for one in self.member.values() if (one.party, one.role) == (party, role))
        actor = next(actors, None) or make.actor(role, party)
        if text:
            sign_agreement(actor=actor, agreement=agreement, fingerprint=text.fingerprint, now=now)
        else:
            draft_agreement(actor=actor, agreement=agreement, values={}, now=now)
        return agreement

    def signed(self, viewer, kind, *, now=SPRING, **values):
        agreement = self.start(viewer, kind, now=now, **values)
        while agreement.turn:
            self.step(agreement, now=now)
        return agreement

    def site(self, name, by):
        return {"ean": EAN[name], "grid_user": named(f"declared:{by}"), "grid_user_email": f"{by}@sites.example.org"}

    def _agree(self):
        party, now, fsp, power = self.party, self.now, self.actor("fsp"), {"max_up_w": 5000, "max_down_w": 0}
        publish_model(actor=self.actor("operator"), terms=named("terms"), now=SPRING)

        self.contract = self.signed("fsp", "fsp-dso", dso=party["dso"])
        self.text = current_text(self.contract)
        self.entry = Batch.objects.latest("pk").context_id
        for stage in ("consult", "lift"):
            pursue_breach(actor=fsp, agreement=self.contract, stage=stage, reason=named("why:breach"), now=SPRING)
        self.signed("fsp", "licence", region="Wallonia", reference=named("licence:fsp"))
        self.signed("fsp", "opt-out", brp_fsp=party["brp_fsp"], supplier=party["supplier"], brp_source=party["brp_a"])
        self.signed("fsp", "cdso", dso=party["cdso"], ean=EAN["closed"])
        self.supplier_contract = self.signed("supplier", "tso-supplier", tso=party["tso"])
        self.signed("supplier", "pass-through", **self.site("passed", "supplier"))
        self.unconfirmed, self.on_paper = (
            self.step(self.start("supplier", "pass-through", **self.site("passed", "supplier") | {"ean": ean}))
            for ean in (make.ean(77), make.ean(78))
        )
        paper = {"signed_by": named("signer"), "fingerprint": current_text(self.step(self.on_paper)).fingerprint}
        self.scan = attach_scan(
            actor=self.actor("supplier"), agreement=self.on_paper, upload=BytesIO(SCAN), now=now, **paper
        )
        self.mandate = self.signed("fsp", "mandate", **self.site("csm", "fsp"), **power)
        self.lasting_link = last_secret()
        self.unanswered = self.step(
            self.start("fsp", "mandate", now=now, **self.site("opt_out", "fsp"), **power), now=now
        )
        self.designation = self.step(self.start("fsp", "brp-designation", now=now, brp_fsp=party["brp_a"]), now=now)
        self.asked = self.start("fsp", "fsp-frp", now=now, frp=party["tso"], product="FCR")

        self.price = self.signed("fsp", "transfer-price", supplier=party["supplier"], price=Decimal(PRICE))
        attach_scan(actor=fsp, agreement=self.price, upload=BytesIO(SCAN + PRICE.encode()), now=now)
        end_agreement(actor=fsp, agreement=self.price, reason=named(f"why:price {PRICE}"), now=now)
        self.signed("rival", "transfer-price", supplier=party["supplier"], price=Decimal(RIVAL_PRICE))
        self.start("rival", "licence", region="Wallonia", reference=named("licence:rival"))
        self.start("rival", "fsp-dso", dso=party["other_dso"])

        in_breach = {"fsp": party["fsp"], "frp": party["tso"], "breach_raised_by": "fsp", "mend_by": SPRING.date()}
        with change(COMMAND_LINE, "Added contracts in breach"):
            self.breach = {
                stage: make.agreement("fsp-frp", product=product, breach=stage, **in_breach)
                for stage, product in (("consulting", "mFRR"), ("formal-notice", "aFRR"), ("suspended", "DAID"))
            }
        for name in ("rival", "fsp"):
            self.guarantee = record_guarantee(
                actor=self.actor("tso"),
                fsp=party[name],
                bank=named(f"bank:{name}"),
                reference=named("guarantee"),
                amount_eur=Decimal(1),
                valuation_eur_per_mwh=Decimal(500),
                first_day=SPRING.date(),
                last_day=timezone.localdate() + timedelta(days=20),
            )

    def _settle(self):
        def started(month):
            return start_run(actor=self.actor("operator"), month=Month(2025, month), now=self.now)

        self.confirmed, self.calculated, self.published, self.incomplete = runs = list(map(started, (4, 5, 6, 7)))
        for run in runs:
            steps.calculate_here(run)
        for run in (self.confirmed, self.published):
            confirm_run(actor=self.actor("tso"), run=run, now=self.now)
        publish_run(actor=self.actor("operator"), run=self.published, now=self.now)
        self.failed = started(3)
        steps.fail(self.failed.pk, named("failure"), now=self.now)
        self.file = self.published.files.get(receiver=self.party["supplier"], type="TOE03")
        self.corrected_file = self.published.files.get(type="CM")

    def _pass_a_point_to_the_rival(self):
        """Then it gets another supplier, and its grid user's name and its address are corrected."""
        lost, dso, july = self.head["lost"], self.actor("dso"), date(2025, 7, 1)
        with change(self.actor("rival"), "Took a point", why=named("why:taken")):
            make.service(make.head_meter(lost), self.party["rival"], period=make.period(july))
        self.signed("rival", "mandate", **self.site("lost", "rival"), max_up_w=5000, max_down_w=0)
        later = {"grid_user": named("user:later"), "address": named("at:later")}
        points.change_connection(actor=dso, head_point=lost, values=later, why=named("why:later"), today=july)
        switch = {"head_point": lost.ean, "direction": "both", "first_day": july + timedelta(days=40)}
        switch |= {"supplier": self.party["rival"], "brp": self.party["rival"]}
        points.add_supply_contract(actor=dso, values=switch, why=named("why:later"))

    def _upload(self):
        def checked(viewer, kind, *rows):
            file = ContentFile(uploads.table(kind, *rows).read(), named(f"file:{viewer}"))
            return uploads.processed(receive(actor=self.actor(viewer), kind=kinds()[kind], file=file, now=self.now))

        switch = uploads.contract(self.head["quiet"], self.party["other_supplier"], self.party["brp_b"], "2026-01-01")
        self.ready_upload = checked("dso", "supply-contracts", switch)
        self.refused_upload = checked("dso", "connections", uploads.site(EAN["quiet"], voltage="<b>x</b>"))
        uploads.confirmed(self.actor("other_dso"), checked("other_dso", "connections", uploads.site(make.ean(99))))

    def _knock_at_the_door(self):
        fsp, guest = self.actor("fsp"), "guest@people.example.org"
        invite(actor=fsp, party=fsp.party, role=fsp.role, email=guest, level=Level.READER, now=self.now)
        self.invitation, self.invitation_link = Invitation.objects.get(), mailed_path(guest).split("/")[-2]
        asking = {"name": named("applicant"), "applicant": named("applicant"), "note": named("applicant")}
        asking |= {"enterprise_number": make.enterprise_number(200), "roles": ["FSP"], "now": self.now}
        self.application = confirm_application(secret=apply(email="first@example.org", **asking), now=self.now)
        self.application_link = apply(email="second@example.org", **asking)
        Mail.objects.filter(to=guest).update(attempts=1, error=named("bounce"))
