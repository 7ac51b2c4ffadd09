import pytest
from django.utils import timezone

from tests.support.unified import NOW, lv_market


@pytest.fixture
def market(db, monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: NOW)
    return lv_market()
