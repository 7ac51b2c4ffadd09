from datetime import date

import pytest

from flexhub.invented.market import write_market
from flexhub.market.loading import load_market
from registry.models import Party
from settlement.models import Activation, Portfolio
from tests.support.market import NOW, settle


def files_of(folder, **options):
    write_market(folder, **{"points": 5, "seed": 1, "today": date(2026, 4, 2), "months": 1} | options)
    return {path.name: path.read_bytes() for path in folder.rglob("*.csv")}


def test_the_seed_decides_the_market(tmp_path):
    assert files_of(tmp_path / "a") == files_of(tmp_path / "b") != files_of(tmp_path / "c", seed=2)


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("points", "today", "month"),
    [(1, date(2026, 2, 1), "2026-01"), (12, date(2026, 4, 2), "2026-03"), (12, date(2026, 11, 20), "2026-10")],
)
def test_an_invented_market_loads_and_settles_whatever_the_size_and_season(tmp_path, points, today, month):
    files_of(tmp_path, points=points, today=today)
    load_market(tmp_path, now=NOW)
    assert settle(month).observations
    assert settle(f"{today:%Y-%m}").run.state == "calculated"
    assert Activation.objects.latest("end").end.date() < today


@pytest.mark.django_db
def test_a_market_of_some_size_has_every_regime_and_delivers_about_what_is_ordered(tmp_path):
    files_of(tmp_path, points=120)
    load_market(tmp_path, now=NOW)
    outcome = settle("2026-03")
    assert set(Portfolio.objects.values_list("regime", flat=True)) == {"CSM", "CM", "Opt-Out", "Pass-Through"}
    assert all(Party.objects.filter(roles__contains=[role]).count() > 1 for role in ("FSP", "DSO", "supplier", "BRP"))
    ordered = Activation.objects.exclude(kind="daid").filter(end__lt="2026-04-01T00:00+02:00")
    asked = sum(abs(watts) for activation in ordered for watts in activation.ordered_w) / 1000
    delivered = sum(abs(sum(outcome.delivered(activation=activation.reference))) for activation in ordered)
    assert 0.8 * asked < delivered <= asked
