from datetime import date

import pytest

from onboarding.deadlines import earliest_first


@pytest.mark.parametrize(
    ("received", "first"),
    [
        ("2026-12-23", "2027-01-01"),
        ("2026-12-24", "2027-02-01"),
        ("2026-12-01", "2027-01-01"),
        ("2026-12-31", "2027-02-01"),
        # The month ends in a weekend.
        ("2026-10-23", "2026-11-01"),
        ("2026-10-25", "2026-11-01"),
        ("2026-10-26", "2026-12-01"),
    ],
)
def test_a_request_makes_the_next_first_with_five_working_days_left(received, first):
    assert earliest_first(date.fromisoformat(received)) == date.fromisoformat(first)
