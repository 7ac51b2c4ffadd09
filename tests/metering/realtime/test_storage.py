from datetime import date
from fractions import Fraction
from random import Random

import numpy as np
import pytest

from foundation.calendar import quarters_of
from foundation.steps import step_of, steps_of
from metering.realtime import retention, storage
from metering.realtime.arrays import BASELINE_IS_NOW, DELIVERING, PRESENT, SAMPLE
from metering.realtime.models import JournalEntry, SampleBlock
from metering.realtime.streams import read_stream
from tests.support import factories as make
from tests.support.realtime import at, store

pytestmark = pytest.mark.django_db
EANS = np.array([int(make.ean(number)) for number in (1, 2, 3)])
FAR = 10**8


def rounded(value):
    return int(abs(value) + Fraction(1, 2)) * (1 if value > 0 else -1)


def plainly(samples, ean, quarter):
    """Volume and missing steps, one step at a time."""
    moved = missing = 0
    for step in range(225 * quarter, 225 * quarter + 225):
        own, earlier = samples.get((ean, step)), samples.get((ean, step - 15))
        if own and own[3] & BASELINE_IS_NOW:
            baseline = own[1]
        else:
            baseline = earlier[1] if earlier and not earlier[3] & BASELINE_IS_NOW else None
        if not own or (own[3] & DELIVERING and baseline is None):
            missing += 1
        elif own[3] & DELIVERING:
            moved += baseline - own[0]
    return rounded(Fraction(moved, 225)), missing


@pytest.mark.parametrize("seed", range(4))
def test_the_volumes_are_those_of_a_plain_sum_however_the_samples_arrive_and_are_folded(seed):
    random = Random(seed)
    day = [date(2025, 6, 17), date(2025, 10, 26), date(2025, 3, 30), date(2025, 7, 1)][seed]
    quarters = quarters_of(day)[-3:] if seed % 3 else quarters_of(day)[:3]
    size = random.choice([10, 2 * 10**9])
    rows = [
        (
            ean,
            step,
            random.randint(-size, size),
            random.randint(-size, size),
            0,
            PRESENT + random.choice([0, 2, 2]) + BASELINE_IS_NOW * (ean == EANS[2]),
        )
        for ean in EANS.tolist()
        for step in range(225 * quarters.start - 20, 225 * quarters.stop)
        if random.random() < 0.9
    ]
    random.shuffle(rows)
    for start in range(0, len(rows), 500):
        storage.append({"aFRR": np.array(rows[start : start + 500], SAMPLE)})
        for _fold in range(random.randrange(12)):
            storage.fold_next(before=FAR)
    samples = {row[:2]: row[2:] for row in rows}
    expected = [[plainly(samples, ean, quarter) for quarter in quarters] for ean in EANS.tolist()]
    for _round in range(2):
        found = storage.read_quarters(quarters, EANS)
        assert [
            list(zip(*pair, strict=True)) for pair in zip(found.volume.tolist(), found.missing.tolist(), strict=True)
        ] == expected
        storage.fold_all(before=FAR)
    assert (JournalEntry.objects.count(), SampleBlock.objects.count()) == (0, 12)


def test_a_group_is_the_sum_of_the_points_that_have_a_value():
    store(EANS[0], "2025-06-17 15:00", [10, 20, None])
    store(EANS[1], "2025-06-17 15:00", [1, None, None], baseline=50)
    first = step_of(at("2025-06-17 15:00"))
    stream = read_stream("aFRR", lambda _day: EANS, range(first, first + 3))
    assert stream.watts("measured") == [100_039, 99_980, None]
    assert (stream.watts("response"), stream.reporting.tolist(), stream.points.tolist()) == (
        [11, 20, None],
        [2, 1, 0],
        [3] * 3,
    )


@pytest.mark.parametrize(("today", "kept"), [(date(2025, 12, 31), 1), (date(2026, 1, 1), 0)])
def test_samples_are_kept_six_months_and_their_volumes_for_good(today, kept):
    store(EANS[0], "2025-06-30 23:45", [225] * 225)
    assert retention.fold_past_days(today) == 2
    retention.delete_old_samples(today)
    day = date(2025, 6, 30)
    assert read_stream("aFRR", lambda _day: EANS, steps_of(day)[-1:]).reporting.tolist() == [kept]
    assert storage.read_quarters(quarters_of(day)[-1:], EANS).volume.tolist() == [[225]]
    assert retention.delete_old_samples(today) == 0
