"""From what the points moved in one quarter to what each activation is given."""

from fractions import Fraction
from math import floor


def at_most(limit, volumes, note):
    """Scale volumes down to the limit if they exceed it. The ordered direction is positive."""
    total = sum(volumes.values())
    if total <= limit:
        return volumes
    exact = {point: Fraction(volume * limit, total) for point, volume in volumes.items()}
    shares = {point: floor(share) for point, share in exact.items()}
    remainders = {point: exact[point] - shares[point] for point in exact}
    in_line = sorted(exact, key=lambda point: (-remainders[point], point))
    spare = limit - sum(shares.values())
    for point in in_line[:spare]:
        shares[point] += 1
    note("wrong-way share scaled", limit and min(volumes.values()) < 0)
    note("tie in the remainders", spare and remainders[in_line[spare - 1]] == remainders[in_line[spare]])
    note("scaled near 2 GW", limit > 10**9 and total > 2**32)
    return shares


def attribute(quarter, moved, points_of, note):
    """Volumes by activation and point. `moved` is each point's limited volume; `points_of` who counts for whom."""
    delivered, left = {}, dict(moved)
    in_turn = sorted(points_of, key=lambda activation: activation.turn)
    for activation in in_turn:
        note(activation.kind)
        if activation.kind == "daid":
            delivered |= {(activation, point): moved[point] for point in points_of[activation]}
            continue
        sign, order = activation.direction(quarter), abs(activation.ordered[quarter])
        own, shared = {}, {}
        for point in points_of[activation]:
            sharers = [other for other in in_turn if point in points_of[other]]
            note("point in two activations", len(sharers) == 2)
            note("point in three activations", len(sharers) == 3)
            if len(sharers) == 1:
                own[point] = sign * moved[point]
            elif sign * moved[point] >= 0:
                shared[point] = sign * left[point]
            elif sharers[0] is activation:
                note("shared point moved the wrong way")
                own[point] = sign * moved[point]
            else:
                delivered[activation, point] = 0
        shares = at_most(order, own, note)
        still_missing = order - sum(shares.values())
        filling = at_most(still_missing, shared, note)
        for point, share in (shares | filling).items():
            delivered[activation, point] = sign * share
            left[point] -= sign * share

        note("up" if sign > 0 else "down")
        note("order of zero", not order)
        note("order changes direction", sign != activation.direction(min(activation.ordered)))
        note("under-delivery", sum(filling.values()) < still_missing)
        note("over-delivery", shares != own)
        note("shared points fill in proportion", still_missing and filling != shared and len(shared) > 1)
        note("shared points fill more than the order", sum(filling.values()) > order)
        note(
            "shared point serves twice",
            any(0 < filling[point] <= shared[point] < abs(moved[point]) for point in shared),
        )
    return delivered
