"""Which parts of balancing this hub offers."""

import os

from django.core.exceptions import ImproperlyConfigured

_PARTS = {"ladder", "dutch", "brps"}
_chosen = set(os.environ.get("FLEXHUB_BALANCING", "").lower().replace(",", " ").split())
if not (_chosen <= _PARTS or _chosen == {"none"}):
    raise ImproperlyConfigured("FLEXHUB_BALANCING must be none, or some of: ladder, dutch, brps.")
BALANCING = _chosen & _PARTS if _chosen else _PARTS
