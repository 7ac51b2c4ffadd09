"""The web application: its address, middleware, templates, static files and cookies."""

import os

from django.contrib.messages import constants as messages
from django.utils.translation import gettext_lazy as _

from flexhub.settings.reading import web_address, whole_number
from flexhub.settings.services import DEMO

ROOT_URLCONF = "flexhub.urls"
BASE_URL = os.environ.get("FLEXHUB_BASE_URL", "").strip() or "http://127.0.0.1:8000"
ALLOWED_HOSTS = os.environ.get("FLEXHUB_ALLOWED_HOSTS", "").replace(",", " ").split() or [
    "localhost",
    "127.0.0.1",
    "[::1]",
]
_base = web_address("FLEXHUB_BASE_URL", BASE_URL, with_path=False)
if os.environ.get("FLEXHUB_BASE_URL"):
    ALLOWED_HOSTS.append(f"[{_base.hostname}]" if "[" in _base.netloc else str(_base.hostname))

MIDDLEWARE = [
    "flexhub.monitoring.middleware.ObserveRequests",
    "django.middleware.security.SecurityMiddleware",
    "flexhub.guards.policy.ContentSecurityPolicy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "flexhub.guards.bodies.LimitBodies",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "registry.portal.middleware.LoginRequiredMiddleware",
    "registry.portal.middleware.ActorMiddleware",
    "registry.portal.middleware.SecondFactorMiddleware",
    "flexhub.guards.rate.LimitRate",
]

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'none'"],
        "script-src": ["'self'"],
        "style-src": ["'self'"],
        # The second factor's QR code, and the icons in style sheets.
        "img-src": ["'self'", "data:"],
        "connect-src": ["'self'"],
        "form-action": ["'self'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
    }
}
# For each token, person or address. Zero lifts the limit.
REQUESTS_PER_MINUTE = whole_number("FLEXHUB_REQUESTS_PER_MINUTE", 15_000)

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "registry.portal.context.frame",
            ]
        },
    }
]
FORM_RENDERER = "foundation.pages.forms.Renderer"
FILTERS_EMPTY_CHOICE_LABEL = _("All")
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"
MESSAGE_TAGS = {messages.INFO: "neutral", messages.SUCCESS: "good", messages.WARNING: "warning", messages.ERROR: "bad"}

# Served from the packages themselves, so there is nothing to collect.
STATIC_URL = "static/"
WHITENOISE_USE_FINDERS = True
WHITENOISE_AUTOREFRESH = False

# Browsers share cookies between the ports of a host, where a demo may run beside a real hub.
_COOKIE = "flexhub_demo" if DEMO else "flexhub"
SESSION_COOKIE_NAME = f"{_COOKIE}_session"
CSRF_COOKIE_NAME = f"{_COOKIE}_csrf"
LANGUAGE_COOKIE_NAME = f"{_COOKIE}_language"
CSRF_COOKIE_HTTPONLY = True
SESSION_COOKIE_AGE = 12 * 3600

if os.environ.get("FLEXHUB_BEHIND_HTTPS_PROXY") == "1":
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    # Or everyone would share the proxy's log-in attempts.
    ALLAUTH_TRUSTED_PROXY_COUNT = 1

# Allauth counts attempts in the cache, so every process must share it, and a flood of keys must not empty it.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "portal_cache",
        "OPTIONS": {"MAX_ENTRIES": 20_000},
    },
    "process": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "OPTIONS": {"MAX_ENTRIES": 20_000}},
}
