"""One little market, and a viewer for every way of standing towards its rows. Each subject adds its own."""

from datetime import date, timedelta

from allauth.mfa.models import Authenticator
from django.utils import timezone

from registry.access import COMMAND_LINE, Level
from registry.agreements.confirming.operations import confirm_grid_user
from registry.agreements.documents.texts import current_text
from registry.agreements.kinds import KINDS
from registry.agreements.life.drafting import draft_agreement, start_agreement
from registry.agreements.life.signing import sign_agreement
from registry.agreements.links.operations import sign_by_link
from registry.agreements.seats import Seat
from registry.audit.cursors import Cursors
from registry.audit.recording import change
from registry.models import HeadPoint, Party, Service, SupplyContract, Token, User
from registry.terms import Role
from registry.tokens.operations import mint
from settlement.models import Activation
from tests.support import factories as make
from tests.support import market as folder
from tests.support.agreements import at, last_secret
from tests.support.onboarding import CAPACITY_VA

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
        self.today = timezone.localdate(self.now)
        # What every viewer has in its session.
        self.session = {}
        self._load()
        self._add_people()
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
                member = self.member[viewer] = self.person(viewer, role, self.party.get(party), level=level)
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
            self.colleague = self.person("colleague", "FSP", self.party["fsp"], level="editor")
            self.spare_token, _secret = mint(
                self.party["fsp"], Role.FSP, level=Level.READER, name="Spare", by=None, now=self.now
            )
            self.former_user = User.objects.create(email="former@example.org", is_active=False)
        Authenticator.objects.create(user=self.colleague.user, type="totp", data={})

    def person(self, name, role, party, **options):
        user = User.objects.create(email=f"{name}@people.example.org", name=named(f"person:{name}"))
        return make.member(role, party, user=user, **options)

    def connect(self, name, *mandated, voltage="MV", **fields):
        """A supplied head point on the DSO's grid, for which these FSPs have a mandate."""
        with change(COMMAND_LINE, "Added a connection"):
            watts = CAPACITY_VA[voltage]
            terms = {"grid_user": named(f"user:{name}"), "offtake_va": watts, "injection_va": watts, "phases": 1}
            head = make.head_point(
                dso=self.party["dso"], voltage=voltage, address=named(f"at:{name}"), terms=terms, **fields
            )
            make.supply(head, self.party["supplier"], self.party["brp_a"])
            for fsp in mandated:
                limits = {"grid_user": "Site", "max_up_w": watts, "max_down_w": watts}
                make.agreement("mandate", fsp=self.party[fsp], ean=head.ean, **limits)
        return head

    def serve(self, head, fsp="fsp", **fields):
        with change(COMMAND_LINE, "Added a service"):
            return make.service(make.head_meter(head), self.party[fsp], **fields)

    def by(self, viewer):
        """The arguments that most operations take."""
        return {"actor": self.actor(viewer), "now": self.now}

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
