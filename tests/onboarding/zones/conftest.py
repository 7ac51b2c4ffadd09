import pytest

from onboarding.requests import kinds
from tests.support.zones import Grid, Waiting


@pytest.fixture
def grid(db, monkeypatch):
    waiting = Waiting()
    monkeypatch.setitem(kinds._kinds(), Waiting.name, waiting)
    return Grid(waiting)
