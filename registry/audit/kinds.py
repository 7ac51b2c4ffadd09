"""The tracked models, and how their rows lead to a point or a party."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from django.apps import apps
from django.db.models import Field, ForeignKey, Model, QuerySet
from django.utils.text import camel_case_to_spaces, capfirst, slugify

from foundation.history.models import Batch
from registry.access import Guarded
from registry.models import HeadPoint, Party


@dataclass(frozen=True)
class Kind:
    model: type[Guarded]

    @property
    def name(self) -> str:
        """As in the API, such as `head-point`."""
        return slugify(camel_case_to_spaces(self.model.__name__))

    @property
    def label(self) -> str:
        return capfirst(str(self.model._meta.verbose_name))

    @property
    def versions(self) -> Any:
        """The model that holds each row as it stood after each change, or before its removal."""
        return self.model.pgh_event_model  # type: ignore[attr-defined]

    def removed_keys(self) -> QuerySet[Any]:
        return self.versions.objects.filter(pgh_label="delete").values("pgh_obj")

    def batches(self) -> QuerySet[Batch]:
        return Batch.objects.filter(table_name=self.model._meta.db_table)

    @cached_property
    def fields(self) -> list[Field]:
        kept = {field.name for field in self.versions._meta.fields}
        return [field for field in self.model._meta.fields if field.name in kept and not field.primary_key]

    @cached_property
    def party_paths(self) -> list[str]:
        """The lookups of the parties named by a row, or by a row that it refers to."""
        return [path for path, model in _reached(self.fields, 2) if model is Party]

    @cached_property
    def head_point_prefixes(self) -> list[str]:
        return self._prefixes(lambda model: model is HeadPoint)

    @cached_property
    def ean_paths(self) -> list[str]:
        own = self._prefixes(lambda model: any(field.name == "ean" for field in model._meta.fields))
        return [f"{prefix}ean" for prefix in own] + [f"{prefix}injection_ean" for prefix in self.head_point_prefixes]

    def _prefixes(self, wanted: Any) -> list[str]:
        reached = [("", self.model), *((f"{path}__", model) for path, model in _reached(self.fields, 3))]
        return [prefix for prefix, model in reached if wanted(model)]


def _reached(fields: Any, depth: int) -> Iterator[tuple[str, type[Model]]]:
    for field in fields:
        if isinstance(field, ForeignKey):
            yield field.name, field.related_model
            if depth > 1:
                for path, model in _reached(field.related_model._meta.fields, depth - 1):
                    yield f"{field.name}__{path}", model


@cache
def kinds() -> dict[type[Model], Kind]:
    tracked = [model for model in apps.get_models() if hasattr(model, "pgh_event_models")]
    return {model: Kind(model) for model in tracked if issubclass(model, Guarded)}
