import pytest

from onboarding.submeters.operations import install_submeter
from onboarding.submeters.ranges import state_range
from tests.support.market import Market, outcome_of
from tests.support.path import NOW, PREFIX, Site
from tests.support.revisions import addition, calculated, changes_in, publish, remeter

pytestmark = pytest.mark.django_db
START = "2025-10-26T02:45+02:00"


def test_a_virtual_submeter_is_settled_once_registered_and_again_when_a_term_is_corrected(
    django_capture_on_commit_callbacks,
):
    Market().load()
    site = Site()
    state_range(actor=site.dso, prefix=PREFIX)

    def install(**values):
        request = site.ask_submeter(**values)
        with django_capture_on_commit_callbacks(execute=True):
            install_submeter(actor=site.dso, request=request, mid_meter=True, now=NOW)
        return request.ean

    real, values = install(), addition()
    values.moves(site.ean, START, 900, 700, 50)
    values.moves(real, START, 300, 250, 100)
    values.load()
    rest, market = install(virtual=True), addition()
    market.service(site.ean, delivery_point=rest, up=1000, first_day="2025-10-01")
    market.activate(START, [2000, 2000], [rest])
    market.load()
    first = publish(calculated("2025-10"))
    assert (outcome_of(first).baseline(), outcome_of(first).delivered()) == ([600, 600], [150, 650])

    remeter(real, START, 260.001)
    assert changes_in(calculated("2025-10")) == {(rest, "A1"): ("meter_data", [150_000, 650_000], [160_001, 650_000])}
    assert outcome_of(first).delivered() == [150, 650]
