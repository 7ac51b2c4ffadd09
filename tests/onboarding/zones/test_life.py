from datetime import date

from foundation.calendar import DAY
from foundation.outbox.models import Mail
from foundation.problems import Refused
from onboarding.requests.models import State
from onboarding.services.models import Happening, PoolChange
from onboarding.zones.anniversaries import keep_anniversaries
from onboarding.zones.models import GridLimit, Qualification, Way
from onboarding.zones.panels import panels
from onboarding.zones.qualifying import explain
from registry.notifications.models import Notification

STUDIED, PIVOT = date(2026, 3, 16), date(2026, 4, 1)
FIRST, SECOND = date(2027, 4, 1), date(2028, 4, 1)
# Easter Monday lies between this and the first anniversary.
ANNOUNCED = date(2027, 3, 23)


def to_both(grid, title):
    return {grid.fsp: [title], grid.frp: [title]}


def test_one_zone_through_three_years(grid):
    def passes(day, title=None):
        """Nothing is told the day before, and on the day this, once."""
        for each, expected in [(day - DAY, None), (day, title), (day, None)]:
            keep_anniversaries(each)
            assert grid.news() == (to_both(grid, expected) if expected else {}), each

    def changes(day, before, after):
        assert (grid.powers(heads[: len(before)], day - DAY), grid.powers(heads, day)) == (before, after)

    grid.loaded(700, "Elsewhere", grid.rival)
    heads = [grid.loaded(100), grid.head()]
    grant = grid.ask(heads[1], 500, date(2026, 1, 5))
    assert (grant.power.up_w, grant.in_red_zone, grant.why) == (500_000, False, "")
    grid.serve(heads[1], 500, since=date(2026, 2, 1))
    grid.study(None, date(2026, 2, 10))
    assert grid.news() == {}

    # Green to red: the two that wait share what the two earlier ones leave.
    heads += [grid.head(), grid.head()]
    waiting = [grid.wait(heads[2], 300, STUDIED), grid.wait(heads[3], 900, STUDIED)]
    assert grid.study(1000, STUDIED).decided == waiting
    assert [grid.waiting.grants[request.pk].power.up_w for request in waiting] == [200_000, 200_000]
    assert grid.news() == to_both(grid, "Zone Mill turns red")
    assert Notification.objects.filter(party=grid.fsp, path__startswith="/requests/").count() == 1
    changes(STUDIED, [100, 500], [100, 500, 200, 200])
    grid.serve(heads[2], 200, since=PIVOT)
    changes(PIVOT, [100, 500, 200, 200], [100, 500, 200, 200])

    # Red to red: a new request gets nothing, and a larger volume changes nothing yet.
    heads.append(grid.head())
    assert grid.ask(heads[4], 50, date(2026, 9, 1)).in_red_zone
    assert [todo.due for todo in panels(grid.staff, date(2027, 1, 1))] == [FIRST]
    assert list(panels(grid.staff, date(2026, 12, 31))) == []
    assert grid.study(1050, date(2027, 2, 1)).studies[0].pivot == PIVOT
    assert list(panels(grid.staff, date(2027, 2, 1))) == []
    passes(date(2027, 3, 1), "Red zone Mill will be shared on 1 Apr 2027")
    passes(ANNOUNCED, "New limits in zone Mill from 1 Apr 2027")
    assert f"{heads[1].ean}: 300.000" in Mail.objects.filter(to=grid.fsp.email).latest("pk").body
    assert [(change.day, change.power.up_w) for change in explain(grid.fsp, heads[1], ANNOUNCED).changes] == [
        (FIRST, 300_000)
    ]
    passes(FIRST)
    changes(FIRST, [100, 500, 200, 200, 0], [100, 300, 300, 300, 50])
    noted = PoolChange.objects.filter(happening=Happening.REQUALIFIED, from_day=FIRST, made_on=ANNOUNCED)
    assert sorted(noted.values_list("delivery_point__ean", flat=True)) == [heads[1].ean, heads[2].ean]

    heads.append(grid.head())
    grid.ask(heads[5], 400, date(2027, 6, 1))
    grid.study(450, date(2028, 1, 10))
    passes(date(2028, 3, 1), "Red zone Mill will be shared on 1 Apr 2028")
    passes(date(2028, 3, 26), "New limits in zone Mill from 1 Apr 2028")
    passes(SECOND)
    changes(SECOND, [100, 300, 300, 300, 50, 0], [80, 80, 80, 80, 50, 80])

    grid.study(None, green := date(2029, 1, 15))
    assert grid.news() == to_both(grid, "Zone Mill turns green")
    changes(green, [80, 80, 80, 80, 50, 80], [100, 500, 300, 900, 50, 400])
    passes(date(2029, 4, 1))
    assert Mail.objects.filter(to=grid.frp.email).count() == 6


def test_until_the_pivot_date_a_request_gets_what_is_left_and_from_then_nothing(grid):
    grid.loaded(600)
    grid.study(1000, STUDIED)
    days = [(STUDIED, 150), (PIVOT - DAY, 150), (PIVOT, 50)]
    assert [grid.ask(grid.head(), kw, day).power.up_w for day, kw in days] == [150_000, 150_000, 0]


def test_a_study_leaves_requests_that_cannot_be_approved_and_they_take_no_volume(grid):
    good, questioned = (
        grid.wait(grid.head(), 900, STUDIED),
        grid.wait(grid.head(), 900, STUDIED, state=State.QUESTIONED),
    )
    others = [grid.wait(grid.head(), None, STUDIED), grid.wait(grid.head("Elsewhere"), 9, STUDIED)]
    barred = grid.wait(grid.head(), 900, STUDIED)
    grid.waiting.refusals[barred.pk] = Refused("No mandate.")
    outcome = grid.study(800, STUDIED)
    assert (outcome.decided, outcome.passed_over) == ([good], {barred: "No mandate."})
    assert (grid.waiting.grants[good.pk].power.up_w, Qualification.objects.count()) == (800_000, 1)
    for request in (good, questioned, barred, *others):
        request.refresh_from_db()
        assert (request.state == State.APPROVED) == (request is good)


def test_each_direction_has_its_own_colour_and_anniversary(grid):
    grid.serve(head := grid.head(), 500, max_down_w=500_000, qualified_down_w=500_000)
    grid.study(100, STUDIED)
    grid.study(200, date(2026, 8, 31), way=Way.DOWN)
    keep_anniversaries(date(2027, 9, 1))
    days = [FIRST - DAY, FIRST, date(2027, 8, 31), date(2027, 9, 1)]
    powers = [explain(grid.fsp, head, day).power for day in days]
    assert [(power.up_w // 1000, power.down_w // 1000) for power in powers] == [
        (500, 500),
        *[(100, 500)] * 2,
        (100, 200),
    ]


def test_after_downtime_the_limits_hold_from_the_anniversary_and_are_told_once(grid):
    heads = [grid.loaded(800), grid.loaded(800)]
    grid.study(1000, STUDIED)
    grid.news()
    assert [keep_anniversaries(FIRST + 20 * DAY) for _attempt in range(2)] == [1, 0]
    assert grid.news()[grid.fsp] == ["New limits in zone Mill from 1 Apr 2027"]
    assert (grid.powers(heads, FIRST - DAY), grid.powers(heads, FIRST)) == ([800, 800], [500, 500])


def test_a_request_after_the_announcement_takes_part_once_the_others_have_had_their_notice(grid):
    large, small, late = grid.loaded(900), grid.loaded(100, fsp=grid.rival), grid.head()
    grid.study(700, STUDIED)
    keep_anniversaries(ANNOUNCED)
    grid.ask(late, 900, date(2027, 3, 30))
    grid.news()
    assert [keep_anniversaries(day) for day in (date(2027, 3, 31), FIRST, FIRST + DAY)] == [1, 0, 0]
    assert grid.news() == to_both(grid, "Corrected limits in zone Mill from 8 Apr 2027")
    days = [FIRST - DAY, FIRST, date(2027, 4, 7), date(2027, 4, 8)]
    assert [grid.powers([large, late], day) for day in days] == [[900, 0], [600, 0], [600, 0], [300, 300]]
    assert grid.powers([small], days[-1], grid.rival) == [100]
    assert not any(small.ean in notice.text for notice in Notification.objects.filter(party=grid.fsp))


def test_a_study_up_to_the_anniversary_corrects_the_announced_limits_and_a_later_one_waits(grid):
    heads = [grid.loaded(900)]
    grid.study(700, STUDIED)
    keep_anniversaries(FIRST)
    grid.study(400, FIRST)
    grid.study(100, FIRST + DAY)
    keep_anniversaries(FIRST + 2 * DAY)
    assert [grid.powers(heads, date(2027, 4, day)) for day in (8, 9, 30)] == [[700], [400], [400]]


def test_a_zone_that_turns_green_after_the_announcement_never_limits(grid):
    heads = [grid.loaded(900)]
    grid.study(700, STUDIED)
    keep_anniversaries(ANNOUNCED)
    grid.study(None, FIRST - DAY)
    assert (keep_anniversaries(FIRST), grid.powers(heads, FIRST), GridLimit.objects.count()) == (0, [900], 0)
