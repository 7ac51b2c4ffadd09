from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from foundation.calendar import DAY, first_quarter
from foundation.problems import Refused
from onboarding.zones.aligning import qualified_at
from onboarding.zones.anniversaries import keep_anniversaries
from onboarding.zones.arranging import add_zone, follow_moves, move_zone, remove_zone
from onboarding.zones.models import Way, Zone
from onboarding.zones.outlook import outlooks
from onboarding.zones.tree import Tree
from registry.models import HeadPoint, Service
from tests.support import factories as make

STUDIED, RED, FIRST, LATER = date(2026, 3, 16), date(2026, 6, 1), date(2027, 4, 1), date(2027, 6, 1)


def test_each_name_that_a_head_point_uses_is_a_zone_of_its_operator(grid):
    head, elsewhere = grid.head("Mill"), make.head_point(zone="Mill")
    grid.head("")
    HeadPoint.objects.filter(pk=head.pk).update(zone="Quay")
    zones = set(Zone.objects.values_list("operator", "name"))
    assert zones == {(grid.dso.pk, "Mill"), (grid.dso.pk, "Quay"), (elsewhere.dso_id, "Mill")}


def test_the_tree_has_no_cycles_doubles_or_strangers(grid):
    town, _street, lane = grid.zone("Town"), grid.zone("Street", "Town"), grid.zone("Lane", "Street")
    foreign = add_zone(actor=make.actor("DSO"), name="Town")
    for parent, why in [(town, "in itself"), (lane, "below it"), (foreign, "same grid operator")]:
        with pytest.raises(Refused, match=why):
            move_zone(actor=grid.staff, zone=town, parent=parent, today=RED)
    with pytest.raises(Refused, match="already"):
        add_zone(actor=grid.staff, name=" Town ")
    with pytest.raises(PermissionDenied):
        move_zone(actor=grid.staff, zone=foreign, parent=None, today=RED)
    with pytest.raises(Refused, match="cannot be removed"):
        remove_zone(actor=grid.staff, zone=town)
    remove_zone(actor=grid.staff, zone=lane)
    assert Zone.objects.count() == 3


@pytest.fixture
def nested(grid):
    grid.zone("Town"), grid.zone("Street", "Town")
    return [grid.loaded(900, "Street"), grid.loaded(900, "Street"), grid.loaded(900, "Town")]


def test_nested_zones_are_shared_as_foreseen_and_the_upper_holds_when_the_lower_lets_go(grid, nested):
    grid.study(200, STUDIED, "Street")
    grid.study(1000, STUDIED, "Town")
    [outlook] = outlooks(grid.zone("Town"), Tree([grid.dso.pk]), RED, [Way.UP])
    keep_anniversaries(FIRST)
    assert [line.next_w / 1000 for line in outlook.lines] == grid.powers(nested, FIRST) == [100, 100, 800]
    grid.study(None, LATER, "Street")
    assert grid.powers(nested, LATER) == [100, 100, 800]


def test_an_upper_zone_with_room_lets_points_rise_when_the_lower_turns_green(grid, nested):
    grid.study(200, STUDIED, "Street")
    keep_anniversaries(FIRST)
    waiting = grid.wait(grid.head("Town"), 500, LATER)
    grid.study(2000, LATER, "Town")
    assert grid.waiting.grants[waiting.pk].power.up_w == 500_000
    grid.study(None, LATER + DAY, "Street")
    assert [grid.powers(nested, day) for day in (LATER, LATER + DAY)] == [[100, 100, 900], [300, 300, 900]]


def test_nested_zones_each_limit_in_their_own_windows(grid, nested):
    grid.study(200, STUDIED, "Street", hours=[18])
    grid.study(1500, STUDIED, "Town")
    keep_anniversaries(FIRST)
    services = Service.objects.filter(period__contains=FIRST).order_by("delivery_point")
    quarters = [first_quarter(FIRST) + 18 * 4 - 1, first_quarter(FIRST) + 18 * 4]
    assert list(qualified_at(services, quarters, Way.UP).values()) == [[500_000, 100_000]] * 2 + [[500_000, 500_000]]


def test_what_moves_sheds_the_limits_that_it_leaves_and_meets_others_at_their_anniversary(grid, nested):
    grid.study(300, STUDIED, "Town")
    grid.study(50, STUDIED, "Quay")
    keep_anniversaries(FIRST)
    assert follow_moves(LATER) == 0
    HeadPoint.objects.filter(pk=nested[2].pk).update(zone="Quay")
    assert [follow_moves(LATER), follow_moves(LATER)] == [1, 0]
    move_zone(actor=grid.staff, zone=grid.zone("Street"), parent=None, today=LATER + DAY)
    keep_anniversaries(second := date(2028, 4, 1))
    days = [LATER - DAY, LATER, LATER + DAY, second]
    assert [grid.powers(nested, day) for day in days] == [[100] * 3, [100, 100, 900], [900] * 3, [900, 900, 50]]
