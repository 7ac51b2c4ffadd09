from datetime import UTC, date, datetime

import pytest
from django.template import Context, Template
from django.utils import translation
from hypothesis import given, strategies

from foundation.calendar import Month, quarters_of, start_of
from foundation.pages import formats
from foundation.pages.forms import KwField
from foundation.periods import period
from foundation.power import MAX_WATTS


def plain(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("language", "shown"), [("en", "-1 234.007 kW"), ("nl", "-1 234,007 kW"), ("fr", "-1 234,007 kW")]
)
def test_power_has_three_decimals_in_the_readers_language(language, shown):
    with translation.override(language):
        assert plain(formats.kw(-1_234_007)) == shown


@given(strategies.integers(-MAX_WATTS, MAX_WATTS), strategies.sampled_from(["en", "nl", "fr"]))
def test_a_power_copied_from_a_page_into_a_form_is_the_same_to_the_watt(watts, language):
    field = KwField(signed=True)
    with translation.override(language):
        assert field.clean(formats.kw(watts).removesuffix("kW")) == watts
        assert field.clean(field.prepare_value(watts)) == watts


def test_energy_rounds_half_away_from_zero_and_never_to_minus_zero():
    assert [plain(formats.kwh(total)) for total in (2, -2, -1, 4_000_000)] == [
        "0.001 kWh",
        "-0.001 kWh",
        "0.000 kWh",
        "1 000.000 kWh",
    ]
    assert plain(formats.mwh(4_000_000)) == "1.000 MWh"


def test_only_the_doubled_hour_shows_its_offset():
    shown = [formats.clock(start_of(quarter)) for quarter in quarters_of(date(2025, 10, 26))]
    assert len(set(shown)) == 100
    assert [shown[place] for place in (7, 8, 11, 12, 15, 16)] == [
        "01:45",
        "02:00 (UTC+2)",
        "02:45 (UTC+2)",
        "02:00 (UTC+1)",
        "02:45 (UTC+1)",
        "03:00",
    ]
    assert not any("UTC" in formats.clock(start_of(quarter)) for quarter in quarters_of(date(2025, 3, 30)))


def test_moments_fall_on_their_brussels_day():
    evening, night = datetime(2025, 6, 30, 21, tzinfo=UTC), datetime(2025, 6, 30, 22, tzinfo=UTC)
    assert formats.between(evening, night) == "30 Jun 2025, 23:00 \N{EN DASH} 1 Jul 2025, 00:00"
    assert formats.between(evening, evening.replace(minute=45)) == "30 Jun 2025, 23:00 \N{EN DASH} 23:45"


def test_a_period_shows_its_first_and_last_day():
    first, last = date(2025, 6, 1), date(2025, 6, 30)
    periods = [period(first, last), period(first, first), period(first), period(None, last), period(None)]
    assert [formats.period(days) for days in periods] == [
        "1 Jun 2025 \N{EN DASH} 30 Jun 2025",
        "1 Jun 2025",
        "From 1 Jun 2025",
        "Until 30 Jun 2025",
        "At all times",
    ]


def test_the_filters_show_zero_as_a_figure_nothing_as_a_dash_and_markup_as_text():
    template = Template("{% load pages %}{{ 0|kw }} {{ None|kw }} {{ m|month }} {{ x|ean }} {{ x|badge:'bad' }}")
    shown = plain(template.render(Context({"m": Month(2025, 6), "x": "<b>x</b>"})))
    assert shown.startswith("0.000 kW — June 2025")
    assert shown.count("&lt;b&gt;x&lt;/b&gt;") == 2
