import pytest

from foundation.documents import rendering
from tests.support.agreements import Parties

_weasyprint = rendering._weasyprint


@pytest.fixture(autouse=True)
def without_pango(monkeypatch):
    """Rendering is slow, so only the tests that ask for `pdfs` do it."""
    monkeypatch.setattr(rendering, "_weasyprint", lambda: None)


@pytest.fixture
def pdfs(without_pango, monkeypatch):
    if _weasyprint() is None:
        pytest.skip("Pango is not installed")
    monkeypatch.setattr(rendering, "_weasyprint", _weasyprint)


@pytest.fixture
def market(db):
    return Parties()
