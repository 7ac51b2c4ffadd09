import numpy as np
import pytest

from settlement.oversight.rule import WINDOW_QUARTERS, is_repeated, judge

USUAL = 100_000


def is_far(quarters, excess, *, like=(0, 0, 0, 0, 0), power=0, up=True):
    """`excess` is in watts summed over the window, and `like` in watts in each quarter."""
    window = np.full((1, quarters), USUAL)
    window[0, -1] += excess
    days = np.array([[[USUAL + watts] * quarters for watts in like]])
    return bool(judge(window, days, np.array([power]), up=up).far[0])


@pytest.mark.parametrize("quarters", WINDOW_QUARTERS.values())
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("threshold", "point"),
    [
        (500, {}),
        (10_000, {"power": 50_000}),
        (6000, {"like": (0, 1000, -3000, 2000, -500)}),
        (4000, {"like": (2000, 0, -10)}),
    ],
    ids=["floor", "power", "spread of five days", "spread of three days"],
)
def test_a_level_is_far_off_from_one_watt_past_each_threshold_and_only_in_the_paying_direction(
    quarters, sign, threshold, point
):
    edge, point = sign * threshold * quarters, point | {"up": sign > 0}
    assert not is_far(quarters, edge, **point)
    assert is_far(quarters, edge + sign, **point)
    assert not is_far(quarters, -10 * edge, **point)


def test_repeatedly_is_three_days_and_half_of_those_judged():
    far, judged = np.array([(2, 2), (3, 3), (3, 6), (3, 7), (4, 8), (4, 9)]).T
    assert is_repeated(far, judged).tolist() == [False, True, True, False, True, False]


def test_neither_a_constant_load_nor_the_other_points_change_a_judgement():
    rng = np.random.default_rng(5)
    window, days = rng.integers(-9000, 9000, (200, 12)), rng.integers(-900, 900, (200, 5, 12))
    power = rng.integers(0, 9000, 200)
    far = judge(window, days, power, up=True).far
    assert 0 < far.sum() < 200
    assert (judge(window + 77_777, days + 77_777, power, up=True).far == far).all()
    assert (judge(-window, -days, power, up=False).far == far).all()
    assert (judge(window[::7], days[::7], power[::7], up=True).far == far[::7]).all()
