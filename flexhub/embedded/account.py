"""Running a server as `nobody` for root, without opening up any of root's folders."""

import os
import pwd
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from foundation.problems import Refused

OPEN_FILES = Path("/proc/self/fd")


def is_root() -> bool:
    return os.geteuid() == 0


def server_ids() -> tuple[int, int]:
    """The user and group that a server runs as."""
    if not is_root():
        return os.geteuid(), os.getegid()
    try:
        nobody = pwd.getpwnam("nobody")
    except KeyError:
        return 65534, 65534
    return nobody.pw_uid, nobody.pw_gid


def as_server() -> dict[str, Any]:
    """The arguments that make `Popen` switch to the server's user."""
    user, group = server_ids()
    return {"user": user, "group": group, "extra_groups": []} if is_root() else {}


def require_own(folder: Path) -> None:
    """Taking over another user's hub would lock that user out of it."""
    if folder.exists() and (owner := folder.stat().st_uid) not in (os.geteuid(), server_ids()[0]):
        raise Refused(
            _("%(folder)s belongs to another user (number %(owner)d). Run FlexHub as that user, or change its owner.")
            % {"folder": folder, "owner": owner}
        )


def hand_over(folder: Path) -> None:
    """Make a folder the server's alone. A copy or a restored archive arrives with other owners and modes."""
    folder.mkdir(mode=0o700, exist_ok=True)
    folder.chmod(0o700)
    ids = server_ids()
    if folder.stat().st_uid != ids[0]:
        # The top goes last, so that an interrupted hand-over is taken up again.
        for parent, folders, files in os.walk(folder, topdown=False):
            for name in folders + files:
                os.lchown(Path(parent, name), *ids)
        os.chown(folder, *ids)


@contextmanager
def way_into(folder: Path) -> Iterator[tuple[str, list[int]]]:
    """A path by which the server reaches its folder, and the descriptors that it must inherit for that.

    The path of an open descriptor leads straight to the folder, whatever the modes of the folders above it.
    """
    if not is_root():
        yield str(folder), []
        return
    if not OPEN_FILES.is_dir():
        raise Refused(_("On this system the embedded servers cannot run as root. Run FlexHub as an ordinary user."))
    descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    try:
        yield str(OPEN_FILES / str(descriptor)), [descriptor]
    finally:
        os.close(descriptor)


def can_run(program: Path) -> bool:
    return not is_root() or all(path.stat().st_mode & stat.S_IXOTH for path in (program, *program.parents))


def copy_for_server(files: Iterable[Path], source: Path, target: Path) -> None:
    """Copy programs that the server's user cannot reach, keeping their places relative to each other."""
    for file in files:
        if file.is_file():
            copy = target / file.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    for path in (target, *target.rglob("*")):
        path.chmod(0o755)
