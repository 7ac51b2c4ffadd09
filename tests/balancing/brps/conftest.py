import pytest

from tests.balancing.brps.support import Grid


@pytest.fixture
def grid(db):
    return Grid()
