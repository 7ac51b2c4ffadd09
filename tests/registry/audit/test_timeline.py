from datetime import date

import pytest
from django.db import connection
from django.db.models import Q
from django.test.utils import CaptureQueriesContext

from foundation.periods import period
from foundation.prepared import Prepared
from registry.audit.past import Past
from registry.audit.recording import change
from registry.audit.timeline import MAX_CHANGES, timeline
from registry.models import HeadPoint, Service
from registry.terms import Role
from tests.support import factories as make

pytestmark = pytest.mark.django_db


def told(actor, *rows):
    return [" ".join(f"{event.title} | {event.text}".split()) for event in timeline(actor, *rows)]


def edit(actor, row, why="", **fields):
    with change(actor, "Changed the service", why=why):
        type(row).objects.filter(pk=row.pk).update(**fields)


@pytest.fixture
def service():
    return make.service()


@pytest.fixture
def dso(service):
    return make.member("DSO", service.delivery_point.head_point.dso).actor


def test_a_change_reads_in_peoples_words_with_who_and_why(service, dso):
    edit(dso, service, "Meter <b>swapped</b>", max_up_w=1_250_500, period=period(date(2020, 1, 1), date(2025, 6, 30)))

    latest, first = told(dso, service)

    assert latest == (
        "Changed the service | Last day: 30 Jun 2025 · Maximum up: 1 250.500 kW (was 1 000.000 kW)"
        f"<br>By {dso.user}, for {dso.party} (Distribution grid operator)<br>Reason: Meter &lt;b&gt;swapped&lt;/b&gt;"
    )
    assert first.startswith("Entered in the register")
    assert f"FSP: {service.fsp.name}" in first


@pytest.mark.parametrize(("role", "oversees"), [("FSP", False), ("TSO", False), ("FRP", False), ("regulator", True)])
def test_the_person_and_the_reason_are_for_the_party_itself_and_those_who_oversee(service, dso, role, oversees):
    edit(dso, service, "A secret", max_up_w=5)

    latest = told(make.actor(role, service.fsp if role == "FSP" else None), service)[0]

    assert dso.party.name in latest
    assert (dso.user.email in latest, "A secret" in latest) == (oversees, oversees)


def test_a_change_by_a_rival_names_neither_the_rival_nor_its_action(service):
    rival = make.member("FSP").actor
    edit(rival, service, "We took it", period=period(date(2020, 1, 1), date(2025, 6, 30)))

    assert told(make.actor("FSP", service.fsp), service)[0] == (
        "Details changed | Last day: 30 Jun 2025<br>By another party"
    )


def test_a_row_that_was_corrected_to_another_fsp_tells_neither_of_the_other(service, dso):
    first, second = service.fsp, make.party("FSP", name="Second")
    edit(dso, service, fsp=second)

    assert told(make.actor("FSP", first), service) == []
    [only] = told(make.actor("FSP", second), service)
    assert first.name not in only
    assert f"FSP: Second (was {first.name})" in told(dso, service)[0]


def test_those_who_cannot_see_a_row_learn_nothing_of_its_past(service):
    for role in ("FSP", "DSO", "supplier", "BRP", "operator"):
        assert told(make.actor(role), service) == []


def test_a_competitor_gets_no_past_of_a_row_that_is_not_its_own_until_the_model_grants_it(monkeypatch, service, dso):
    head, fsp = service.delivery_point.head_point, make.actor("FSP", service.fsp)
    # A prepared statement would keep the rights that it was made with.
    monkeypatch.setattr(Prepared, "_statements", property(lambda self: self._compile), raising=False)
    monkeypatch.setattr(HeadPoint, "grants", classmethod(lambda cls, actor: {Role.FSP: Q(pk=head.pk)}))
    monkeypatch.setattr(HeadPoint, "past_grants", classmethod(lambda cls, actor: {}), raising=False)
    edit(dso, head, zone="North")
    edit(dso, head, zone="South", address="Quay 1")
    edit(dso, head, address="Quay 2")
    assert told(fsp, head) == []

    past = Past(~Q(address="Quay 2"), without=["zone"])
    monkeypatch.setattr(HeadPoint, "past_grants", classmethod(lambda cls, actor: {Role.FSP: past}))

    moved, _entered = told(fsp, head)
    assert "| Address: Quay 1<br>" in moved


def test_a_timeline_is_bounded_and_takes_as_many_queries_for_many_changes_as_for_one(service, dso):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            events = told(dso, Service.objects.all())
        return len(captured), len(events)

    edit(dso, service, max_up_w=0)
    few, _events = queries()
    for watts in range(1, MAX_CHANGES + 5):
        edit(dso, service, max_up_w=watts)

    assert queries() == (few, MAX_CHANGES)


def test_on_a_row_open_to_all_an_fsp_does_not_learn_which_grid_operator_dealt_with_its_rival(dso):
    rival = make.party("FSP")
    was = rival.name
    edit(dso, rival, name="Renamed")

    assert told(make.actor("FSP"), rival)[0].endswith(f"Name: Renamed (was {was})<br>By another party")
    assert dso.party.name in told(make.actor("regulator"), rival)[0]


def test_an_addition_is_not_told_under_the_name_that_a_later_correction_gave_the_row(service, dso):
    contract = make.supply(service.delivery_point.head_point)
    edit(dso, contract, supplier=make.party("supplier", name="Later"))

    assert ["Later" in event for event in told(dso, contract, service)] == [True, False, False]
