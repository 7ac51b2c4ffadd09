import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from settlement.afrr.quality import Trace, analyse

# A step to 1,500 at step 20. The tolerance is 150, and the usual ramp 300 a minute, or 20 a step.
STEP_UP = [0] * 20 + [1500] * 180


def analysed(setpoint, response, ramp=None):
    known = np.array([value is not None for value in response], np.int64)
    response = np.array([value or 0 for value in response])
    steps = range(len(known))
    return analyse(Trace(np.array(steps), np.array(setpoint), -response, 0 * known, response, known), steps, ramp)


def found(setpoint, response, ramp=None):
    return [(one.fault, one.steps.start, one.steps.stop) for one in analysed(setpoint, response, ramp).deviations]


def rising(first, per_step, level=1500):
    return [min(max(step - first + 1, 0) * per_step, level) for step in range(200)]


@pytest.mark.parametrize("way", [1, -1])
def test_a_response_must_be_visible_within_30_seconds(way):
    setpoint = [way * value for value in STEP_UP]
    in_time, late = ([way * value for value in rising(first, 100)] for first in (27, 28))
    assert (found(setpoint, in_time), analysed(setpoint, in_time).reactions) == ([], [28])
    assert (found(setpoint, late), analysed(setpoint, late).reactions) == ([("late", 20, 28)], [None])


def test_the_ramp_is_the_offered_one_or_a_fifth_of_the_largest_setpoint_a_minute():
    assert found(STEP_UP, rising(27, 20)) == found(STEP_UP, rising(27, 18)) == []
    assert [fault for fault, *_steps in found(STEP_UP, rising(27, 17))] == ["ramp"]
    assert found(STEP_UP, rising(27, 17), ramp=255) == []
    assert [fault for fault, *_steps in found(STEP_UP, rising(27, 20), ramp=600)] == ["ramp"]


@pytest.mark.parametrize(
    ("level", "steps", "counts"),
    [(1350, 9, False), (1349, 3, True), (1349, 2, False), (1650, 9, False), (1651, 3, True)],
)
def test_the_level_may_be_a_tenth_off_and_a_blip_is_noise(level, steps, counts):
    response = list(STEP_UP)
    response[150 : 150 + steps] = [level] * steps
    assert found(STEP_UP, response) == [("level", 150, 150 + steps)] * counts


def test_going_on_after_the_setpoint_has_ended_is_a_deviation():
    faults = [fault for fault, *_steps in found([1500] * 100 + [0] * 100, [1500] * 200)]
    assert faults == ["late", "ramp"]


def test_missing_data_counts_only_under_a_setpoint_and_a_day_without_any_has_no_deviation():
    assert found(STEP_UP, [None] * 25 + STEP_UP[25:]) == [("no-data", 20, 25)]
    assert found([0] * 50, [7] * 50) == []


@settings(max_examples=40)
@given(
    st.lists(st.tuples(st.integers(-(2 * 10**9), 2 * 10**9), st.integers(8, 40)), min_size=1, max_size=8),
    st.integers(0, 7),
)
def test_a_pool_that_follows_within_30_seconds_has_no_deviation(levels, delay):
    setpoint = [0] * 10 + [watts for watts, steps in levels for _step in range(steps)]
    assert found(setpoint, ([0] * delay + setpoint)[: len(setpoint)]) == []
