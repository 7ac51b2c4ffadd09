"""Apps, time, language and history."""

import pghistory

INSTALLED_APPS = [
    "flexhub",
    "settlement",
    "metering",
    "registry",
    "foundation",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_filters",
    "django_htmx",
    "django_tables2",
    "heroicons",
    "pghistory",
    "pgtrigger",
]

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TIME_ZONE = "Europe/Brussels"
USE_TZ = True
LANGUAGE_CODE = "en"

PGHISTORY_APPEND_ONLY = True
# One trigger call per statement keeps the load of a million rows quick.
PGHISTORY_LEVEL = pghistory.Statement
PGHISTORY_DEFAULT_TRACKERS = (pghistory.InsertEvent(), pghistory.UpdateEvent(), pghistory.DeleteEvent())
