"""An upload's errors and remarks: kept in full, and grouped by cause."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Count, Min, QuerySet, Window
from django.db.models.functions import RowNumber

from foundation.problems import Problem
from registry.uploads.kinds import kinds
from registry.uploads.models import Finding, Upload

_VALUES = re.compile(r"(?<!\w)['\"“«].*['\"”»](?!\w)|\S*\d\S*")
_CAUSES_SHOWN = 50
_ROWS_SHOWN = 8


def replace_findings(upload: Upload, found: Sequence[Problem], *, are_errors: bool) -> None:
    upload.findings.all().delete()
    several = kinds()[upload.kind].has_several_tables

    def file_of(problem: Problem) -> str:
        return problem.file if several and problem.file != upload.name else ""

    causes: dict[tuple[str, str], int] = {}
    findings = [
        Finding(
            upload=upload,
            is_error=are_errors,
            file=file_of(each),
            row=each.row,
            column=each.column,
            message=each.message,
            cause=causes.setdefault((each.column, _VALUES.sub("", each.message)), len(causes)),
        )
        for each in sorted(found, key=lambda each: (file_of(each), each.row or 0))
    ]
    Finding.objects.bulk_create(findings, batch_size=5000)


@dataclass(frozen=True)
class Cause:
    column: str
    message: str  # that of its first row
    count: int
    first_rows: list[int]  # in `file`
    file: str = ""


def by_cause(errors: QuerySet[Finding]) -> list[Cause]:
    """The commonest first."""
    grouped = errors.values("cause").annotate(count=Count("pk"), first=Min("pk")).order_by("-count", "first")
    counts = {group["cause"]: group["count"] for group in grouped[:_CAUSES_SHOWN]}
    placed = errors.filter(cause__in=counts).annotate(place=Window(RowNumber(), partition_by="cause", order_by="pk"))
    first: dict[int, list[Finding]] = {cause: [] for cause in counts}
    for finding in placed.filter(place__lte=_ROWS_SHOWN).order_by("pk"):
        first[finding.cause].append(finding)
    return [
        Cause(
            some[0].column,
            some[0].message,
            counts[cause],
            [one.row for one in some if one.row and one.file == some[0].file],
            some[0].file,
        )
        for cause, some in first.items()
    ]
