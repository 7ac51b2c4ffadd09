import pytest

from tests.support.path import DAY, Site, set_clock


@pytest.fixture
def site(db, monkeypatch):
    set_clock(monkeypatch, DAY)
    return Site()
