import re
from collections import Counter

import pytest

from registry.models import Membership, Token
from tests.access.expectations import ANYONE, REGULATORS
from tests.access.market import VIEWERS
from tests.access.subjects import ONLY, TRIED, expectations
from tests.access.visiting import LOGGED_OUT, THOROUGH, routes, undone

pytestmark = pytest.mark.django_db


def is_sent_to_log_in(answer):
    return answer.status == 401 or answer.location.startswith("/accounts/login/?next=")


def ask(visits, viewer, expected, url, body):
    if expected.method == "GET":
        return visits.get(viewer, url)
    return visits.attempt(viewer, expected.method, url, body)


def fault(expected, viewer, answer, *, allowed):
    """What is wrong with the answer, if anything."""
    writes = expected.method != "GET"
    if answer.status >= 500:
        return f"it fails: {answer.text}"
    if not allowed and answer.wrote:
        return "it changed the database"
    if viewer == LOGGED_OUT and not allowed:
        return None if is_sent_to_log_in(answer) else "it asks for no log-in"
    if expected.personal:
        return "it is not open" if is_sent_to_log_in(answer) or answer.status == 403 else None
    if expected.only_reads and answer.wrote:
        return "it changed the database"
    if allowed and writes:
        return None if answer.status < 400 and (answer.wrote or not expected.changes) else "it made no change"
    if allowed:
        return None if answer.status == 200 else "it is not shown"
    if expected.is_api_list:
        return None if answer.status == 200 and not answer.data["results"] else "the list is not empty"
    if viewer in expected.told:
        return None
    return None if answer.status in (403, 404) else "it is not refused"


def viewers_for(expected):
    """Every role, and each further party in a role that the rules treat differently here."""
    if THOROUGH:
        return ANYONE
    first = {}
    for viewer, (_party, role) in VIEWERS.items():
        standing = (viewer in group for group in (expected.who, expected.told, expected.row.seen_by))
        first.setdefault((role, *standing), viewer)
    return [*first.values(), LOGGED_OUT]


def without_echo(answer, expected, body):
    text = answer.whole.replace(answer.url, "")
    if echoed := re.findall(r"\d+", str([body[name] for name in expected.row.in_body])):
        # An id is too short to tell from other numbers.
        return re.sub(r"\d+", "", text) if min(map(len, echoed)) < 18 else re.sub("|".join(echoed), "", text)
    return text


def _role(viewer):
    return VIEWERS[viewer][1] if viewer in VIEWERS else None


def faults(visits, expected):
    compared, insiders = set(), set(map(_role, expected.row.seen_by))
    for viewer in viewers_for(expected):
        answer = ask(visits, viewer, expected, expected.url, expected.body)
        yield viewer, answer, fault(expected, viewer, answer, allowed=viewer in expected.who)
        # A 404 that was like that for nothing is so for all. A 403 may give a row away to any one role: the sample
        # takes each role of which some party sees the row, and one of the others.
        sort = (answer.whole, answer.status != 404 and (THOROUGH or _role(viewer) in insiders) and _role(viewer))
        if viewer not in (*expected.row.seen_by, LOGGED_OUT) and sort not in compared:
            compared.add(sort)
            nothing = ask(visits, viewer, expected, expected.url_of_nothing, expected.body_of_nothing)
            if without_echo(answer, expected, expected.body) != without_echo(
                nothing, expected, expected.body_of_nothing
            ):
                yield viewer, answer, f"a row that does not exist gets another answer, {nothing.status}"

    # The first of those who may, once more with fewer rights.
    viewer, market = expected.who[0], visits.market
    writes = not (expected.personal or expected.only_reads) and (expected.changes or expected.method != "GET")
    rights = {"reader": not writes} | ({"editor": False} if expected.administrators else {})
    for level, allowed in rights.items():
        with undone():
            Membership.objects.filter(pk=market.member[viewer].pk).update(level=level)
            Token.objects.filter(pk=market.token[viewer].pk).update(level=level)
            answer = visits.send(viewer, expected.method, expected.url, expected.body)
        yield level, answer, fault(expected, level, answer, allowed=allowed)


def test_every_route_is_stated_once_for_each_method(market):
    stated = Counter((expected.route, expected.method) for expected in expectations(market))
    there = Counter(routes())
    assert not stated - there
    assert ONLY or not there - stated, f"say under subjects/ who may use {list(there - stated)}"


@pytest.mark.parametrize("subject", TRIED, ids=lambda subject: subject.__name__.split(".")[-1])
def test_every_route_answers_everyone_as_the_rules_say(market, visits, subject):
    wrong = [
        f"{expected.method} {expected.route} as {viewer}: {answer.status}, {what}. {answer.gist}"
        for expected in subject.expectations(market)
        for viewer, answer, what in faults(visits, expected)
        if what
    ]
    assert not wrong, "\n".join(wrong)


def test_the_table_lets_a_regulator_write_nothing_but_its_own_account(market):
    writes = [
        expected
        for expected in expectations(market)
        if expected.method != "GET" and not (expected.personal or expected.only_reads)
    ]
    assert {viewer for expected in writes for viewer in (*expected.who, *expected.told)}.isdisjoint(REGULATORS)
