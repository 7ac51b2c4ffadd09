"""The `flexhub` command, with the commands of this folder added to its own."""

from pathlib import Path

from django.core import management

import flexhub.management.commands
from flexhub.cli import main

HERE = str(Path(__file__).parent)
find_commands = management.find_commands


def find_also_ours(folder):
    return find_commands(folder) + (find_commands(HERE) if Path(folder).parent.name == "flexhub" else [])


management.find_commands = find_also_ours
flexhub.management.commands.__path__.insert(0, f"{HERE}/commands")
main()
