"""The application cannot alter history, or switch it off."""

import pghistory.models
import pgtrigger
import pytest
from django.db import DatabaseError, connection, transaction

from foundation.history.models import Batch
from registry.audit.kinds import kinds
from registry.audit.recording import change
from registry.models import Party, User
from tests.support import factories as make

pytestmark = pytest.mark.django_db


def refused(sql):
    with pytest.raises(DatabaseError, match="Cannot update or delete history"), transaction.atomic():
        connection.cursor().execute(sql)
    return True


def versions():
    return Party.pgh_event_model.objects.order_by("pgh_id")


@pytest.fixture
def every_trigger_ignored():
    with pgtrigger.ignore(*(trigger.get_uri(model) for model, trigger in pgtrigger.registered())):
        yield


def test_no_table_of_history_takes_an_insert_update_delete_or_truncate(every_trigger_ignored):
    for model in [pghistory.models.Context, Batch, *(kind.versions for kind in kinds().values())]:
        table, key = model._meta.db_table, model._meta.pk.column
        assert refused(f"INSERT INTO {table} SELECT * FROM {table}")
        assert refused(f"UPDATE {table} SET {key} = {key}")
        assert refused(f"DELETE FROM {table}")
        assert refused(f"TRUNCATE {table}")


def test_no_tracked_table_can_be_emptied_without_a_trace(every_trigger_ignored):
    for model in kinds():
        assert refused(f"TRUNCATE {model._meta.db_table} CASCADE")


def test_a_place_in_the_feed_is_given_once():
    make.party()
    Batch.objects.update(position=1)
    assert refused("UPDATE history_batch SET position = 2")


def test_history_is_written_also_while_triggers_are_ignored(every_trigger_ignored):
    make.party(name="First")
    Party.objects.update(name="Second")
    connection.cursor().execute("DELETE FROM registry_party")

    assert [(v.pgh_label, v.name) for v in versions()] == [
        ("insert", "First"),
        ("update", "Second"),
        ("delete", "Second"),
    ]


def test_a_statement_records_only_the_rows_that_it_really_changed():
    make.party(name="Same")
    make.party(name="Other")
    make.member("operator")
    before = Batch.objects.latest("pk").pk

    Party.objects.update(name="Same")
    Party.objects.update(name="Same")
    User.objects.update(password="not kept")

    assert list(Batch.objects.filter(pk__gt=before).values_list("label", "size")) == [("update", 1)]


def test_each_change_belongs_to_the_action_that_made_it_and_not_to_the_one_before_or_around():
    operator = make.actor("operator")
    with change(operator, "Outer", why="Because"):
        make.party()
        with change(operator, "Inner"):
            make.party()
        make.party()
    make.party()

    actions = [version.pgh_context for version in versions()]
    assert [(each.metadata.get("action"), each.metadata.get("why")) for each in actions] == [
        ("Outer", "Because"),
        ("Inner", ""),
        ("Outer", "Because"),
        (None, None),
    ]
    assert actions[0] == actions[2]
