from django.db.models import Model

from registry.portal.extras import Extra

EXTRAS: dict[type[Model], list[Extra]] = {}
