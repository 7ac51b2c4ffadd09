"""Fixtures for every test. They need no running service: see also tests/support/environment.py."""

import gc
import os
from contextlib import ExitStack, nullcontext

import hypothesis
import pytest
from django.conf import settings

import flexhub.celery  # noqa: F401  (so that tasks follow the settings)
from flexhub.embedded.postgres import Postgres
from flexhub.processes.storage import migrate
from tests.support.browser import running_chromium, watch_policy
from tests.support.database import empty_database, flush_quickly
from tests.support.hub import CHECKOUT, Hub

hypothesis.settings.register_profile(
    "flexhub", derandomize=True, deadline=None, database=None, suppress_health_check=[hypothesis.HealthCheck.too_slow]
)
hypothesis.settings.load_profile("flexhub")
flush_quickly()


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than there are cores, since the tests that start servers often wait."""
    return (os.cpu_count() or 1) + 1


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment, django_db_blocker):
    """Each pytest process has a server of its own, started when a test first needs the database."""
    server = Postgres(settings.DATA_DIR, durable=False).running() if settings.EMBEDDED_DATABASE else nullcontext()
    with server as running, ExitStack() as stack:
        with django_db_blocker.unblock():
            stack.enter_context(empty_database())
            migrate()
        # As a hub's processes do, or each collection walks through every module.
        gc.collect()
        gc.freeze()
        yield running
        with django_db_blocker.unblock():
            stack.close()


@pytest.fixture(scope="session")
def shared():
    """The folder of cases and real files that may lie beside the checkout."""
    folder = CHECKOUT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("there is no ../shared")
    return folder


@pytest.fixture(scope="module")
def chromium():
    """For one module at a time, so that other tests do not run under Playwright's event loop."""
    with running_chromium() as browser:
        yield browser


@pytest.fixture
def page(chromium):
    # Not Brussels: a page must not show times in the browser's zone.
    with chromium.new_context(viewport={"width": 1360, "height": 900}, locale="en-GB", timezone_id="UTC") as context:
        violations = watch_policy(context)
        yield context.new_page()
    assert not violations, "a page broke the content security policy"


@pytest.fixture
def hub(tmp_path):
    hub = Hub(tmp_path / "hub")
    yield hub
    hub.close()


@pytest.fixture
def quick_hashes(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.fixture
def mail_arrives(settings):
    """As on a hub with a mail server. Nothing is sent, since a test's transaction never commits."""
    settings.EMAIL_HOST = "127.0.0.1"
