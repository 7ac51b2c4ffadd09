from itertools import compress, product
from random import Random

import pytest

from balancing.dutch.auction import Offer, award


def bought(offers):
    return sum(one.mw for one in offers if one.is_afrr), sum(one.mw for one in offers)


def cost(offers):
    return sum(one.mw * one.cents for one in offers)


@pytest.mark.parametrize("seed", range(4))
def test_the_award_costs_the_same_as_the_best_of_every_set(seed):
    random = Random(seed)
    for _auction in range(30):
        # Close prices give near ties, and large ones test the solver's tolerances.
        prices = random.choice([range(4), range(995, 1005), range(5000), range(99_999_890, 99_999_901)])
        most = random.choice([5, 40, 999])
        offers = [
            Offer(random.randint(1, most), random.choice(prices), random.random() < 0.6)
            for _offer in range(random.randint(1, 9))
        ]
        all_afrr, everything = bought(offers)
        afrr = random.randint(0, all_afrr + 1)
        total = random.randint(afrr, everything + 2)

        def is_enough(some, needs=(min(afrr, all_afrr), min(total, everything))):  # noqa: B008
            return all(got >= need for got, need in zip(bought(some), needs, strict=True))

        sets = (list(compress(offers, chosen)) for chosen in product((0, 1), repeat=len(offers)))
        won = list(compress(offers, award(offers, afrr, total)))
        assert is_enough(won), (offers, afrr, total)
        assert cost(won) == min(map(cost, filter(is_enough, sets))), (offers, afrr, total)
        assert not any(is_enough(won[:place] + won[place + 1 :]) for place in range(len(won)))


def test_a_dearer_bid_wins_when_it_fits_better():
    assert award([Offer(100, 500, True), Offer(10, 900, True)], 10, 10) == [False, True]


def test_afrr_counts_towards_the_total_but_mfrr_not_towards_the_minimum():
    offers = [Offer(10, 900, True), Offer(10, 800, True), Offer(10, 100, False)]
    assert award(offers, 10, 10) == [False, True, False]
    assert award(offers, 10, 11) == [False, True, True]
    assert award(offers, 11, 11) == [True, True, False]


def test_with_too_little_on_offer_it_buys_what_there_is():
    offers = [Offer(5, 900, True), Offer(10, 100, False), Offer(10, 200, False)]
    assert award(offers, 8, 12) == [True, True, False]
    assert award(offers, 8, 99) == [True, True, True]
    assert award([], 8, 12) == []


def test_without_a_need_not_even_a_free_bid_is_bought():
    assert award([Offer(5, 0, True)], 0, 0) == [False]
