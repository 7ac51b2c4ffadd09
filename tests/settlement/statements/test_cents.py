import random
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import floor

import pytest

from foundation.calendar import BRUSSELS, EPOCH, QUARTER, Month, quarters_of
from foundation.documents.columns import Column, ColumnChart
from settlement.statements.amounts.rules import Source, priced, total


def at(price):
    return lambda quarter, down: (Source.AGREED, Decimal(price))


@pytest.mark.parametrize(
    ("watts", "price", "cents"),
    [(200, "100", 1), (199, "100", 0), (-200, "100", -1), (-199, "100", 0), (200, "-100", -1), (-200, "-100", 1)],
)
def test_half_a_cent_rounds_away_from_zero_whatever_the_signs(watts, price, cents):
    assert [line.cents for line in priced([(0, watts)], at(price))] == [cents]


@pytest.mark.parametrize(("day", "hours"), [(date(2025, 3, 30), 23), (date(2025, 10, 26), 25)])
def test_a_line_holds_the_quarters_of_its_own_day_when_the_clock_changes(day, hours):
    quarters = quarters_of(day)
    lines = priced([(quarter, 10**6) for quarter in range(quarters.start - 1, quarters.stop + 1)], at(1))
    assert [line.cents for line in lines] == [25, hours * 100, 25]


def test_a_price_of_zero_is_a_price_and_a_missing_one_leaves_no_total():
    free, unknown = priced(
        [(0, 5), (1, 5)], lambda q, down: (Source.NO_DEFAULT, None) if q else (Source.AGREED, Decimal(0))
    )
    assert (free.cents, unknown.cents, total([7, free.cents]), total([7, unknown.cents])) == (0, None, 7, None)


@pytest.mark.parametrize("seed", range(12))
def test_the_cents_are_those_that_exact_fractions_give(seed):
    dice = random.Random(seed)
    cells = [(quarter, sign) for quarter in Month(2025, dice.choice([3, 6, 10])).quarters for sign in (1, -1)]
    watts = {cell: cell[1] * dice.randrange(1, 10 ** dice.randrange(1, 13)) for cell in dice.sample(cells, 400)}
    prices = {cell: dice.randrange(-(10**9) + 1, 10**9) for cell in watts}
    exact = {}
    for (quarter, sign), power in watts.items():
        key = ((EPOCH + quarter * QUARTER).astimezone(BRUSSELS).date(), sign < 0)
        exact[key] = exact.get(key, 0) + Fraction(power, 10**6) / 4 * Fraction(prices[quarter, sign], 10**4) * 100

    def quote(quarter, down):
        return Source.DEFAULT, Decimal(prices[quarter, -1 if down else 1]) / 10**4

    lines = priced([(quarter, power) for (quarter, _sign), power in watts.items()], quote)
    rounded = {key: floor(abs(cents) + Fraction(1, 2)) * (-1 if cents < 0 else 1) for key, cents in exact.items()}
    assert {(line.day, line.down): line.cents for line in lines} == rounded
    assert total(line.cents for line in lines) == sum(rounded.values())


@pytest.mark.parametrize(
    ("above", "below", "ticks"),
    [
        ("0", "0", "0 1"),
        ("0.03", "0", "0.00 0.01 0.02 0.03"),
        ("70", "-21", "-40 -20 0 20 40 60 80"),
        ("0", "-2", "-2.0 -1.5 -1.0 -0.5 0.0"),
    ],
)
def test_a_chart_has_a_round_scale_that_holds_its_columns(above, below, ticks):
    chart = ColumnChart("<b>", [Column("1", Decimal(above), Decimal(below))], unit="kWh", above="Up", below="Down")
    assert [tick["label"] for tick in chart.drawing()["ticks"]] == ticks.split()
    assert "<b>" not in str(chart)
