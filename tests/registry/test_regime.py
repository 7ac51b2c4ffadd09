from datetime import date

import pytest

from foundation.periods import period
from registry.models import ConnectionTerms
from registry.regime.queries import read_extract
from registry.regime.rules import REGIME_BY_REASON, Reason, arrangements_on
from tests.support import factories as make

pytestmark = pytest.mark.django_db

DAY = date(2025, 6, 17)


class Site:
    def __init__(self, *, grid="DSO", corrected_model=False, product="mFRR"):
        self.head = make.head_point(dso=make.party(grid), terms={"corrected_model": corrected_model})
        self.fsp = make.service(make.head_meter(self.head), product=product).fsp
        self.brp_fsp = make.agreement("brp-designation", fsp=self.fsp, brp_fsp=make.party("BRP")).brp_fsp

    def opt_out(self, contract, **fields):
        four = {"fsp": self.fsp, "brp_fsp": self.brp_fsp, "supplier": contract.supplier, "brp_source": contract.brp}
        make.agreement("opt-out", **four | fields)

    def regime(self, day=DAY):
        register = read_extract(date(2025, 6, 1), date(2025, 6, 30))
        [reason] = arrangements_on(day, register.services, register).reason
        return REGIME_BY_REASON[Reason(reason)]


def test_the_first_regime_that_applies_wins():
    site = Site(grid="TSO")
    contract = make.supply(site.head)
    assert site.regime() == "CSM"
    ConnectionTerms.objects.update(corrected_model=True)
    assert site.regime() == "CM"
    site.opt_out(contract)
    assert site.regime() == "Opt-Out"
    make.agreement("pass-through", head_point=site.head)
    assert site.regime() == "Pass-Through"


@pytest.mark.parametrize(
    ("grid", "product", "regime"),
    [
        ("TSO", "mFRR", "CM"),
        ("TSO", "aFRR", "CM"),
        ("TSO", "DAID", "CSM"),
        ("TSO", "SDR", "CSM"),
        ("DSO", "mFRR", "CSM"),
        ("TSO", "FCR", None),
        ("TSO", "CRM", None),
    ],
)
def test_the_corrected_model_is_for_frr_on_the_transmission_grid(grid, product, regime):
    site = Site(grid=grid, corrected_model=True, product=product)
    make.supply(site.head)
    assert site.regime() == regime


def test_a_declaration_holds_from_its_first_to_its_last_day():
    site = Site()
    site.opt_out(make.supply(site.head), period=period(date(2025, 6, 10), date(2025, 6, 20)))
    assert [site.regime(date(2025, 6, day)) for day in (9, 10, 20, 21)] == ["CSM", "Opt-Out", "Opt-Out", "CSM"]


@pytest.mark.parametrize("other", ["fsp", "brp_fsp", "supplier", "brp_source"])
def test_an_opt_out_must_name_all_four_parties(other):
    site = Site()
    site.opt_out(make.supply(site.head), **{other: make.party("FSP", "BRP", "supplier")})
    assert site.regime() == "CSM"


def test_every_supply_contract_must_be_covered_by_a_declaration_or_by_being_the_fsps_own():
    site = Site()
    make.supply(site.head, site.fsp, site.brp_fsp, direction="offtake")
    assert site.regime() == "Opt-Out"
    injection = make.supply(site.head, direction="injection")
    assert site.regime() == "CSM"
    site.opt_out(injection)
    assert site.regime() == "Opt-Out"


def test_supplying_its_own_customer_under_another_brp_is_no_opt_out():
    site = Site()
    make.supply(site.head, site.fsp)
    assert site.regime() == "CSM"


def test_without_a_supply_contract_there_is_no_regime():
    assert Site().regime() is None
