"""The API's steps, followed with nothing but a calculator's operations, end at what the run stored."""

from collections import Counter, defaultdict
from fractions import Fraction
from math import floor

import pytest
from django.db import transaction

from registry.access import Actor
from registry.terms import Role
from settlement.explanations import tracing
from settlement.explanations.answers import ExplanationSerializer, answer
from settlement.explanations.explaining import explain
from settlement.models import PointVolumes, Portfolio
from tests.support.market import settle
from tests.support.random_market import KEPT_SEEDS, SEEDS, trial

pytestmark = pytest.mark.django_db
TSO = Actor(Role.TSO)


def watts(kw):
    return Fraction(kw) * 1000


def mean(values):
    return sum(map(watts, values)) / len(values)


def close(shown, exact):
    return abs(watts(shown) - exact) <= Fraction(1, 2000)


def baselines_in(explanation, seen):
    found = {}
    for baseline in explanation["baselines"]:
        seen[baseline["method"]] += 1
        if baseline["method"] == "BL01":
            found |= {row["start"]: watts(row["baseline_kw"]) for row in baseline["quarters"]}
            continue
        seen.update(day["outcome"] for day in baseline["days"])
        ranked = [day for day in baseline["days"] if day["outcome"] != "passed_over"]
        ranked.sort(key=lambda day: (watts(day["ranking_mean_kw"]), day["day"]), reverse=True)
        chosen = ranked[:-1]
        assert [day["outcome"] for day in ranked] == ["chosen"] * len(chosen) + ["too_low"]
        assert all(day["activations"] or day["excluded"] for day in baseline["days"] if day not in ranked)
        adjustment = mean(baseline["before_request_kw"]) - mean(
            [kw for day in chosen for kw in day["before_request_kw"]]
        )
        assert close(baseline["adjustment_kw"], adjustment)
        for place, row in enumerate(baseline["quarters"]):
            exact = mean([day["during_kw"][place] for day in chosen]) + adjustment
            assert close(row["unrounded_kw"], exact)
            found[row["start"]] = floor(abs(exact) + Fraction(1, 2)) * (1 if exact > 0 else -1)
    return found


def delivered_in(explanation, reference, sign_of, seen):
    baselines = baselines_in(explanation, seen)
    seen["borrowed"] += any(each["activation"] != reference for each in explanation["baselines"])
    for place, row in enumerate(explanation["quarters"]):
        volume = baselines[row["start"]] - watts(row["measured_kw"])
        volume = max(-watts(explanation["max_down_kw"]), min(volume, watts(explanation["max_up_kw"])))
        names = [each["activation"] for each in row["combined"]]
        earlier = row["combined"][: names.index(reference)] if names else []
        if earlier and volume * sign_of[place] < 0:
            volume = 0
        else:
            volume -= sum(watts(each["delivered_kw"]) for each in earlier)
        if (scaling := row["scaling"]) and scaling["share_kw"] is not None:
            seen.update(scaled=1, filled=row["fills"], left_over=watts(scaling["left_over_kw"]) != 0)
            share = volume * watts(scaling["asked_kw"]) / watts(scaling["total_kw"])
            assert watts(scaling["left_over_kw"]) in (0, sign_of[place])
            volume = floor(share * sign_of[place]) * sign_of[place] + watts(scaling["left_over_kw"])
        yield volume


@pytest.mark.parametrize("seeds", [KEPT_SEEDS[:2], *([seed] for seed in SEEDS if seed not in KEPT_SEEDS)], ids=str)
def test_the_steps_end_at_the_stored_volume_and_the_points_add_up_to_each_figure(seeds):
    seen = Counter()
    for seed in seeds:
        with transaction.atomic():
            trial(seed).market.load()
            for month in trial(seed).expected:
                check(settle(month, chunk_size=3).run, seen)
            transaction.set_rollback(True)
    if len(seeds) > 1:
        assert set(+seen) == {
            "BL01",
            "BL02",
            "chosen",
            "too_low",
            "passed_over",
            "borrowed",
            "scaled",
            "filled",
            "left_over",
        }


def check(run, seen):
    attributed = defaultdict(int)
    for stored in PointVolumes.objects.filter(run=run).select_related("run", "delivery_point", "activation"):
        [explanation] = explain(TSO, [stored], withheld=False)
        data = ExplanationSerializer(answer(TSO, explanation)).data
        assert data["agrees"]
        if data["basis"] == "metered":
            signs = explanation.part.signs.tolist()
            assert list(delivered_in(data, stored.activation.reference, signs, seen)) == stored.delivered_w
        for each in explanation.destinations:
            series = (explanation.part.order.fsp, explanation.regime, each.supplier, each.brp, each.supply_point)
            for quarter, volume in each.watts.items():
                attributed[*series, each.injection, each.down, quarter, explanation.ean] = volume
    figures = 0
    for series in Portfolio.objects.filter(run=run).select_related("run"):
        key = (series.fsp_id, series.regime, series.supplier_id, series.brp_id, series.supply_point)
        key += (series.injection, series.down)
        points = {
            quarter: {k[-1]: v for k, v in attributed.items() if k[:-1] == (*key, quarter)}
            for quarter in series.quarters
        }
        assert [sum(each.values()) for each in points.values()] == series.watts
        figures += sum(map(len, points.values()))
        quarter = series.quarters[-1]
        assert {each.ean: each.watts for each in tracing.contributions(series, quarter)} == points[quarter]
    assert figures == len(attributed)
