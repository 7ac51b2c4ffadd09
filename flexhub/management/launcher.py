"""Finds a command, reads its arguments, provides the database that it needs, and runs it."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from difflib import get_close_matches
from typing import Any

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import BaseCommand, CommandError, get_commands, load_command_class
from django.db import OperationalError
from django.utils.translation import gettext as _

from flexhub.signals import stop_behind
from foundation.commands import HubCommand
from foundation.problems import Refused

DONE, REFUSED, WRONG_USAGE = 0, 1, 2

# Of Django's own commands, those that need no database, and those that must find it as it is.
WITHOUT_DATABASE = {
    "check",
    "collectstatic",
    "compilemessages",
    "diffsettings",
    "findstatic",
    "makemessages",
    "sendtestemail",
    "startapp",
    "startproject",
}
WITHOUT_MIGRATING = {
    "dbshell",
    "makemigrations",
    "migrate",
    "optimizemigration",
    "showmigrations",
    "sqlmigrate",
    "squashmigrations",
}


def launch(arguments: list[str]) -> int:
    try:
        django.setup()
    except ImproperlyConfigured as error:
        return _fail(str(error))

    match arguments:
        case [] | ["help" | "--help" | "-h"]:
            sys.stdout.write(_overview())
            return DONE
        case ["help", name, *rest]:
            arguments = [name, *rest, "--help"]

    name, *rest = arguments
    if (module := name.replace("-", "_")) not in get_commands():
        return _fail(_unknown(name), WRONG_USAGE)
    try:
        _run(module, rest)
    except (Refused, CommandError, OperationalError) as error:
        if stop_behind(error):
            raise
        return _fail(_reasons(error), getattr(error, "returncode", REFUSED))
    return DONE


def _reasons(error: Exception) -> str:
    if isinstance(error, Refused):
        return "\n".join(map(str, [*error.problems, error.message]))
    if isinstance(error, OperationalError):
        return _("The database failed: %s") % str(error).strip()
    return str(error)


def _run(module: str, arguments: list[str]) -> None:
    command = _load(module)
    # Makes wrong usage end with the usage and status 2, as it does under Django's own launcher.
    command._called_from_command_line = True  # type: ignore[attr-defined]
    parser = command.create_parser("flexhub", _spelt(module) if isinstance(command, HubCommand) else module)
    options = vars(parser.parse_args(arguments))
    if options.get("settings") or options.get("pythonpath"):
        parser.error(_("FlexHub takes its settings from the environment."))
    if isinstance(command, HubCommand):
        command.check_options(options)
    with _database(module) if _needs_database(command, module, options) else nullcontext():
        command.execute(*options.pop("args", ()), **options)


def _needs_database(command: BaseCommand, module: str, options: dict[str, Any]) -> bool:
    return command.needs_database(options) if isinstance(command, HubCommand) else module not in WITHOUT_DATABASE


@contextmanager
def _database(module: str) -> Iterator[None]:
    # Loaded late, to keep the other commands quick.
    from flexhub.embedded.postgres import Postgres
    from flexhub.processes.storage import database, migrate, migration_lock

    with database():
        if module not in WITHOUT_MIGRATING:
            migrate()
        if module == "dbshell" and settings.EMBEDDED_DATABASE:
            programs = Postgres(settings.DATA_DIR).installed_program().parent
            os.environ["PATH"] = os.pathsep.join([str(programs), *os.get_exec_path()])
        with migration_lock() if module == "migrate" else nullcontext():
            yield


def _load(module: str) -> BaseCommand:
    return load_command_class(get_commands()[module], module)


def _spelt(module: str) -> str:
    return module.replace("_", "-")


def _overview() -> str:
    commands = {_spelt(module): _load(module) for module, app in get_commands().items() if "django" not in app}
    ours = {name: str(command.help) for name, command in commands.items() if isinstance(command, HubCommand)}
    width = max(map(len, ours))
    lines = [
        _("usage: flexhub COMMAND [ARGUMENTS]"),
        "",
        *("  " + name.ljust(width + 2) + summary.partition("\n")[0] for name, summary in sorted(ours.items())),
        "",
        _("`flexhub COMMAND --help` explains a command. Django's own, such as shell and dbshell, work too."),
    ]
    return "\n".join(lines) + "\n"


def _unknown(name: str) -> str:
    if close := get_close_matches(name, map(_spelt, get_commands()), n=1):
        return _("There is no command %(name)s. Did you mean %(other)s?") % {"name": name, "other": close[0]}
    return _("There is no command %s. `flexhub --help` lists them.") % name


def _fail(message: str, status: int = REFUSED) -> int:
    sys.stderr.write(message + "\n")
    return status
