"""The product agrees to the watt with a second calculation of the rules, on awkward random markets."""

from collections import Counter
from datetime import date

import pytest

from foundation.calendar import days_from, is_working_day
from tests.support.random_market import KEPT_SEEDS, SEEDS, trial
from tests.support.reference.clock import is_day_off
from tests.support.reference.month import Result
from tests.support.reference.register import KINDS

# The reference names its other branches also when it passes them by.
NAMED_ONLY_WHEN_TAKEN = {
    *KINDS,
    *("CSM", "CM", "Opt-Out", "Pass-Through"),
    *("day category: working", "day category: off", "day category: after a day off"),
    *("activated day passed over", "excluded day passed over", "last quarter-hour"),
    *("up", "down", "shared point moved the wrong way"),
    *("gross split", "through zero to Off-take", "through zero to Injection", "injection EAN"),
    *("missing_value", "missing ranking value", "no_supply_contract", "no_brp", "counts for zero"),
}


@pytest.mark.django_db
@pytest.mark.parametrize("seed", SEEDS)
def test_the_product_gives_the_references_volumes_corrections_files_and_gaps(seed):
    for month, expected in trial(seed).expected.items():
        outcome = trial(seed).outcomes[month]
        found = Result.of(outcome)
        assert found.gaps == expected.gaps
        assert outcome.run.state == ("incomplete" if expected.gaps else "calculated")
        assert found.volumes == expected.volumes
        assert found.corrections == expected.corrections
        assert found.observations == expected.observations


def test_the_kept_seeds_reach_every_branch_of_the_reference():
    taken = Counter()
    for seed in KEPT_SEEDS:
        taken.update(trial(seed).reference.branches)
    assert [branch for branch in sorted({*taken, *NAMED_ONLY_WHEN_TAKEN}) if not taken[branch]] == []


def test_both_know_the_same_working_days():
    days = days_from(date(2015, 1, 1), date(2060, 12, 31))
    assert [day for day in days if is_working_day(day) == is_day_off(day)] == []
