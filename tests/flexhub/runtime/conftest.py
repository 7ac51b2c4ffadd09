import os
import shutil
import sys
from contextlib import ExitStack, closing

import pytest

from tests.support.hub import CHECKOUT, Hub

PROBE = "tests.flexhub.runtime.probe"


class ProbedHub(Hub):
    """With the commands and the task of the probe folder."""

    def __init__(self, data_dir):
        super().__init__(data_dir, {"PYTHONPATH": str(CHECKOUT), "CELERY_LOADER": f"{PROBE}.tasks:Loader"})
        self.command = [sys.executable, "-m", PROBE]

    def hold(self, *arguments, **options):
        process = self.start("hold", *arguments, **options)
        assert process.stdout.readline() == "ready\n", self.finish(process).stderr
        return process

    def sql(self, statement):
        done = self.run("hold", "--sql", statement)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.splitlines()[-1]

    def program(self, word):
        """The process of that program from which its others descend."""
        seen = self.each(lambda one: (one.name(), one.cmdline(), len(one.parents())))
        depths = {
            one: depth
            for one, (name, parts, depth) in seen.items()
            if any(part.endswith(word) for part in parts[:8]) and "tether.py" not in " ".join(parts) and name != "sh"
        }
        return min(depths, key=depths.get)


@pytest.fixture
def new_hub(tmp_path):
    """Makes hubs that have never been started."""
    with ExitStack() as hubs:
        yield lambda name="hub": hubs.enter_context(closing(ProbedHub(tmp_path / name)))


@pytest.fixture(scope="session")
def migrated_folder(tmp_path_factory):
    with closing(ProbedHub(tmp_path_factory.mktemp("migrated"))) as hub:
        hub.sql("CREATE TABLE kept AS SELECT 'Liège' AS place")
    yield hub.data_dir
    shutil.rmtree(hub.data_dir)


@pytest.fixture
def hub(new_hub, migrated_folder):
    """A copy of a hub that has run before, which starts much sooner than a new one."""
    hub = new_hub()
    shutil.copytree(migrated_folder, hub.data_dir)
    return hub


@pytest.fixture
def as_root():
    if os.geteuid() != 0:
        pytest.skip("only root runs the servers as another user")
