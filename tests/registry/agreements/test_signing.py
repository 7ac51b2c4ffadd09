import threading
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, connection, transaction

from foundation.periods import period
from foundation.problems import Refused
from registry.access import Level
from registry.agreements.documents.texts import current_text
from registry.agreements.kinds import KINDS
from registry.agreements.life.drafting import draft_agreement, start_agreement
from registry.agreements.life.signing import refuse_agreement, sign_agreement, withdraw_agreement
from registry.agreements.queries import has_brp, has_frp_contract
from registry.models import Agreement, Document, Signature
from registry.terms import AgreementKind
from tests.support import factories as make
from tests.support.agreements import DAY, Parties, at, standing, todos, told

NOW = at(DAY)
ONE = timedelta(1)


def sign(actor, agreement, fingerprint=None):
    fingerprint = fingerprint or current_text(agreement).fingerprint
    sign_agreement(actor=actor, agreement=agreement, fingerprint=fingerprint, now=NOW)


@pytest.mark.parametrize("kind", AgreementKind)
def test_every_kind_binds_from_its_last_signature_and_not_before(market, kind):
    agreement, states = market.start(kind), []
    while agreement.turn:
        states.append(agreement.state)
        market.step(agreement, DAY + ONE)
    assert "signed" not in states
    assert (agreement.state, agreement.period) == ("signed", period(DAY + ONE))
    signatures = Signature.objects.filter(agreement=agreement).order_by("pk")
    assert [one.seat for one in signatures] == list(KINDS[kind].signers)
    assert {one.fingerprint for one in signatures} == {current_text(agreement).fingerprint}
    assert [standing(agreement, day) for day in (DAY, DAY + ONE)] == ["upcoming", "in-force"]


def test_the_dso_has_ten_working_days_to_countersign(market):
    contract = market.step(market.step(market.start("fsp-dso")))
    assert told(market.dso, "DSO") == ["To draft: FSP-DSO contract", "To sign: FSP-DSO contract"]
    due = date(2025, 6, 17)  # Whit Monday does not count
    todo = todos(market.actor("dso"), DAY)["To sign: FSP-DSO contract"]
    assert todo.due == contract.due_on == due
    assert [todo.item(day).aside.tone for day in (due, due + ONE)] == ["warning", "bad"]
    assert "To sign: FSP-DSO contract" not in todos(market.actor("fsp"), DAY)
    market.step(contract, due + ONE)
    assert contract.first_day == due + ONE
    assert "To sign: FSP-DSO contract" not in todos(market.actor("dso"), due)


def test_nobody_signs_out_of_turn_or_for_another_party(market):
    contract = market.step(market.start("fsp-dso"))
    with pytest.raises(Refused, match="not your turn"):
        sign(market.actor("dso"), contract)
    strangers = [
        make.actor("FSP"),
        make.actor("FSP", market.fsp, level=Level.READER),
        make.actor("supplier", market.fsp),
    ]
    for actor in [*strangers, make.actor("regulator"), market.actor("tso"), market.actor("operator")]:
        with pytest.raises(PermissionDenied):
            sign(actor, contract)
    assert not Signature.objects.exists()


def test_the_transmission_grid_needs_no_contract_and_a_party_must_hold_the_role(market):
    with pytest.raises(Refused, match="transmission grid"):
        market.start("fsp-dso", dso=market.tso)
    with pytest.raises(Refused, match="does not have the role"):
        market.start("opt-out", supplier=market.dso)


@pytest.mark.parametrize("starter", ["fsp", "brp_fsp", "supplier", "brp_source"])
def test_any_of_the_four_starts_an_opt_out_and_signs_first(market, starter):
    actor, kind = market.actor(starter), KINDS["opt-out"]
    values = {seat: getattr(market, seat) for seat in kind.asked_of(actor.role) if seat in kind.parties}
    declaration = market.finish(start_agreement(actor=actor, kind=kind, values=values, now=NOW))
    seats = list(Signature.objects.order_by("pk").values_list("seat", flat=True))
    assert (seats[0], len(set(seats)), declaration.state) == (starter, 4, "signed")
    assert told(market.tso, "TSO") == ["Signed: Opt-out declaration"]


def test_a_brp_cannot_start_an_opt_out_between_others(market):
    values = market.values("opt-out") | {"fsp": market.fsp}
    with pytest.raises(Refused, match="to which you are a party"):
        start_agreement(actor=make.actor("BRP"), kind=KINDS["opt-out"], values=values, now=NOW)


def test_a_party_with_several_roles_signs_once_for_each(market):
    market.fsp = market.brp_fsp = make.party("FSP", "BRP")
    assert market.step(market.start("brp-designation")).state == "signed"
    declaration = market.step(market.start("opt-out", brp_source=market.fsp))
    assert Signature.objects.filter(agreement=declaration).count() == 3
    assert declaration.turn == "supplier"


def test_a_text_that_changed_is_refused_and_earlier_signatures_lapse(market):
    agreement = market.step(market.start("transfer-price"))
    read = current_text(agreement).fingerprint
    draft_agreement(actor=market.actor("fsp"), agreement=agreement, values={"price": Decimal(1)}, now=NOW)
    assert agreement.turn == "fsp"
    market.step(agreement)
    with pytest.raises(Refused, match="text has changed"):
        sign(market.actor("supplier"), agreement, read)
    assert market.step(agreement).state == "signed"
    with pytest.raises(Refused, match="signed already"):
        draft_agreement(actor=market.actor("fsp"), agreement=agreement, values={"price": Decimal(2)}, now=NOW)


def test_texts_and_signatures_cannot_be_altered(market):
    market.signed("brp-designation")
    for alter in (lambda: Document.objects.update(content=b"x"), lambda: Signature.objects.all().delete()):
        with pytest.raises(DatabaseError, match="Cannot"), transaction.atomic():
            alter()


def test_nothing_takes_effect_in_the_past(market):
    with pytest.raises(Refused, match="in the past"):
        market.start("opt-out", first_day=DAY - ONE)
    assert market.finish(market.start("opt-out", first_day=DAY), DAY + 3 * ONE).first_day == DAY + 3 * ONE
    assert market.signed("transfer-price", first_day=DAY + 9 * ONE).first_day == DAY + 9 * ONE
    short = market.step(market.start("licence", last_day=DAY + ONE), DAY + ONE)
    with pytest.raises(Refused, match="has passed"):
        market.step(short, DAY + 2 * ONE)


@pytest.mark.parametrize(
    ("kind", "values", "field"),
    [
        ("transfer-price", {"price": None}, "price"),
        ("transfer-price", {"reference": "B-1"}, "price"),
        ("mandate", {"max_up_w": 0}, "max_up_w"),
        ("mandate", {"grid_user": ""}, "grid_user"),
        ("licence", {"region": "Flanders"}, "region"),
        ("opt-out", {"first_day": DAY + ONE, "last_day": DAY}, "last_day"),
        ("opt-out", {"last_day": date.max}, "last_day"),
        ("fsp-frp", {"realtime_baseline": True}, "realtime_baseline"),
        ("brp-designation", {"last_day": DAY}, "last_day"),
    ],
)
def test_wrong_terms_are_refused_beside_their_field_and_nothing_is_stored(market, kind, values, field):
    with pytest.raises(Refused) as refusal:
        market.start(kind, **values)
    assert refusal.value.field == field
    assert not Agreement.objects.exists()


def test_the_other_party_refuses_and_the_starter_withdraws_each_with_a_reason(market):
    first = market.start("fsp-dso")
    with pytest.raises(Refused, match="under way already"):
        market.start("fsp-dso")
    with pytest.raises(Refused, match="Give a reason"):
        refuse_agreement(actor=market.actor("dso"), agreement=first, reason=" ", now=NOW)
    with pytest.raises(Refused, match="Only the party that started"):
        withdraw_agreement(actor=market.actor("dso"), agreement=first, reason="No", now=NOW)
    refuse_agreement(actor=market.actor("dso"), agreement=first, reason="No", now=NOW)
    second = market.step(market.start("fsp-dso"))
    withdraw_agreement(actor=market.actor("fsp"), agreement=second, reason="Later", now=NOW)
    assert (first.state, second.state) == ("refused", "withdrawn")
    assert told(market.fsp, "FSP")[0] == "Refused: FSP-DSO contract"
    with pytest.raises(Refused, match="no longer being signed"):
        sign(market.actor("fsp"), second)


def test_the_frp_decides_on_a_real_time_baseline_per_product(market):
    market.finish(market.start("fsp-frp", product="aFRR"), realtime_baseline=True)
    market.signed("fsp-frp")
    allowed = [has_frp_contract(market.fsp, one, period(DAY), realtime_baseline=True) for one in ("aFRR", "mFRR")]
    assert allowed == [True, False]
    assert [has_frp_contract(market.fsp, one, period(DAY)) for one in ("mFRR", "FCR")] == [True, False]


def test_a_closed_grid_operator_only_declares_its_own_points(market):
    declaration = market.start("cdso", ean=market.head.ean)
    with pytest.raises(Refused, match="not among the connections of your grid"):
        market.step(declaration)


def test_a_new_designation_succeeds_the_old_without_a_gap(market):
    old = make.agreement("brp-designation", fsp=market.fsp, brp_fsp=market.brp_source)
    new = market.start("brp-designation", first_day=DAY + ONE)
    old.refresh_from_db()
    assert old.last_day is None
    market.finish(new)
    old.refresh_from_db()
    assert (old.last_day, new.first_day) == (DAY, DAY + ONE)
    assert has_brp(market.fsp, period(old.first_day))
    assert not has_brp(market.fsp, period(old.first_day - ONE))
    assert told(market.brp_source, "BRP") == ["Succeeded by a newer one: BRP designation"]
    with pytest.raises(Refused, match="must start later"):
        market.start("brp-designation", brp_fsp=market.brp_source, first_day=DAY + ONE)
    assert market.signed("brp-designation", brp_fsp=market.brp_source, first_day=DAY + 2 * ONE).state == "signed"


def race(*calls):
    """Each in a transaction of its own. The first holds its transaction open until the second is waiting for it."""
    outcomes = []

    def attempt(call):
        try:
            call()
            outcomes.append("won")
        except Refused:
            outcomes.append("refused")

    def rival():
        attempt(calls[1])
        connection.close()

    thread = threading.Thread(target=rival)
    with transaction.atomic(), connection.cursor() as cursor:
        attempt(calls[0])
        thread.start()
        while thread.is_alive() and not cursor.execute("SELECT FROM pg_locks WHERE NOT granted").rowcount:
            thread.join(0.01)
    thread.join()
    return outcomes


@pytest.mark.django_db(transaction=True)
def test_racing_designations_cannot_both_win_a_double_click_signs_once_and_no_point_is_missed():
    market = Parties()
    one, other = (
        market.step(market.start("brp-designation", brp_fsp=brp)) for brp in (market.brp_fsp, market.brp_source)
    )
    outcomes = race(lambda: sign(market.actor("brp_fsp"), one), lambda: sign(market.actor("brp_source"), other))
    assert outcomes == ["won", "refused"]
    assert list(Agreement.objects.filter(state="signed")) == [one]

    declaration = market.start("opt-out")
    stale = Agreement.objects.get(pk=declaration.pk)
    outcomes = race(lambda: sign(market.actor("fsp"), declaration), lambda: sign(market.actor("fsp"), stale))
    assert outcomes == ["won", "refused"]
    assert Signature.objects.filter(agreement=declaration).count() == 1

    race(lambda: market.start("mandate", ean=make.ean(7)), lambda: make.head_point(ean=make.ean(7)))
    assert Agreement.objects.get(kind="mandate").head_point.ean == make.ean(7)
