"""The `flexhub` command: sets the scene before the settings load, and turns every ending into an exit status."""

import gc
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

from flexhub import __version__
from flexhub.embedded.folders import data_folder
from flexhub.signals import STOP_SIGNALS, raise_on_stop_signals, stop_behind

# An empty hub has no answer to these, so someone who has only run the demo means the demo.
NEED_A_MARKET = ("concordance", "settle", "token")
# Django's start and its queries make objects by the million, and Python's own figure is 700.
OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    raise_on_stop_signals()
    try:
        status = _run(sys.argv[1:])
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes once more on its way out.
        for stream in (sys.stdout, sys.stderr):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        status = 128 + signal.SIGPIPE
    except BaseException as error:
        if not (stop := stop_behind(error)):
            raise
        status = 0 if _runs_until_stopped(sys.argv[1:]) else 128 + stop.number
    # All is done and put away; a late Ctrl-C has nothing left to stop.
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    # Spares Python a last search for garbage among every loaded module.
    gc.freeze()
    sys.exit(status)


def _runs_until_stopped(arguments: list[str]) -> bool:
    """By name, because Ctrl-C may come before the command is loaded."""
    alone = arguments[:1] in (["serve"], ["demo"], ["sftp"], ["web"], ["worker"], ["beat"])
    return alone or arguments[:2] in (["gateway", "broker"], ["gateway", "consume"], ["gateway", "simulate"])


def _run(arguments: list[str]) -> int:
    with suppress(AttributeError):
        # Tables are UTF-8 whatever the locale.
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape")  # type: ignore[union-attr]
    if arguments in (["--version"], ["version"]):
        sys.stdout.write(f"FlexHub {__version__}\n")
        return 0

    _choose_hub(arguments[0] if arguments else "")
    os.environ["DJANGO_SETTINGS_MODULE"] = "flexhub.settings"
    from flexhub.management.launcher import launch

    return launch(arguments)


def _choose_hub(command: str) -> None:
    """The demo lets anyone log in, so it gets a folder of its own, and no other command can be made a demo."""
    os.environ.pop("FLEXHUB_DEMO", None)
    demo = data_folder() / "demo"
    if command == "demo":
        os.environ.update(FLEXHUB_DEMO="1", FLEXHUB_DATA_DIR=str(demo))
    elif (
        command in NEED_A_MARKET and not os.environ.get("DATABASE_URL") and _has_hub(demo) and not _has_hub(demo.parent)
    ):
        sys.stderr.write(f"Using the demo in {demo}, as there is no other hub.\n")
        os.environ["FLEXHUB_DATA_DIR"] = str(demo)


def _has_hub(folder: Path) -> bool:
    """An unreadable folder gets its own message later."""
    return os.path.isdir(folder / "postgres")  # noqa: PTH112  (Path.is_dir raises on one)
