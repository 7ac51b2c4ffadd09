"""The data folder, the database, the broker and the secret key. Loading these creates nothing on disk."""

import os
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import SimpleLazyObject
from psycopg import ProgrammingError
from psycopg.conninfo import conninfo_to_dict

from flexhub.embedded import folders

# Nothing here multiplies matrices of floats, and the threads that NumPy starts for that slow every start.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

DATA_DIR = folders.data_folder()
# Files that wait for a worker.
MEDIA_ROOT = DATA_DIR / "files"
FILE_UPLOAD_PERMISSIONS, FILE_UPLOAD_DIRECTORY_PERMISSIONS = 0o600, 0o700
DEMO = os.environ.get("FLEXHUB_DEMO") == "1"

SECRET_KEY = os.environ.get("FLEXHUB_SECRET_KEY") or SimpleLazyObject(lambda: folders.stored_secret_key(DATA_DIR))


def _database(url: str) -> dict[str, Any]:
    """Read by libpq itself, so that every address that psql takes works here."""
    try:
        address: dict[str, Any] = conninfo_to_dict(url) if url else folders.postgres_address(DATA_DIR)
    except ProgrammingError:
        # libpq's own message may quote the password.
        address = {}
    if not address.get("dbname"):
        raise ImproperlyConfigured("DATABASE_URL must look like postgresql://USER:PASSWORD@HOST:PORT/DATABASE.")
    names = {"NAME": "dbname", "USER": "user", "PASSWORD": "password", "HOST": "host", "PORT": "port"}
    return {
        "ENGINE": "django.db.backends.postgresql",
        **{name: address.pop(keyword, "") for name, keyword in names.items()},
        "OPTIONS": {"connect_timeout": 10, **address},
    }


def _broker(url: str) -> str:
    url = url or f"unix://{folders.valkey_socket(DATA_DIR)}"
    if url.startswith("unix://"):
        return url.replace("unix", "redis+socket", 1).replace("?db=", "?virtual_host=")
    if not url.startswith(("redis://", "rediss://")):
        raise ImproperlyConfigured("REDIS_URL must start with redis://, rediss:// or unix://.")
    if url.startswith("rediss://") and "ssl_cert_reqs=" not in url:
        # Left to itself, Celery would accept any certificate.
        return f"{url}{'&' if '?' in url else '?'}ssl_cert_reqs=required"
    return url


EMBEDDED_DATABASE = not os.environ.get("DATABASE_URL")
DATABASES = {"default": _database(os.environ.get("DATABASE_URL", ""))}
if EMBEDDED_DATABASE:
    # These are meant for some other server, and libpq would apply them to ours.
    for _name in [name for name in os.environ if name.startswith("PG")]:
        del os.environ[_name]

EMBEDDED_BROKER = not os.environ.get("REDIS_URL")
CELERY_BROKER_URL = _broker(os.environ.get("REDIS_URL", ""))
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 10}
# A task leaves the queue only when it is done, so every task must be safe to repeat.
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_REJECT_ON_WORKER_LOST = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = True
# Results and progress are kept in the database.
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_SERIALIZER = "json"
CELERY_ACCEPT_CONTENT = ["json"]
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
