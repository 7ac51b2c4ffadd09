"""Finds the files of a market folder."""

import difflib
import re
from dataclasses import dataclass, field
from pathlib import Path

from django.utils.translation import gettext as _

from flexhub.market.layout import METER_FOLDER, TABLES
from foundation.problems import Problems, Refused
from foundation.tables import TABLE_SUFFIXES

_LITTER = ("thumbs.db", "desktop.ini", "__macosx")
_NOTES = re.compile(r"(readme|licen[cs]e)(\.\w+)?", re.IGNORECASE)


@dataclass
class MarketFolder:
    tables: dict[str, Path] = field(default_factory=dict)
    meter_files: list[tuple[Path, str]] = field(default_factory=list)  # each with the name to show
    ignored: list[str] = field(default_factory=list)


def open_folder(folder: Path, problems: Problems) -> MarketFolder:
    found = MarketFolder()
    try:
        for path in _entries(folder):
            _place(path, found, problems)
    except OSError as error:
        raise Refused(
            _("%(folder)s cannot be read as a folder: %(cause)s.") % {"folder": error.filename, "cause": error.strerror}
        ) from error
    if not (found.tables or found.meter_files or len(problems)):
        raise Refused(
            _("%(folder)s holds no market. Expected a meter folder, or CSV or XLSX files named: %(tables)s.")
            % {"folder": folder, "tables": ", ".join(TABLES)}
        )
    return found


def _entries(folder: Path) -> list[Path]:
    """Without what editors and operating systems leave behind."""
    return sorted(
        path
        for path in folder.iterdir()
        if not (path.name.startswith((".", "~$")) or path.name.lower() in _LITTER or _NOTES.fullmatch(path.name))
    )


def _files_below(folder: Path, seen: set[Path]) -> list[Path]:
    if folder.resolve() in seen:  # a link back up
        return []
    seen.add(folder.resolve())
    return [file for path in _entries(folder) for file in (_files_below(path, seen) if path.is_dir() else [path])]


def _place(path: Path, found: MarketFolder, problems: Problems) -> None:
    name = re.sub(r"[\s-]+", "_", path.stem.strip().lower())
    if name == METER_FOLDER and path.is_dir():
        found.meter_files += [(file, str(file.relative_to(path.parent))) for file in _files_below(path, set())]
    elif name in found.tables and path.suffix.lower() in TABLE_SUFFIXES:
        problems.add(_("%s holds the same table. Keep one of them.") % found.tables[name].name, file=path.name)
    elif name in TABLES and path.suffix.lower() in TABLE_SUFFIXES:
        found.tables[name] = path
    elif near := difflib.get_close_matches(name, [*TABLES, METER_FOLDER], n=1, cutoff=0.8):
        # Passing over a misspelt table would settle the month without it.
        expected = f"{METER_FOLDER}/" if near[0] == METER_FOLDER else f"{near[0]}.csv / {near[0]}.xlsx"
        problems.add(_("This looks like it was meant as %s. Rename it, or move it away.") % expected, file=path.name)
    else:
        found.ignored.append(path.name)
