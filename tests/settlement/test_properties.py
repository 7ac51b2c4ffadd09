"""What holds for every market, whatever its figures."""

import csv
import io
import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from settlement.calculation.scaling import cap
from settlement.runs import inputs
from tests.support.market import Market, q
from tests.support.random_market import KEPT_SEEDS, LARGEST, SEEDS, trial
from tests.support.reference.month import Result
from tests.support.reference.register import watts

VOLUMES = st.lists(st.integers(-5, 9) | st.integers(-LARGEST, LARGEST), max_size=12)
# What shared points must fill can exceed any order, when the others moved the wrong way.
TARGETS = st.integers(0, 20) | st.integers(0, 5 * LARGEST)
PARTY_FIELDS = {"TOE01": "FSPEnterpriseNumber", "TOE02": "SupplierEnterpriseNumber", "TOE04": "BRPEnterpriseNumber"}

every_seed = pytest.mark.parametrize("seed", SEEDS)
# These settle a market again, so the usual run takes only a few.
some_seeds = pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed not in KEPT_SEEDS[2:]])


def calculated(seed):
    """Each complete month's first quarter and outcome."""
    outcomes = trial(seed).outcomes.items()
    return [(q(f"{month}-01"), outcome) for month, outcome in outcomes if outcome.run.state == "calculated"]


def added_up(pairs):
    sums = Counter()
    for key, power in pairs:
        sums[key] += power
    return {key: power for key, power in sums.items() if power}


def observed(outcome, first_quarter, *file_types):
    """Each observation in these files, with its quarter and its watts, down being negative."""
    for row in outcome.observations:
        if row["type"] in file_types:
            sign = {"DeliveryUp": 1, "DeliveryDown": -1}[row["DeliveryDirection"]]
            yield row, first_quarter + int(row["Position"]) - 1, sign * watts(row["Quantity"])


def corrected_model(outcome):
    """Quarter and watts of each row in the suppliers' CSV files."""
    for name, content in outcome.files.items():
        for row in csv.DictReader(io.StringIO(content.decode())) if name.startswith("CM-") else []:
            yield q(row["start"]), {"up": 1, "down": -1}[row["delivery_direction"]] * watts(row["volume_kw"])


def written(outcomes):
    """All that the months wrote, in its order, but for the ids and times that are new in each run."""
    new_each_time = (b"<TransactionID>", b"<MessageCreationDateTime>")
    return {
        (month, name.rpartition("-")[0] or name): [
            line for line in content.splitlines() if not line.strip().startswith(new_each_time)
        ]
        for month, outcome in outcomes.items()
        for name, content in outcome.files.items()
    }


@given(VOLUMES, TARGETS)
@example([LARGEST] * 4 + [-1], 3 * LARGEST + 1)
@example([1, 1, 1], 2)
def test_capped_shares_add_up_to_the_target_and_spare_watts_go_to_the_largest_remainders(volumes, target):
    shares = cap(np.array(volumes, np.int64), target).tolist()
    if sum(volumes) <= target:
        assert shares == volumes
        return
    assert sum(shares) == target
    exact = [Fraction(volume * target, sum(volumes)) for volume in volumes]
    in_line = sorted(range(len(volumes)), key=lambda row: -(exact[row] % 1))
    spare = [shares[row] - exact[row] // 1 for row in in_line]
    assert set(spare) <= {0, 1}
    assert spare == sorted(spare, reverse=True)


@pytest.mark.django_db
@every_seed
def test_shares_add_up_to_the_order_or_else_to_all_that_was_moved(seed):
    register = trial(seed).reference.register
    for _first_quarter, outcome in calculated(seed):
        volumes = {key: row for key, row in Result.of(outcome).volumes.items() if row[0] is not None}
        uses = Counter((point, quarter) for _name, point, quarter in volumes)
        for activation in register.activations:
            for quarter, ordered in activation.ordered.items():
                rows = {
                    point: row for point in activation.points if (row := volumes.get((activation.name, point, quarter)))
                }
                delivered = sum(row[2] for row in rows.values())
                moved = sum(
                    register.limited(activation, point, quarter, row[0] - row[1]) for point, row in rows.items()
                )
                if activation.kind == "daid":
                    assert delivered == moved
                    continue
                sign = activation.direction(quarter)
                assert sign * delivered <= abs(ordered)
                if all(uses[point, quarter] == 1 for point in rows):
                    assert sign * delivered == min(sign * moved, abs(ordered))


@pytest.mark.django_db
@every_seed
def test_no_point_is_given_more_than_it_moved(seed):
    for _first_quarter, outcome in calculated(seed):
        volumes = [(key[1:], row) for key, row in Result.of(outcome).volumes.items() if row[0] is not None]
        moved = {cell: baseline - measured for cell, (baseline, measured, _delivered) in volumes}
        for cell, total in added_up((cell, row[2]) for cell, row in volumes).items():
            assert 0 < Fraction(total, moved[cell]) <= 1


@pytest.mark.django_db
@every_seed
def test_in_every_quarter_the_corrections_add_up_to_minus_the_order(seed):
    real = [activation for activation in trial(seed).reference.register.activations if not activation.simulation]
    for _first_quarter, outcome in calculated(seed):
        ordered = [(at, -power) for activation in real for at, power in activation.ordered.items()]
        corrections = [(q(row["start"]), watts(row["correction_kw"])) for row in outcome.corrections]
        assert added_up(corrections) == added_up(pair for pair in ordered if pair[0] in outcome.run.month.quarters)


@pytest.mark.django_db
@every_seed
def test_the_fsps_suppliers_and_brps_files_agree(seed):
    fields = [*PARTY_FIELDS.values(), "Regime", "SupplyDirection", "DeliveryDirection"]
    for first_quarter, outcome in calculated(seed):
        for_fsps, for_suppliers, for_brps = (
            sorted(
                (*({**row, receiver: row["ReceiverID"]}[field] for field in fields), quarter, power)
                for row, quarter, power in observed(outcome, first_quarter, file_type)
            )
            for file_type, receiver in PARTY_FIELDS.items()
        )
        assert for_fsps == for_suppliers == for_brps


@pytest.mark.django_db
@every_seed
def test_the_suppliers_files_hold_each_delivered_watt_once_and_never_net_up_and_down(seed):
    for first_quarter, outcome in calculated(seed):
        told = [(quarter, power) for _row, quarter, power in observed(outcome, first_quarter, "TOE02", "TOE03")]
        told += corrected_model(outcome)
        delivered = [(q(row["start"]), watts(row["delivered_kw"])) for row in outcome.volumes]
        assert added_up(((at, power > 0), power) for at, power in told) == added_up(
            ((at, power > 0), power) for at, power in delivered
        )


@pytest.mark.django_db
@every_seed
def test_the_brpsources_are_corrected_by_what_the_files_say_was_transferred(seed):
    for first_quarter, outcome in calculated(seed):
        in_files = observed(outcome, first_quarter, "TOE04")
        transferred = [(quarter, power) for row, quarter, power in in_files if row["Regime"] == "CSM"]
        sources = [
            (q(row["start"]), -watts(row["correction_kw"])) for row in outcome.corrections if row["role"] == "source"
        ]
        assert added_up(sources) == added_up([*transferred, *corrected_model(outcome)])


@pytest.mark.django_db
@some_seeds
def test_the_size_of_chunks_and_batches_changes_nothing(seed, monkeypatch):
    usual = written(trial(seed).outcomes)
    monkeypatch.setattr(inputs, "BATCH_PARTS", 1)
    assert written(trial(seed).settle(trial(seed).market, chunk_size=1 + seed % 3)) == usual


@pytest.mark.django_db
@some_seeds
def test_the_order_of_the_rows_in_every_table_changes_nothing(seed):
    market, shuffled, dice = trial(seed).market, Market(), random.Random(seed)
    shuffled.tables = {name: dice.sample(rows, len(rows)) for name, rows in market.tables.items()}
    shuffled.values = dict(dice.sample(list(market.values.items()), len(market.values)))
    assert written(trial(seed).settle(shuffled)) == written(trial(seed).outcomes)
