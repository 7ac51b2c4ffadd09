from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from balancing.brps import contracts
from balancing.brps.imbalance import daily_means
from balancing.brps.models import ImbalanceStatement
from balancing.brps.todos import todos
from balancing.brps.watching import watch_brps
from balancing.shared.units import MW
from foundation.calendar import DAY
from foundation.problems import Refused
from registry.audit.recording import change
from tests.balancing.brps.support import EARLY, JUNE, TUESDAY, priced, send
from tests.support import factories as make
from tests.support.months import heard
from tests.support.notices import at

THREE_WEEKS = 21 * DAY


def end(grid, brp, last_day, now=EARLY):
    contracts.end_contract(actor=grid.tso, contract=grid.contract_of(brp), last_day=last_day, reason="Asked", now=now)


def test_a_contract_is_offered_and_holds_once_its_own_brp_has_signed(grid):
    brp = make.actor("BRP")
    contract = grid.offer(brp.party)
    assert [todo.title for todo in todos(brp, TUESDAY)] == ["Sign your BRP contract"]
    with pytest.raises(Refused):
        contracts.sign_contract(actor=make.actor("BRP"), contract=contract, now=EARLY)
    assert not contracts.in_force(TUESDAY, TUESDAY)

    contracts.sign_contract(actor=brp, contract=contract, now=EARLY)

    assert contracts.contract_of(brp.party, TUESDAY) == contract
    with pytest.raises(Refused, match="already"):
        contracts.sign_contract(actor=brp, contract=contract, now=EARLY)


def test_a_brp_has_one_contract_at_a_time(grid):
    brp = grid.brp()
    with pytest.raises(Refused, match="in the past"):
        end(grid, brp, TUESDAY - DAY, now=at("00:00"))
    end(grid, brp, TUESDAY, now=at("23:59"))
    with pytest.raises(Refused, match="already has a contract"):
        grid.offer(brp.party, first_day=TUESDAY)
    grid.offer(brp.party, first_day=TUESDAY + DAY)
    assert [contracts.in_force(day, day).count() for day in (TUESDAY, TUESDAY + DAY)] == [1, 0]


def test_a_contract_that_ends_before_it_begins_is_never_in_force(grid):
    end(grid, grid.brp(first_day=TUESDAY), TUESDAY - DAY)
    assert not contracts.in_force(JUNE.first_day, JUNE.last_day)


def test_a_guarantee_must_cover_its_position(grid):
    with pytest.raises(Refused, match=r"186.000"):
        grid.offer(party := make.party("BRP"), position=50.000001, cents=18_599_999)
    assert grid.offer(party, position=50.000001, cents=18_600_000).pk


def test_the_position_counts_sales_and_exports_and_only_a_net_offtake_of_allocations(grid):
    brp, buyer = grid.brp(), grid.brp()
    grid.allocate(brp, offtake=1, injection=50)
    grid.allocate(brp, offtake=2, injection=50, source="border")
    grid.allocate(brp, offtake=54, injection=50, source="distribution")
    grid.allocate(brp, offtake=40, injection=50, source="closed")
    for line in ((brp, "sell", [16, 0] * 48, buyer), (buyer, "buy", [16, 0] * 48, brp)):
        send(*line)
    assert daily_means(brp.party.pk, JUNE.first_day, JUNE.last_day) == {TUESDAY: 15 * MW}
    assert daily_means(buyer.party.pk, JUNE.first_day, JUNE.last_day) == {}


@pytest.mark.parametrize(
    ("position", "means", "due"),
    [
        (10, {"06-01": 12, "06-02": 12, "06-03": 12}, None),
        (10, {"06-01": 12.000001, "06-02": 12.000001}, None),
        (10, {"06-01": 12.000001, "06-02": 12.000001, "06-09": 12.000001}, TUESDAY + THREE_WEEKS),
        (10, {"05-31": 13, "06-01": 13, "06-02": 13}, None),
        (10, {"05-29": 13, "05-30": 13, "05-31": 13}, TUESDAY + THREE_WEEKS),
        (10, {"06-01": 14}, None),
        (10, {"06-01": 14.000001}, TUESDAY),
        (50, {"05-31": 50}, None),
        (50, {"05-31": 50.000001}, TUESDAY + THREE_WEEKS),
        (50, {"06-01": 50.000001}, None),
    ],
)
def test_when_a_guarantee_must_rise(grid, position, means, due):
    brp = grid.brp(position=position)
    for day, mw in means.items():
        grid.allocate(brp, date.fromisoformat(f"2025-{day}"), offtake=mw)
    assert watch_brps(TUESDAY) == bool(due)
    assert watch_brps(TUESDAY + DAY) == 0
    assert grid.contract_of(brp).raise_by == due


def test_a_guarantee_that_is_too_low_is_a_to_do_until_it_is_raised(grid):
    brp = grid.brp()
    grid.allocate(brp, TUESDAY - DAY, offtake=60)
    watch_brps(TUESDAY)
    [todo] = todos(brp, TUESDAY)
    assert todo.due == TUESDAY
    assert heard("TSO", grid.tso.party.enterprise_number) == [todo.title]

    terms = {"position_w": 60 * MW, "guarantee_cents": 18_600_000}
    contracts.record_guarantee(actor=grid.tso, contract=grid.contract_of(brp), now=at("12:00"), **terms)

    assert (watch_brps(TUESDAY + DAY), list(todos(brp, TUESDAY))) == (0, [])


def test_a_guarantee_must_exceed_the_largest_of_the_last_12_invoices(grid):
    brp = grid.brp()

    def invoice(*amounts):
        days = dict.fromkeys(["first_day", "last_day", "sent_on", "due_on"], TUESDAY)
        rest = dict.fromkeys(["imbalance_cents", "mismatch_cents", "earlier_cents", "unstated", "provisional"], 0)
        with change(grid.tso, "Sent imbalance statements"):
            for cents in amounts:
                ImbalanceStatement.objects.create(brp=brp.party, members=[], amount_cents=cents, **days, **rest)

    def record(cents):
        terms = {"contract": grid.contract_of(brp), "position_w": MW, "guarantee_cents": cents}
        contracts.record_guarantee(actor=grid.tso, now=EARLY, **terms)
        return grid.contract_of(brp).guarantee_cents

    invoice(9_299_999)
    assert watch_brps(TUESDAY - DAY) == 0
    invoice(9_300_000, -5, *[1] * 11)
    watch_brps(TUESDAY)
    assert grid.contract_of(brp).raise_by == TUESDAY + THREE_WEEKS
    with pytest.raises(Refused, match="at least"):
        record(9_300_000)
    assert record(9_300_001) == 9_300_001
    invoice(1)
    assert record(9_300_000) == 9_300_000


def test_a_brp_names_one_head_or_is_a_head_but_not_both(grid):
    member, head, third = grid.brp(), grid.brp(), grid.brp()
    waiting = contracts.name_head(actor=member, head=third.party, month=JUNE, now=EARLY)
    with pytest.raises(PermissionDenied):
        contracts.accept_pooling(actor=member, pooling=waiting, now=EARLY)
    grid.pool(member, head)
    for one, other in ((member, third), (head, third), (third, member), (third, third)):
        with pytest.raises(Refused, match="not both"):
            grid.pool(one, other, JUNE + 1)
    with pytest.raises(Refused, match="not both"):
        contracts.accept_pooling(actor=third, pooling=waiting, now=EARLY)
    grid.pool(third, head)
    assert contracts.heads_in(JUNE, TUESDAY) == {member.party.pk: head.party.pk, third.party.pk: head.party.pk}


def test_pooling_is_for_whole_months_that_have_not_begun(grid):
    member, head = grid.brp(), grid.brp()
    with pytest.raises(Refused, match="has not begun"):
        contracts.name_head(actor=member, head=head.party, month=JUNE, now=at("2025-06-01 00:00"))
    pooling = contracts.name_head(actor=member, head=head.party, month=JUNE, now=(now := at("2025-05-31 23:59")))
    assert not contracts.heads_in(JUNE, TUESDAY)
    contracts.accept_pooling(actor=head, pooling=pooling, now=now)
    contracts.end_pooling(actor=head, pooling=pooling, now=at("2025-07-01 00:00"))
    assert [len(contracts.heads_in(JUNE + months, TUESDAY)) for months in (-1, 0, 1, 2)] == [0, 1, 1, 0]


def test_a_pool_that_ended_before_it_began_is_in_nobodys_way(grid):
    member, head = grid.brp(), grid.brp()
    contracts.end_pooling(actor=member, pooling=grid.pool(member, head, JUNE + 1), now=EARLY)
    grid.pool(head, member)
    assert contracts.heads_in(JUNE + 1, TUESDAY) == {head.party.pk: member.party.pk}


def test_a_head_whose_contract_has_ended_is_not_billed_for_its_members(grid):
    member, head = grid.brp(), grid.brp()
    grid.pool(member, head)
    end(grid, head, JUNE.last_day)
    priced(JUNE + 1)
    assert list(grid.bill(JUNE + 1)) == [member.party]
