import os
import subprocess
import sys

import pytest
from django.db import connection

from registry.models import Party
from tests.support import factories as make
from tests.support.browser import find_chromium
from tests.support.hub import CHECKOUT


def test_the_tests_have_a_database_of_their_own(db):
    with connection.cursor() as cursor:
        cursor.execute("SELECT current_database()")
        assert cursor.fetchone()[0].startswith("test_flexhub_")


def test_the_tests_have_a_data_folder_of_their_own(settings):
    assert settings.DATA_DIR.name.startswith("flexhub-tests-")
    assert settings.EMBEDDED_BROKER
    assert os.environ.get("DATABASE_URL") == os.environ.get("FLEXHUB_TEST_DATABASE_URL")


def test_the_tests_leave_the_hub_of_the_environment_alone(tmp_path):
    nowhere = tmp_path / "nowhere"
    ambient = {"FLEXHUB_DATA_DIR": str(nowhere), "DATABASE_URL": f"postgresql:///x?host={nowhere}", "REDIS_URL": "?"}
    test = f"{__file__}::test_the_tests_have_a_data_folder_of_their_own"
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", test]
    done = subprocess.run(command, cwd=CHECKOUT, env=os.environ | ambient, capture_output=True, text=True)
    assert "1 passed" in done.stdout, done.stdout + done.stderr


def test_a_browser_test_can_use_the_live_server_and_the_database(live_server, page):
    assert page.goto(f"{live_server.url}/no-such-page/").status in (200, 404)
    assert make.party("FSP") == Party.objects.get()


@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip.Exception), ("true", pytest.fail.Exception)])
def test_a_missing_browser_is_skipped_except_in_ci(monkeypatch, tmp_path, ci, outcome):
    monkeypatch.setenv("CI", ci)
    monkeypatch.setenv("FLEXHUB_TEST_CHROMIUM", str(tmp_path / "absent"))
    with pytest.raises(outcome, match="Chromium is not installed"):
        find_chromium()
