"""Two applications that wait for the operator, an open invitation, and a token that is about to expire."""

from datetime import date, datetime

from flexhub.invented.parties import INDUSTRIAL_FSP, SUPPLIERS
from foundation.identifiers import enterprise_number_from
from registry.access import Level
from registry.accounts.demo import demo_memberships
from registry.admission.operations import apply, confirm_application
from registry.invitations.operations import invite
from registry.terms import Role
from registry.tokens.operations import create_token


def fill(*, today: date, now: datetime) -> None:
    known = SUPPLIERS[0]
    for number, name, email in (
        (enterprise_number_from(f"{int(known.number[:8]) + 90:08}"), "Plover Storage", "market@plover.example"),
        (known.number, known.name, "flex@duinlicht.example"),
    ):
        details = {"enterprise_number": number, "name": name, "applicant": "Market desk", "email": email, "note": ""}
        confirm_application(secret=apply(**details, roles=[Role.FSP], now=now), now=now)

    actor = demo_memberships().get(party__enterprise_number=INDUSTRIAL_FSP.number, role=Role.FSP).actor
    invite(actor=actor, party=actor.party, role=actor.role, email="desk@kestrel.example", level=Level.EDITOR, now=now)
    for name, level, days in (("Dispatch system", Level.EDITOR, 365), ("Monthly report", Level.READER, 21)):
        create_token(actor=actor, party=actor.party, role=actor.role, name=name, level=level, days=days, now=now)
