"""The web application: middleware, templates, static files and log-in."""

ROOT_URLCONF = "flexhub.urls"
STATIC_URL = "static/"
