import pytest

from tests.support.onboarding import setting


@pytest.fixture
def market(db):
    return setting()
