"""Check constraints that many tables need."""

from collections.abc import Iterable

from django.db import models


def among(name: str, field: str, values: Iterable[str]) -> models.CheckConstraint:
    return models.CheckConstraint(name=name, condition=models.Q(**{f"{field}__in": [str(value) for value in values]}))


def digits(name: str, field: str, count: int, *, or_empty: bool = False) -> models.CheckConstraint:
    pattern = f"^([0-9]{{{count}}}){'?' if or_empty else ''}$"
    return models.CheckConstraint(name=name, condition=models.Q(**{f"{field}__regex": pattern}))
