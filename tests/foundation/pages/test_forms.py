from datetime import date

import pytest
from django.forms import ValidationError

from foundation.pages.forms import DayField, EnterpriseNumberField, KwField


@pytest.mark.parametrize(
    ("typed", "watts"), [("0", 0), ("1,5", 1500), (" 1 250.001 ", 1_250_001), ("2000000", 2_000_000_000)]
)
def test_kilowatts_are_read_as_whole_watts(typed, watts):
    assert KwField().clean(typed) == watts


@pytest.mark.parametrize("typed", ["", "1.0001", "1,250.5", "-0.001", "2000000.001", "1e3", "NaN", "9" * 5000])
def test_a_power_that_is_unclear_or_out_of_range_is_refused(typed):
    with pytest.raises(ValidationError):
        KwField().clean(typed)


def test_a_typed_date_has_its_day_first():
    assert DayField().clean("02/03/2025") == DayField().clean("2025-03-02") == date(2025, 3, 2)


def test_an_enterprise_number_is_taken_as_people_write_it():
    assert EnterpriseNumberField().clean("BE 0123.456.749") == "0123456749"
    with pytest.raises(ValidationError, match="check digits"):
        EnterpriseNumberField().clean("0123.456.748")
