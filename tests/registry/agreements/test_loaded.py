from datetime import date

import pytest

from foundation.periods import period
from registry.agreements.kinds import KINDS
from registry.agreements.life.drafting import start_agreement
from registry.agreements.queries import has_grid_contract
from registry.models import Agreement, Party
from tests.support import factories as make
from tests.support.agreements import DAY, Parties, at
from tests.support.market import BRP_A, BRP_B, DSO, FSP, SUPPLIER, Market

pytestmark = pytest.mark.django_db


def party(number):
    return Party.objects.get(enterprise_number=number)


def test_a_load_leaves_alone_what_was_made_or_ended_in_the_portal():
    folder = Market()
    folder.point()
    folder.add("contracts", kind="fsp-dso", fsp=FSP, counterparty=DSO)
    folder.load()
    assert has_grid_contract(party(FSP), party(DSO), period(DAY))
    fsp = make.actor("FSP", party(FSP))
    three = {"brp_fsp": BRP_A, "supplier": SUPPLIER, "brp_source": BRP_B}
    values = {seat: party(number) for seat, number in three.items()} | {"first_day": DAY}
    start_agreement(actor=fsp, kind=KINDS["opt-out"], values=values, now=at(DAY))
    values = {"brp_fsp": party(BRP_B)}
    Parties().finish(start_agreement(actor=fsp, kind=KINDS["brp-designation"], values=values, now=at(DAY)))
    before = list(Agreement.objects.order_by("pk").values())

    folder.add("opt_outs", fsp=FSP, **three, first_day=str(DAY), last_day="2025-12-31")
    folder.load()
    *unchanged, loaded = Agreement.objects.order_by("pk").values()
    assert unchanged == before
    assert (loaded["state"], loaded["period"]) == ("signed", period(DAY, date(2025, 12, 31)))
