import pytest

from onboarding.requests import kinds
from tests.support.requests import Desk, Plain


@pytest.fixture
def desk(db, monkeypatch):
    kind = Plain()
    monkeypatch.setitem(kinds._kinds(), kind.name, kind)
    return Desk(kind)
