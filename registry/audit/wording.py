"""A version's values in people's words."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.conf import settings
from django.contrib.postgres.fields import ArrayField, DateRangeField
from django.db.models import Field, Model
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.periods import last_day_of

# What each related row that the reader may see is called, by model and key.
Names = Mapping[tuple[type[Model], Any], str]
_LONGEST_LIST = 12


def is_technical(field: Field) -> bool:
    """Nobody gave it a name for people to read."""
    return not field.is_relation and field._verbose_name is None  # type: ignore[attr-defined]


def hidden() -> str:
    return _("Not shown")


def worded(field: Field, version: Any, names: Names) -> Iterator[tuple[str, Any, str]]:
    """Label, value and words for a field. A period reads as two. Without a version, all is empty."""
    value = getattr(version, field.attname, None)
    if isinstance(field, DateRangeField):
        days = (value.lower, last_day_of(value)) if value else (None, None)
        for label, day in zip((_("First day"), _("Last day")), days, strict=True):
            yield label, day, formats.day(day) if day else ""
    elif related := field.related_model:
        name = field._verbose_name or related._meta.verbose_name  # type: ignore[attr-defined]
        yield capfirst(str(name)), value, "" if value is None else names.get((related, value), hidden())
    else:
        yield capfirst(str(field.verbose_name)), value, _words(field, value)


def _words(field: Field, value: Any) -> str:
    if value is None or value == "":
        return ""
    if isinstance(field, ArrayField):
        more = ["…"] if len(value) > _LONGEST_LIST else []
        return ", ".join([_words(field.base_field, each) for each in value[:_LONGEST_LIST]] + more)
    if field.choices:
        return str(dict(field.flatchoices).get(value, value))
    match value:
        case str() if field.name == "language":
            return str(dict(settings.LANGUAGES).get(value, value))
        case bool():
            return _("Yes") if value else _("No")
        case int() if field.name.endswith("_w"):
            return formats.kw(value)
        case int() if field.name.endswith("_va"):
            return f"{formats.number(Decimal(value).scaleb(-3), 3)}{formats.BEFORE_UNIT}kVA"
        case int() if field.name.endswith("_cents"):
            return f"{formats.number(Decimal(value).scaleb(-2), 2)}{formats.BEFORE_UNIT}€"
        case Decimal():
            return formats.number(value, field.decimal_places)  # type: ignore[attr-defined]
        case datetime():
            return formats.moment(value)
        case date():
            return formats.day(value)
    return str(value)
