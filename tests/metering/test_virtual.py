from datetime import date

import numpy as np
import pytest

from foundation.calendar import DAY
from metering.block import MISSING
from metering.duties import keep_meter_data_current
from metering.queries import day_values, latest_import_id, read_net
from metering.values import Quality
from registry.points.models import Submeter
from registry.terms import Direction
from tests.metering.grid import day_row, send
from tests.support import factories as make

pytestmark = pytest.mark.django_db
LONG = date(2025, 10, 26)


def install(head, since=LONG, *, virtual=False):
    point = make.submeter(head)
    Submeter.objects.create(delivery_point=point, virtual=virtual, mid_meter=True, installed_on=since)
    return point.ean


def settled(ean, day=LONG, up_to=None):
    """The kW that settlement reads."""
    block = read_net(np.array([int(ean)]), [day], up_to_import=up_to or latest_import_id())
    return [None if watts == MISSING else watts / 1000 for watts in block.net(Direction.COMBINED)[0].tolist()]


def test_a_virtual_submeter_follows_its_terms_and_a_pinned_import_keeps_its_values():
    dso = make.actor("DSO")
    head = make.head_point(dso=dso.party)
    one, two, rest = install(head), make.submeter(head).ean, install(head, virtual=True)
    send(dso, day_row(head.ean, LONG, 100), day_row(one, LONG, 30, without=[1]))
    assert settled(rest) == [None] * 100

    send(dso, day_row(two, LONG, 5, direction="offtake"))
    assert settled(rest) == [None] * 100
    send(dso, day_row(two, LONG, 15, direction="injection", quality="estimated"))
    pinned = latest_import_id()
    assert settled(rest) == [80, None] + [80] * 98
    assert {value.quality for value in day_values(rest, LONG, up_to_import=pinned)} == {Quality.ESTIMATED}

    send(dso, day_row(one, LONG, 140))
    assert settled(rest) == [-30] * 100
    send(dso, day_row(head.ean, LONG, 100, quality="unvalidated"))
    assert settled(rest) == [None] * 100
    assert settled(rest, up_to=pinned) == [80, None] + [80] * 98


def test_a_change_in_the_register_reworks_the_days_that_it_concerns():
    dso = make.actor("DSO")
    head = make.head_point(dso=dso.party)
    real, days = install(head), [LONG - DAY, LONG, LONG + DAY]
    send(dso, *(day_row(ean, day, kw) for ean, kw in [(head.ean, 9), (real, 2)] for day in days))
    rest = install(head, virtual=True)
    assert (keep_meter_data_current(LONG), keep_meter_data_current(LONG)) == (2, 0)
    assert [settled(rest, day)[0] for day in days] == [None, 7, 7]

    later = install(head, LONG + DAY)
    assert keep_meter_data_current(LONG) == 1
    assert [settled(rest, day)[0] for day in days] == [None, 7, None]
    send(dso, day_row(later, LONG + DAY, 3))
    assert [settled(rest, day)[0] for day in days] == [None, 7, 4]
