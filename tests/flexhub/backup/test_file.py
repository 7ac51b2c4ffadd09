"""The file itself, without a database."""

import errno
import hashlib
import io
import random
import stat
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from flexhub.backup import archive, schema
from flexhub.backup.places import destination, opened
from foundation.problems import Refused
from tests.support.backups import read, repacked

GOOD = Path(__file__).with_name("format-1.backup").read_bytes()


def test_a_backup_is_a_zip_file_that_ends_in_its_checksum():
    content = repacked(GOOD)
    assert content[-64:].decode() == hashlib.sha256(content[:-64]).hexdigest()
    with zipfile.ZipFile(io.BytesIO(content)) as unpacked:
        assert unpacked.testzip() is None
        assert unpacked.read("flexhub-backup") == b"1\n"


@pytest.mark.parametrize("size", [0, 1, archive.BLOCK, 3 * archive.BLOCK + 7])
def test_a_member_of_any_size_comes_back_in_blocks(size):
    content, target = random.Random(size).randbytes(size), io.BytesIO()
    writer = archive.Writer(target)
    with writer.member("member") as write:
        for start in range(0, size, 2**16):
            write(content[start : start + 2**16])
    writer.finish(read(GOOD).manifest())
    blocks = list(read(target.getvalue()).blocks("member"))
    assert b"".join(blocks) == content
    assert all(len(block) <= archive.BLOCK for block in blocks)


def test_any_cut_changed_or_added_byte_is_refused():
    chance = random.Random(1)
    for place in (44, 45, len(GOOD) - 65, len(GOOD) - 64, len(GOOD) - 1, *chance.sample(range(44, len(GOOD)), 200)):
        changed = GOOD[:place] + bytes([GOOD[place] ^ 1 << chance.randrange(8)]) + GOOD[place + 1 :]
        for content in (GOOD[:place], changed, GOOD[:place] + b"\n" + GOOD[place:]):
            with pytest.raises(Refused, match=r"hub\.backup is cut short or damaged"):
                read(content)


def test_another_kind_of_file_is_refused():
    other = io.BytesIO()
    with zipfile.ZipFile(other, "w") as packed:
        packed.writestr("manifest.json", "{}")
    for content in (b"", b"PK", b"PGDMP" + bytes(200), other.getvalue()):
        with pytest.raises(Refused, match="is not a FlexHub backup"):
            read(content)


def test_a_backup_that_was_not_finished_is_refused():
    target = io.BytesIO()
    archive.Writer(target).abandon()
    with pytest.raises(Refused, match="cut short"):
        read(target.getvalue())


def test_a_backup_of_a_newer_release_is_refused(monkeypatch):
    manifest = read(GOOD).manifest()
    schema.require_known(manifest)
    with pytest.raises(Refused, match=r"made by FlexHub 99\.0\.0, and this is"):
        schema.require_known(replace(manifest, release="99.0.0"))
    with pytest.raises(Refused, match=r"newer FlexHub, which has the migration registry\.9999_later"):
        schema.require_known(replace(manifest, migrations=[*manifest.migrations, ("registry", "9999_later")]))
    with monkeypatch.context() as later:
        later.setattr(archive, "FORMAT", archive.FORMAT + 1)
        content = repacked(GOOD)
    with pytest.raises(Refused, match="backup format 2, of a newer FlexHub"):
        read(content)


def write(path, content=GOOD, *, overwrite=False, meanwhile=lambda: None):
    with destination(path, overwrite=overwrite) as file:
        file.write(content)
        meanwhile()


def test_a_backup_appears_whole_and_for_its_owner_alone(tmp_path):
    path, seen = tmp_path / "hub.backup", []
    write(path, meanwhile=lambda: seen.extend(tmp_path.iterdir()))
    assert [one.suffix for one in seen] == [".part"]
    assert list(tmp_path.iterdir()) == [path]
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (GOOD, 0o600)


def test_a_full_disk_leaves_the_earlier_backup_and_nothing_else(tmp_path):
    def fill_the_disk():
        raise OSError(errno.ENOSPC, "No space left on device")

    write(path := tmp_path / "hub.backup")
    with pytest.raises(Refused, match=r"Cannot write to .*hub\.backup: No space left"):
        write(path, b"half", overwrite=True, meanwhile=fill_the_disk)
    assert [one.read_bytes() for one in tmp_path.iterdir()] == [GOOD]


def test_only_a_backup_is_overwritten_and_only_on_request(tmp_path):
    path, notes = tmp_path / "hub.backup", tmp_path / "notes.txt"
    with pytest.raises(Refused, match="exists already"):
        write(path, b"late", meanwhile=lambda: path.write_bytes(GOOD))
    with pytest.raises(Refused, match="exists already"):
        write(path, b"again")
    assert path.read_bytes() == GOOD
    write(path, b"newer", overwrite=True)
    assert path.read_bytes() == b"newer"
    notes.write_text("mine")
    with pytest.raises(Refused, match="not a FlexHub backup, so it is not overwritten"):
        write(notes, overwrite=True)
    assert sorted(tmp_path.iterdir()) == [path, notes]


def test_a_place_that_cannot_be_used_is_named(tmp_path):
    with pytest.raises(Refused, match="is a folder"):
        write(tmp_path, overwrite=True)
    with pytest.raises(Refused, match=r"Cannot write to .*nowhere/hub\.backup: No such file"):
        write(tmp_path / "nowhere" / "hub.backup")
    for path in (tmp_path, tmp_path / "missing"):
        with pytest.raises(Refused, match=f"Cannot read {path}: "), opened(path):
            pass
