import pytest

from tests.support import factories as make


@pytest.fixture(autouse=True)
def storage(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return tmp_path / "uploads"


@pytest.fixture
def dso():
    return make.member("DSO").actor
