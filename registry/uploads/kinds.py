"""What a kind of upload declares. An app lists its kinds as `KINDS` in its `upload_kinds` module."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.utils import timezone

from foundation.pages.parts import Action, Figure, Part, Text
from foundation.problems import Problem, Problems
from foundation.tables import Column
from foundation.tables.limits import MB
from registry.access import Actor
from registry.portal.menu import contributions
from registry.terms import Role

if TYPE_CHECKING:
    from registry.portal.views import Page
    from registry.uploads.models import Upload

PREVIEW_ROWS = 10


class Effect(StrEnum):
    NEW = "new"
    CHANGED = "changed"
    UNCHANGED = "unchanged"


@dataclass(frozen=True)
class Job:
    """One pass over a file. A trial is rolled back, so it may skip writes that its checks do not need."""

    actor: Actor
    path: Path
    name: str
    trial: bool
    problems: Problems
    progress: Callable[[int, int], None]  # done, total
    clock: Callable[[], datetime] = timezone.now


@dataclass(frozen=True)
class PreviewRow:
    row: int
    effect: Effect
    values: dict[str, str]


@dataclass(frozen=True)
class Outcome:
    """`basis` sums up the stored data that the file touches. If that differs on confirmation, nothing is stored."""

    counts: Mapping[Effect, int] = field(default_factory=dict)
    preview: Sequence[PreviewRow] = ()
    remarks: Sequence[Problem] = ()
    basis: str = ""
    # What else was understood, as JSON, for the API and for the kind's `answers`.
    details: Mapping[str, Any] = field(default_factory=dict)
    # For a kind whose rows stand alone: what is wrong with those that are left out, while the others go on.
    rejections: Sequence[Problem] = ()
    # Stores more of what was found. It runs after any rollback, and is told whether the rows were stored.
    keep: Callable[["Upload", bool], None] | None = None


class RowAnswers:
    """What an upload's page shows for a kind that answers each row, in place of the usual counts and preview."""

    def actions(self, upload: "Upload") -> Iterable[Action]:
        return ()

    def figures(self, upload: "Upload") -> Iterable[Figure]:
        return ()

    def sections(self, page: "Page", upload: "Upload") -> Iterable[Part]:
        return ()


@dataclass(frozen=True)
class Kind:
    """`store` both checks and applies, in a transaction that is kept only for a confirmed file with no problems."""

    name: str
    label: Text
    intro: Text
    roles: Collection[Role]
    columns: Sequence[Column]
    hints: Mapping[str, Text]  # what each column holds
    action: str  # for the audit trail, marked with gettext_noop
    store: Callable[[Job], Outcome]
    shown_at: str  # the URL name of the page that shows what was stored
    max_bytes: int = 200 * MB
    takes_zip: bool = False
    has_several_tables: bool = False  # so an error names its file
    answers: RowAnswers | None = None


def kinds() -> dict[str, Kind]:
    return {kind.name: kind for some in contributions("upload_kinds", "KINDS") for kind in some}


def kinds_for(role: Role) -> dict[str, Kind]:
    return {name: kind for name, kind in kinds().items() if role in kind.roles}
