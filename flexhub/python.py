"""Starting another Python process that runs this same FlexHub."""

import os
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


def module_command(module: str, *arguments: str) -> list[str]:
    # -P: a file in the user's current folder must not pass for a module.
    return [sys.executable, "-P", "-m", module, *arguments]


def child_environment(**settings: str) -> dict[str, str]:
    """Children run in another folder, and `manage.py` also works in a checkout that is not installed."""
    path = [str(Path(entry).resolve()) for entry in os.environ.get("PYTHONPATH", "").split(os.pathsep) if entry]
    if (CHECKOUT / "manage.py").exists():
        path.insert(0, str(CHECKOUT))
    return {**os.environ, "PYTHONPATH": os.pathsep.join(path), **settings}
