import gc
from types import SimpleNamespace

import pytest
from django.conf import settings
from django.db import transaction
from django.test import override_settings

from flexhub.monitoring import readiness
from foundation.documents import rendering
from registry.uploads.tasks import process_upload
from settlement.tasks import perform_step
from tests.access.market import LittleMarket
from tests.access.subjects import BUILT, hooks
from tests.access.visiting import Visits


@pytest.fixture(scope="package")
def market(django_db_setup, django_db_blocker, tmp_path_factory):
    """It is never committed, so no mail leaves. Documents are printable HTML, because PDFs are slow to render."""
    # Thousands of requests are refused. The real pages for that say the same every time, inside a costly frame.
    brief = tmp_path_factory.mktemp("templates")
    for status in (403, 404):
        (brief / f"{status}.html").write_text("Refused")
    templates = [engine | {"DIRS": [brief]} for engine in settings.TEMPLATES]
    # A session in its cookie saves each request a query.
    hub = override_settings(
        EMAIL_HOST="127.0.0.1",
        MEDIA_ROOT=tmp_path_factory.mktemp("uploads"),
        TEMPLATES=templates,
        SESSION_ENGINE="django.contrib.sessions.backends.signed_cookies",
    )
    with django_db_blocker.unblock(), hub, pytest.MonkeyPatch.context() as patch, transaction.atomic():
        patch.setattr(rendering, "_weasyprint", lambda: None)
        # These tests have no broker.
        patch.setattr(readiness, "parts", lambda: dict.fromkeys(("database", "migrations", "broker"), True))
        for task in (process_upload, perform_step):
            patch.setattr(task, "delay", lambda key: None)
        market = LittleMarket()
        # The ladder's gates would close while these tests run.
        patch.setattr("balancing.shared.declaring.timezone", SimpleNamespace(now=lambda: market.now))
        for build in hooks(BUILT, "build"):
            build(market)
        # As a hub's processes do, or each collection walks through all that the migrations left behind.
        gc.collect()
        gc.freeze()
        thresholds = gc.get_threshold()
        gc.set_threshold(50_000)
        yield market
        gc.set_threshold(*thresholds)
        gc.unfreeze()
        transaction.set_rollback(True)


@pytest.fixture(scope="package")
def visits(market):
    return Visits(market)
