import pytest

from foundation.bulk import composed
from foundation.lookups import LONG
from registry.models import HeadPoint
from tests.support import factories as make

IDS = list(range(-3, LONG))
EANS = [make.ean(number) for number in range(LONG)]


@pytest.mark.parametrize(("lookup", "values"), [("pk__in", IDS), ("dso__in", IDS), ("ean__in", EANS)])
def test_a_long_list_of_numbers_gives_the_same_statement_without_parameters(db, lookup, values):
    quick, usual = (
        HeadPoint.objects.filter(**{lookup: some}).query.sql_with_params() for some in (values * 2, [*values, None])
    )
    assert (len(quick[1]), len(usual[1])) == (0, len(values))
    assert composed(*quick).replace(" ", "") == composed(*usual).replace(" ", "")


def test_other_text_in_a_long_list_stays_text(db):
    head, other = make.head_point(address="'t Hof 100%"), make.head_point(address="1")
    assert list(HeadPoint.objects.filter(address__in=[*EANS, head.address])) == [head]
    assert list(HeadPoint.objects.exclude(ean__in={*EANS, head.ean})) == [other]
