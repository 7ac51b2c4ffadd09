"""Where a backup is written and read: a file, or `-` for standard output and input."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from django.utils.translation import gettext as _

from flexhub.backup.archive import BLOCK, Reader, is_backup
from foundation.problems import Refused

STREAM = Path("-")


@contextmanager
def destination(path: Path, *, overwrite: bool) -> Iterator[IO[bytes]]:
    """The file gets its name only when it is whole and on the disk. Only its owner can read it."""
    try:
        if path == STREAM:
            _require_no_terminal(sys.stdout)
            yield sys.stdout.buffer
            return
        _require_free(path, overwrite=overwrite)
        descriptor, draft = tempfile.mkstemp(prefix=".flexhub-backup-", suffix=".part", dir=path.parent)
        try:
            with os.fdopen(descriptor, "wb") as file:
                yield file
                file.flush()
                os.fsync(descriptor)
            _name(Path(draft), path, overwrite=overwrite)
        finally:
            Path(draft).unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Refused(
            _("Cannot write to %(file)s: %(cause)s.") % {"file": path, "cause": error.strerror or error}
        ) from error


@contextmanager
def opened(path: Path) -> Iterator[Reader]:
    name = _("Standard input") if path == STREAM else str(path)
    with ExitStack() as stack:
        try:
            if path == STREAM:
                _require_no_terminal(sys.stdin)
            source: IO[bytes] = sys.stdin.buffer if path == STREAM else stack.enter_context(path.open("rb"))
            if not source.seekable():
                # It is read twice: to check it, and to load it.
                copy = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(source, copy, BLOCK)
                source = copy
            reader = Reader(source, name)
        except OSError as error:
            raise Refused(
                _("Cannot read %(file)s: %(cause)s.") % {"file": name, "cause": error.strerror or error}
            ) from error
        yield reader


def _require_no_terminal(stream: IO[str]) -> None:
    if stream.isatty():
        raise Refused(_("A backup cannot pass through a terminal. Name a file, or redirect it."))


def _require_free(path: Path, *, overwrite: bool) -> None:
    if not os.path.lexists(path):
        return
    if path.is_dir():
        raise Refused(_("%s is a folder. Name a file in it.") % path)
    if not overwrite:
        raise Refused(_("%s exists already. Choose another name, or add --overwrite.") % path)
    if path.is_file():
        with path.open("rb") as file:
            if not path.stat().st_size or is_backup(file):
                return
    raise Refused(_("%s is not a FlexHub backup, so it is not overwritten.") % path)


def _name(draft: Path, path: Path, *, overwrite: bool) -> None:
    try:
        # Unlike a rename, this fails if another has taken the name meanwhile.
        path.hardlink_to(draft)
    except OSError:
        # Also on a disk that knows no links.
        _require_free(path, overwrite=overwrite)
        draft.replace(path)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
