"""A small market that takes agreements through their life with the real operations."""

import re
from datetime import date, datetime, time
from decimal import Decimal

from foundation.calendar import BRUSSELS
from foundation.outbox.models import Mail
from registry.agreements.confirming.operations import confirm_grid_user
from registry.agreements.documents.texts import current_text
from registry.agreements.kinds import KINDS
from registry.agreements.life.drafting import draft_agreement, start_agreement
from registry.agreements.life.signing import sign_agreement
from registry.agreements.links.operations import sign_by_link
from registry.agreements.seats import Seat
from registry.agreements.standing import with_standing
from registry.models import Agreement, Notification
from registry.panels import panels
from registry.portal.home import Todo
from tests.support import factories as make

DAY = date(2025, 6, 2)  # a Monday, a week before Whit Monday
GRID_USER = {"grid_user": "Mill", "grid_user_email": "mill@example.org"}


def at(day):
    return datetime.combine(day, time(12), BRUSSELS)


def last_secret():
    return re.search(r"/sign/([\w-]+)/", Mail.objects.filter(body__contains="/sign/").latest("pk").body)[1]


def standing(agreement, day):
    return with_standing(Agreement.objects.all(), day).get(pk=agreement.pk).standing


def todos(actor, day):
    return {str(todo.title): todo for todo in panels(actor, day) if isinstance(todo, Todo)}


def told(party, role):
    return [notice.titles["en"] for notice in Notification.objects.filter(party=party, role=role).order_by("pk")]


class Parties:
    def __init__(self, today=DAY):
        self.today = today
        self.fsp, self.supplier = make.party("FSP"), make.party("supplier")
        self.dso, self.cdso = make.party("DSO", region="Flanders"), make.party("CDSO")
        self.tso = make.party("TSO", "FRP")
        self.brp_fsp, self.brp_source = make.party("BRP"), make.party("BRP")
        self.head = make.head_point(dso=self.dso)

    def actor(self, seat):
        roles = {"brp_fsp": "BRP", "brp_source": "BRP", "supplier": "supplier", "operator": "operator"}
        return make.actor(roles.get(seat, seat.upper()), getattr(self, "tso" if seat == "frp" else seat, None))

    def values(self, kind):
        """What the first of a kind's starters fills in."""
        if kind == "pass-through" and not Agreement.objects.filter(kind="tso-supplier", supplier=self.supplier):
            make.agreement("tso-supplier", tso=self.tso, supplier=self.supplier)
        if kind == "cdso":
            return {"dso": self.cdso, "ean": make.head_point(dso=self.cdso).ean}
        return {
            "fsp-dso": {"dso": self.dso},
            "licence": {"region": "Wallonia", "reference": "W-1"},
            "fsp-frp": {"frp": self.tso, "product": "mFRR"},
            "brp-designation": {"brp_fsp": self.brp_fsp},
            "mandate": {"ean": self.head.ean, "max_up_w": 500_000, "max_down_w": 0, **GRID_USER},
            "transfer-price": {"supplier": self.supplier, "price": Decimal("87.6543")},
            "tso-supplier": {"tso": self.tso},
            "opt-out": {"brp_fsp": self.brp_fsp, "supplier": self.supplier, "brp_source": self.brp_source},
            "pass-through": {"ean": self.head.ean, **GRID_USER},
        }[kind]

    def start(self, kind, on=None, **values):
        actor, now = self.actor(KINDS[kind].starters[0]), at(on or self.today)
        return start_agreement(actor=actor, kind=KINDS[kind], values=self.values(kind) | values, now=now)

    def next_actor(self, agreement):
        role = KINDS[agreement.kind].roles(Seat(agreement.turn))[0]
        return make.actor(role, getattr(agreement, agreement.turn, None))

    def step(self, agreement, on=None, **terms):
        """Whoever's turn it is drafts, confirms or signs."""
        agreement.refresh_from_db()
        now = at(on or self.today)
        if agreement.state == "asked":
            draft_agreement(actor=self.next_actor(agreement), agreement=agreement, values=terms, now=now)
        elif (agreement.kind, agreement.turn) == ("pass-through", "tso"):
            fingerprint = current_text(agreement).fingerprint
            confirm_grid_user(actor=self.actor("tso"), agreement=agreement, fingerprint=fingerprint, now=now)
        elif agreement.turn == "grid_user":
            sign_by_link(secret=last_secret(), name="Owner", fingerprint=current_text(agreement).fingerprint, now=now)
        else:
            fingerprint = current_text(agreement).fingerprint
            sign_agreement(actor=self.next_actor(agreement), agreement=agreement, fingerprint=fingerprint, now=now)
        agreement.refresh_from_db()
        return agreement

    def put_to_grid_user(self, kind, **values):
        agreement = self.start(kind, **values)
        while agreement.turn != "grid_user":
            self.step(agreement)
        return agreement

    def finish(self, agreement, on=None, **terms):
        while agreement.turn:
            self.step(agreement, on, **terms)
        return agreement

    def signed(self, kind, on=None, **values):
        return self.finish(self.start(kind, on, **values), on)
