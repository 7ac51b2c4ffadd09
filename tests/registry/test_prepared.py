"""A prepared query gives what the plain one gives, for whoever asks."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from foundation.prepared import Prepared
from registry.models import HeadPoint, Party, Service
from registry.prepared import prepared_for_actors
from tests.support import factories as make

pytestmark = pytest.mark.django_db


def counted(build):
    def counting(*choices, **keys):
        counting.calls += 1
        return build(*choices, **keys)

    counting.calls = 0
    return counting


def test_it_is_built_once_and_reads_afresh_with_each_calls_keys():
    build = counted(lambda *, keys: Party.objects.filter(pk__in=keys, name__contains="100%").order_by("pk"))
    parties, (a, b) = Prepared(build), [make.party("FSP", name=f"100% {name}") for name in "ab"]
    assert [parties(keys=keys) for keys in ([a.pk], {b.pk, a.pk}, [])] == [[a], [a, b], []]
    Party.objects.filter(pk=a.pk).update(name="Other")
    assert (parties(keys=[a.pk, b.pk]), build.calls) == ([b], 1)


def test_a_key_can_only_be_a_whole_number():
    with pytest.raises(ValueError, match="format code"):
        Prepared(lambda *, keys: Party.objects.filter(pk__in=keys))(keys=["1) OR (1=1"])


def test_parties_share_a_statement_but_each_sees_only_its_own_rows(django_assert_num_queries):
    build = counted(lambda actor: Service.visible_to(actor).select_related("fsp").order_by("pk"))
    services, (one, other) = prepared_for_actors(build), [make.service() for _ in range(2)]
    for own in (one, other, one):
        with django_assert_num_queries(1):
            assert [(row, row.fsp) for row in services(make.actor("FSP", own.fsp))] == [(own, own.fsp)]
    assert build.calls == 1
    assert services(make.actor("BRP")) == []


def test_each_regulator_sees_its_own_region():
    heads = prepared_for_actors(
        lambda actor: HeadPoint.visible_to(actor).order_by("pk").values_list("region", flat=True)
    )
    for region in ("Flanders", "Wallonia"):
        make.head_point(region=region)
    seen = [heads(make.actor("regulator", make.party("regulator", region=r))) for r in ("Flanders", "Wallonia", "")]
    assert seen == [["Flanders"], ["Wallonia"], ["Flanders", "Wallonia"]]


def test_a_query_that_reads_the_database_while_it_is_built_is_built_each_time():
    named_alike = prepared_for_actors(lambda actor: Party.objects.filter(name=actor.party.name))
    for party in [make.party("FSP", name=name) for name in "ab"]:
        assert named_alike(make.actor("FSP", party)) == [party]


@pytest.mark.django_db(transaction=True)
def test_threads_do_not_get_each_others_rows():
    party_of = Prepared(lambda *, key: Party.objects.filter(pk=key))

    def ask(party):
        try:
            return all(party_of(key=party.pk) == [party] for _ in range(50))
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as threads:
        assert all(threads.map(ask, [make.party("FSP") for _ in range(4)]))
