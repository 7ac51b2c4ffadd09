"""The files of uploads that are not finished: all that a hub keeps outside its database."""

import hashlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from tempfile import TemporaryFile

from django.core.files import File
from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from flexhub.backup import catalog
from flexhub.backup.archive import BLOCK, Reader, Writer, file_member
from foundation.problems import Refused
from registry.uploads.models import Upload


def open_waiting(stack: ExitStack) -> tuple[dict[str, File], list[int]]:
    """The files by location, and the uploads that have none. An open file outlives its deletion by a worker."""
    files: dict[str, File] = {}
    missing = []
    if Upload._meta.db_table in catalog.tables():
        for number, location in Upload.objects.filter(closed_at=None).order_by("pk").values_list("pk", "location"):
            try:
                files[location] = stack.enter_context(default_storage.open(location))
            except FileNotFoundError:
                missing.append(number)
            except OSError as error:
                raise Refused(
                    _("The file of upload %(number)d cannot be read: %(cause)s") % {"number": number, "cause": error}
                ) from error
    return files, missing


def save(archive: Writer, location: str, file: File) -> str:
    """Returns its SHA-256."""
    digest = hashlib.sha256()
    with archive.member(file_member(location)) as write:
        for block in file.chunks(BLOCK):
            digest.update(block)
            write(block)
    return digest.hexdigest()


@contextmanager
def put_back(archive: Reader, files: dict[str, str]) -> Iterator[None]:
    """They go again if the block fails. One that is there already stays: the old hub may have the same data folder."""
    added = []
    try:
        for location, digest in files.items():
            try:
                if _digest(location) != digest:
                    added.append(location)
                    _store(archive, location)
            except OSError as error:
                raise Refused(_("The waiting uploads cannot be stored: %s") % error) from error
        yield
    except BaseException:
        for location in added:
            with suppress(OSError):
                default_storage.delete(location)
        raise


def _digest(location: str) -> str | None:
    if not default_storage.exists(location):
        return None
    digest = hashlib.sha256()
    with default_storage.open(location) as file:
        for block in file.chunks(BLOCK):
            digest.update(block)
    return digest.hexdigest()


def _store(archive: Reader, location: str) -> None:
    with TemporaryFile() as copy:
        copy.writelines(archive.blocks(file_member(location)))
        # What a killed restore left half written.
        default_storage.delete(location)
        default_storage.save(location, File(copy))
