"""Keeps the tests away from any real hub. pytest loads this first, before Django reads its settings."""

import atexit
import gc
import os
import shutil
import tempfile

from flexhub.cli import OBJECTS_BETWEEN_COLLECTIONS

gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)

for name in list(os.environ):
    if name in ("DATABASE_URL", "REDIS_URL") or (name.startswith("FLEXHUB_") and not name.startswith("FLEXHUB_TEST_")):
        del os.environ[name]

os.environ["DJANGO_SETTINGS_MODULE"] = "flexhub.settings"
os.environ["FLEXHUB_DATA_DIR"] = tempfile.mkdtemp(prefix="flexhub-tests-")
atexit.register(shutil.rmtree, os.environ["FLEXHUB_DATA_DIR"], ignore_errors=True)
if server := os.environ.get("FLEXHUB_TEST_DATABASE_URL"):
    os.environ["DATABASE_URL"] = server
