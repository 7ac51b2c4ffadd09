import pytest
from django.utils import timezone

from tests.balancing.dutch.market import Market


@pytest.fixture
def m(db, monkeypatch, settings, tmp_path):
    """Its `now` is the hub's clock."""
    settings.MEDIA_ROOT = tmp_path
    market = Market()
    monkeypatch.setattr(timezone, "now", lambda: market.now)
    return market
