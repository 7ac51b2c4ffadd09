"""What a model says about who may know its past."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q

from registry.terms import Role


@dataclass(frozen=True)
class Past:
    """How much of the history of its visible rows a role may know.

    A model gives these from a class method `past_grants(actor) -> PastGrants`. For a role that it leaves out, an FSP,
    supplier or BRP gets the past of rows that are its own or open to all, and any other role that of all it sees.

    `versions` narrows the moments. A version has the row's fields, and `pgh_created_at` for when it was stored.
    `without` names the fields to withhold. `private` names those that it knows only in the versions whose columns
    have the values in `ours`.
    """

    versions: Q = field(default_factory=Q)
    without: Collection[str] = ()
    private: Collection[str] = ()
    ours: Mapping[str, Any] = field(default_factory=dict)


PastGrants = dict[Role, Past]
