import pytest
from django.core.files.base import ContentFile

from registry.uploads import operations
from registry.uploads.kinds import kinds
from settlement.activations.changing import prolong_activation, stop_activation
from tests.support.market import FSP, NOW, TSO, Market
from tests.support.notices import acting, at, order
from tests.support.uploads import processed

SUMMER, WINTER = "2025-10-26T02:%02d+02:00", "2025-10-26T02:%02d+01:00"


@pytest.fixture
def tso(db):
    market = Market()
    market.point()
    market.load()
    return acting("TSO", TSO)


def test_deadlines_follow_elapsed_time_when_an_end_moves_across_the_clock_change(tso):
    one = order(SUMMER % 15, SUMMER % 45, [5], SUMMER % 0)
    prolong_activation(actor=tso, activation=one, end=at(WINTER % 30), now=at(SUMMER % 40))
    stop_activation(actor=tso, activation=one, end=at(WINTER % 0), now=at(SUMMER % 50))
    assert list(one.deadlines.order_by("due_at").values_list("stage", "due_at")) == [
        ("first", at(SUMMER % 18)),
        ("first", at(SUMMER % 48)),
        ("final", at(WINTER % 3)),
    ]
    assert one.ordered_w == [5000] * 3


def test_an_uploads_preview_gives_brussels_time_with_its_offset(tso):
    rows = [
        "activation,fsp,kind,requested_at,start,end,ordered_kw",
        f"A,{FSP},mfrr-free,2025-10-26 01:30,{SUMMER % 30},{WINTER % 30},5",
    ]
    file = ContentFile("\n".join(rows).encode(), "orders.csv")
    [row] = processed(operations.receive(actor=tso, kind=kinds()["activations"], file=file, now=NOW)).preview
    assert [row["values"][name][11:] for name in ("requested_at", "start", "end")] == [
        "01:30:00+02:00",
        "02:30:00+02:00",
        "02:30:00+01:00",
    ]
