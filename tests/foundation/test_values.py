from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from foundation import identifiers
from foundation.power import format_kw, to_kw, to_kwh
from foundation.problems import FEW, KEPT_PER_COLUMN, PLENTY, Problems, Refused


@pytest.mark.parametrize("typed", ["BE 0123.456.749", "be0123456749", "123456749", "0123 456 749"])
def test_an_enterprise_number_is_read_as_people_type_it(typed):
    assert identifiers.clean_enterprise_number(typed) == "0123456749"


@pytest.mark.parametrize("typed", ["54 999 990 000 000 0019", '="549999900000000019"', "'549999900000000019"])
def test_an_ean_is_read_as_people_type_it(typed):
    assert identifiers.clean_ean(typed) == "549999900000000019"


@pytest.mark.parametrize(
    ("clean", "typed", "words"),
    [
        (identifiers.clean_enterprise_number, "0123456748", "check digits"),
        (identifiers.clean_enterprise_number, "12345", "10 digits"),
        (identifiers.clean_ean, "549999900000000018", "check digit"),
        (identifiers.clean_ean, "54999990000000001", "18 digits"),
        (identifiers.clean_ean, "5,41449E+17", "column as text"),
        (identifiers.clean_ean, "541449000000002000", "column as text"),
        (identifiers.clean_gln, "5499999000001", "GLN"),
        (identifiers.clean_eic, "22XEXAMPLE", "EIC"),
    ],
)
def test_a_wrong_identifier_gets_its_cause(clean, typed, words):
    with pytest.raises(ValueError, match=words):
        clean(typed)


@given(st.integers(-(10**13), 10**13))
def test_kilowatts_are_exact(watts):
    assert format_kw(watts) == f"{to_kw(watts):f}"
    assert Decimal(format_kw(watts)) * 1000 == watts == to_kwh(watts) * 4000


def test_a_flood_of_problems_is_counted_and_hides_no_other_column():
    problems = Problems()
    for row in range(KEPT_PER_COLUMN + 5):
        problems.add("Wrong.", file="a.csv", row=row + 2, column="ean")
    problems.add("Also wrong.", file="a.csv", row=5000, column="day")
    with pytest.raises(Refused, match="1006 problems") as refusal:
        problems.refuse_if_any()
    assert list(map(str, refusal.value.problems[-2:])) == [
        "a.csv, row 5000, column day: Also wrong.",
        "a.csv, column ean: and 5 more problems",
    ]


def test_a_file_that_is_wrong_in_every_column_is_cut_short_too():
    problems = Problems()
    for column in range(100):
        for row in range(KEPT_PER_COLUMN):
            problems.add("Wrong.", file="days.csv", row=row + 2, column=str(column))
    assert (len(problems), len(list(problems))) == (100_000, PLENTY + 95 * (FEW + 1))
