"""Apps, time, language and history."""

from pathlib import Path

import pghistory

INSTALLED_APPS = [
    "flexhub",
    "balancing",
    "settlement",
    "onboarding",
    "metering",
    "registry",
    "registry.portal",
    "foundation",
    "foundation.history",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "django_filters",
    "django_htmx",
    "django_tables2",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "pghistory",
    "pgtrigger",
    "rest_framework",
]

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
AUTH_USER_MODEL = "registry.User"

TIME_ZONE = "Europe/Brussels"
USE_TZ = True
LANGUAGE_CODE = "en"
LOCALE_PATHS = [Path(__file__).resolve().parents[1] / "locale"]
LANGUAGES = [("en", "English"), ("nl", "Nederlands"), ("fr", "Français")]

PGHISTORY_BASE_MODEL = "foundation.history.models.Event"
# An action's versions are found through its batches.
PGHISTORY_CONTEXT_FIELD = pghistory.ContextForeignKey(null=False, db_index=False)
# The register as it was known at an earlier moment is joined along these. Null makes those outer joins, which
# keep a version whose related row is gone.
PGHISTORY_FOREIGN_KEY_FIELD = pghistory.ForeignKey(db_index=True, null=True)
PGHISTORY_OBJ_FIELD = pghistory.ObjForeignKey(db_index=True, null=False)
