from hypothesis import given, settings
from hypothesis import strategies as st

from onboarding.zones.prorata import Claim, Wish, share, share_nested, share_wishes

quick = settings(max_examples=60, derandomize=True, deadline=None, database=None)


@st.composite
def grids(draw, most=25):
    chains = [()]
    for zone in range(draw(st.integers(1, 5))):
        chains.append((zone, *draw(st.sampled_from(chains))))
    volumes = draw(st.dictionaries(st.integers(0, len(chains) - 2), st.integers(0, 2 * most), min_size=1))
    kept = st.just(0) | st.just(0) | st.integers(0, most)
    claims = draw(st.lists(st.builds(Claim, st.integers(0, most), st.sampled_from(chains), kept), max_size=8))
    return claims, volumes


def used(claims, shares, zone):
    return sum(watts for claim, watts in zip(claims, shares, strict=True) if zone in claim.zones)


def watt_by_watt(claims, volumes):
    shares = [min(claim.kept_w, claim.wanted_w) for claim in claims]
    going = set(range(len(claims)))
    depth = {zone: len(claim.zones) - place for claim in claims for place, zone in enumerate(claim.zones)}
    for level in range(1, max((claim.wanted_w for claim in claims), default=0) + 1):
        for zone in sorted(volumes.keys() & depth.keys(), key=depth.get, reverse=True):
            inside = {number for number in going if zone in claims[number].zones}
            rising = [number for number in inside if shares[number] < level <= claims[number].wanted_w]
            if used(claims, shares, zone) + len(rising) > volumes[zone]:
                going -= inside
        for number in going:
            shares[number] = max(shares[number], min(level, claims[number].wanted_w))
    return shares


def test_all_rise_alike_until_the_volume_is_gone_and_shares_round_down():
    assert share(1000, [100, 300, 500, 900]) == [100, 300, 300, 300]
    assert share(1000, [500, 500, 500]) == [333, 333, 333]
    assert share(1500, [500, 500, 500]) == [500, 500, 500]
    assert share(1499, [500, 500, 500]) == [499, 499, 499]
    assert share(0, [5, 0]) == [0, 0]
    assert share(10, []) == []


def test_a_full_zone_stops_its_own_points_and_the_others_go_on():
    claims = [Claim(900, ("street", "town")), Claim(900, ("street", "town")), Claim(900, ("town",)), Claim(900)]
    assert share_nested(claims, {"street": 200, "town": 1000}) == [100, 100, 800, 900]
    assert share_nested(claims, {"street": 800, "town": 900}) == [300, 300, 300, 900]


def test_protected_points_are_taken_off_first_even_beyond_the_volume():
    assert share(1000, [800, 500, 500], [800, 0, 0]) == [800, 100, 100]
    assert share(700, [800, 500, 500], [800, 0, 0]) == [800, 0, 0]


def test_a_head_point_gains_nothing_by_splitting_its_assets():
    assert share_wishes([Wish(1, 500, 500), Wish(1, 500, 500), Wish(2, 500, 500)], 600) == [150, 150, 300]


def test_a_hundred_thousand_points_of_two_gigawatts_are_shared_exactly():
    claims = [Claim(2_000_000_000, (number % 100, "top")) for number in range(100_000)]
    shares = share_nested(claims, {0: 1000, "top": 1000 + 99_000 * 1_999_999_999})
    assert shares == [1_999_999_999 if number % 100 else 1 for number in range(100_000)]


@quick
@given(grids())
def test_it_agrees_with_raising_every_point_a_watt_at_a_time(grid):
    assert share_nested(*grid) == watt_by_watt(*grid)


@quick
@given(grids(most=2_000_000_000), st.randoms(use_true_random=False))
def test_shares_are_within_every_bound_fair_and_independent_of_order(grid, random):
    claims, volumes = grid
    shares, kept = share_nested(claims, volumes), [min(claim.kept_w, claim.wanted_w) for claim in claims]
    assert all(least <= watts <= claim.wanted_w for least, watts, claim in zip(kept, shares, claims, strict=True))
    assert all(used(claims, shares, zone) <= max(volume, used(claims, kept, zone)) for zone, volume in volumes.items())

    order = random.sample(range(len(claims)), len(claims))
    assert share_nested([claims[number] for number in order], volumes) == [shares[number] for number in order]

    def is_bottleneck(zone, watts):
        """Nobody there has more, unless it is protected, and there is no watt left for each that has as much."""
        inside = [number for number, claim in enumerate(claims) if zone in claim.zones]
        alike = sum(shares[number] == watts < claims[number].wanted_w for number in inside)
        full = used(claims, shares, zone) + alike > volumes[zone]
        return full and all(shares[number] <= max(watts, kept[number]) for number in inside)

    for claim, watts in zip(claims, shares, strict=True):
        assert watts == claim.wanted_w or any(is_bottleneck(zone, watts) for zone in claim.zones if zone in volumes)
