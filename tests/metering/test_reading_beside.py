import pytest
from django.utils import translation

from metering.files.spool import Spool
from tests.metering.samples import A

HEADING = "ean,start,net_kw\n"


def test_a_problem_that_the_second_thread_finds_is_in_the_users_language(read):
    content = f"{HEADING}{A},2025-06-17T10:00+02:00,1\n{A},2025-06-17T10:00+02:00,2\n"
    [english] = read(content).problems
    with translation.override("nl"):
        [dutch] = read(content).problems
    assert " has " in english
    assert " heeft " in dutch


@pytest.mark.parametrize("step", ["add", "groups"])
def test_a_failure_in_the_second_thread_ends_the_reading(read, monkeypatch, step):
    def fail(*_arguments):
        raise MemoryError

    monkeypatch.setattr(Spool, step, fail)
    with pytest.raises(MemoryError):
        read(f"{HEADING}{A},2025-06-17T10:00+02:00,1\n")
