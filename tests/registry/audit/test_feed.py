import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from registry.models import Party, Service
from tests.support import factories as make
from tests.support.api import api_for

pytestmark = pytest.mark.django_db

FEED = "/api/v1/changes/"


class Follower:
    def __init__(self, role, party=None, after="latest"):
        self.api, self.cursor = api_for(role, party or make.party(role)), after
        if after:
            self.read()

    def read(self, size=100):
        found, more = [], True
        while more:
            page = self.api.get(FEED, {"after": self.cursor, "page_size": size}).json()
            found, more, self.cursor = found + page["results"], page["more"], page["cursor"]
        return found

    def ids(self, size=100):
        return [entry["id"] for entry in self.read(size)]


def in_own_connection(work):
    def run(*args):
        try:
            return work(*args)
        finally:
            connection.close()

    return run


def test_an_entry_names_its_row_and_where_to_fetch_it():
    follower = Follower("regulator")
    party = make.party()
    Party.objects.filter(pk=party.pk).update(name="Renamed")

    added, changed = follower.read()
    assert (added["kind"], added["id"], added["action"]) == ("party", party.enterprise_number, "added")
    assert follower.api.get(changed["url"]).json()["name"] == "Renamed"
    party.delete()
    assert [entry["action"] for entry in follower.read()] == ["removed"]
    assert follower.read() == []


def test_any_page_size_gives_the_same_changes_also_across_one_large_statement():
    for _ in range(4):
        make.service()
    Service.objects.update(max_up_w=1)
    followers = [Follower("regulator", after="") for _ in range(3)]

    whole = followers[0].read(1000)
    assert [entry["action"] for entry in whole if entry["kind"] == "service"] == ["added"] * 4 + ["changed"] * 4
    for follower, size in zip(followers[1:], (3, 4), strict=True):
        assert [entry for entry in follower.read(size) if entry["kind"] != "token"] == [
            entry for entry in whole if entry["kind"] != "token"
        ]


def test_a_caller_hears_only_of_its_own_and_its_cursor_tells_nothing_of_the_rest():
    own, _other = make.service(), make.service()
    supplier, fsp = Follower("supplier"), Follower("FSP", own.fsp)
    cursors = [supplier.cursor]
    supplier.read()
    cursors.append(supplier.cursor)
    Service.objects.update(max_up_w=1)

    assert fsp.ids() == [str(own.pk)]
    assert supplier.ids() == []
    cursors.append(supplier.cursor)
    assert (len(set(cursors)), len(set(map(len, cursors)))) == (3, 1)


def test_a_cursor_of_another_party_or_a_made_up_one_is_refused():
    follower = Follower("FSP")
    for cursor in (Follower("FSP").cursor, follower.cursor[:-4], "é", "A"):
        answer = follower.api.get(FEED, {"after": cursor})
        assert (answer.status_code, list(answer.json()["fields"])) == (400, ["after"])


def test_after_a_restore_a_cursor_from_before_the_backup_works_and_a_later_one_is_refused():
    follower = Follower("regulator")
    at_backup = follower.cursor
    with transaction.atomic():
        make.party()
        follower.read()
        transaction.set_rollback(True)
    since = [make.party().enterprise_number for _ in range(2)]

    assert follower.api.get(FEED, {"after": follower.cursor}).status_code == 409
    follower.cursor = at_backup
    assert follower.ids() == since


@pytest.mark.django_db(transaction=True)
def test_a_change_that_commits_after_a_later_one_is_not_missed():
    follower = Follower("regulator")
    written, may_commit = threading.Event(), threading.Event()

    @in_own_connection
    @transaction.atomic
    def slow():
        party = make.party()
        written.set()
        assert may_commit.wait(30)
        return party.enterprise_number

    with ThreadPoolExecutor() as pool:
        first = pool.submit(slow)
        assert written.wait(30)
        quick = make.party().enterprise_number
        meanwhile = follower.ids()
        may_commit.set()

    assert (meanwhile, follower.ids(), follower.ids()) == ([quick], [first.result()], [])


@pytest.mark.django_db(transaction=True)
def test_two_readers_among_racing_writers_get_every_change_once_and_in_the_same_order():
    followers = [Follower("FSP"), Follower("FSP")]
    followers[0].read()
    done = threading.Event()

    @in_own_connection
    def write(writer):
        kept = []
        for turn in range(12):
            with transaction.atomic():
                parties = [make.party().enterprise_number for _ in range(2)]
                connection.cursor().execute("SELECT pg_sleep(%s)", [(writer * turn % 5) / 100])
                transaction.set_rollback(turn % 4 == 3)
            kept += parties * (turn % 4 != 3)
        return kept

    @in_own_connection
    def follow(follower):
        found = []
        while not done.is_set():
            found += follower.ids(size=7)
        return found + follower.ids()

    with ThreadPoolExecutor(5) as pool:
        reading = [pool.submit(follow, follower) for follower in followers]
        try:
            kept = [number for some in pool.map(write, [1, 2, 3]) for number in some]
        finally:
            done.set()

    assert sorted(reading[0].result()) == sorted(kept)
    assert reading[1].result() == reading[0].result()


def test_the_federal_regulator_gets_no_address_for_people_and_tokens_that_it_cannot_open():
    follower = Follower("regulator")
    member = make.member("FSP")
    api_for("FSP", member.party)
    urls = {entry["kind"]: entry["url"] for entry in follower.read()}
    assert (urls["membership"], urls["token"], urls["user"]) == (None, None, None)
    assert follower.api.get(urls["party"]).status_code == 200
