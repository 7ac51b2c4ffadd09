"""Makes `__in` quick for long lists of ids or EANs. The statement that PostgreSQL gets is the same.

Django and psycopg spend about ten function calls on each parameter. Plain numbers need no escaping, so these are
written into the statement at once.
"""

from collections.abc import Collection
from typing import Any

from django.db import models
from django.db.models.fields.related_lookups import RelatedIn
from django.db.models.lookups import In

LONG = 50


def _literals(values: Any, field: Any) -> str:
    """Empty unless they are many, and all are whole numbers for a column of those, or strings of digits for text."""
    if isinstance(values, models.QuerySet | str) or not isinstance(values, Collection) or len(values) < LONG:
        return ""
    types = set(map(type, values))
    if types == {int} and isinstance(field, models.IntegerField):
        return ", ".join(map(str, dict.fromkeys(values)))
    if types == {str} and isinstance(field, models.CharField) and (joined := "".join(values)).isascii():
        return "'" + "', '".join(dict.fromkeys(values)) + "'" if joined.isdigit() else ""
    return ""


@models.IntegerField.register_lookup
@models.CharField.register_lookup
class _QuickIn(In):
    _written = ""

    def get_prep_lookup(self) -> Any:
        field = getattr(self.lhs, "output_field", None)
        self._written = _literals(self.rhs, getattr(field, "target_field", field))
        return list(self.rhs) if self._written else super().get_prep_lookup()

    def process_rhs(self, compiler: Any, connection: Any) -> Any:
        return (f"({self._written})", []) if self._written else super().process_rhs(compiler, connection)


@models.ForeignKey.register_lookup
class _QuickRelatedIn(_QuickIn, RelatedIn):
    pass
