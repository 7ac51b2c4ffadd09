import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.hub import CHECKOUT


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    (built,) = WheelBuilder(str(CHECKOUT)).build(directory=str(tmp_path_factory.mktemp("wheel")), versions=["standard"])
    with zipfile.ZipFile(built) as archive:
        yield archive


def test_the_wheel_carries_every_file_of_every_package(wheel):
    packages = {marker.parent for marker in CHECKOUT.glob("*/__init__.py")}
    packages -= {CHECKOUT / "tests", CHECKOUT / "benchmarks"}
    files = [path for package in packages for path in package.rglob("*") if "__pycache__" not in path.parts]
    expected = {path.relative_to(CHECKOUT).as_posix() for path in files if path.is_file() and path.name[0] != "."}
    assert {Path(name).suffix for name in expected} >= {".py", ".html", ".css", ".xsd"}
    assert expected - set(wheel.namelist()) == set()


def test_the_wheel_serves_the_portal_from_outside_the_checkout(wheel, hub, tmp_path):
    wheel.extractall(tmp_path / "installed")
    hub.command = [sys.executable, "-m", "flexhub"]
    hub.env["PYTHONPATH"] = str(tmp_path / "installed")
    del hub.env["CELERY_LOADER"]
    where = [sys.executable, "-c", "import flexhub; print(flexhub.__file__)"]
    assert subprocess.check_output(where, cwd=tmp_path, env=hub.env, text=True).startswith(str(tmp_path))
    assert hub.address(hub.start("serve", "--port", 0, cwd=tmp_path)).startswith("http://127.0.0.1:")


def test_the_pinned_requirements_meet_the_projects_and_name_no_index():
    lines = [line for line in (CHECKOUT / "requirements.txt").read_text().splitlines() if line.strip()[:1] not in "#"]
    pins = {canonicalize_name(pin.name): str(pin.specifier) for pin in map(Requirement, lines)}
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
    for needed in map(Requirement, project["dependencies"] + project["optional-dependencies"]["dev"]):
        pin = pins.get(canonicalize_name(needed.name), "")
        assert pin.startswith("=="), f"{needed} is not pinned: run `make requirements`"
        assert pin[2:] in needed.specifier, f"{needed} is pinned at {pin}: run `make requirements`"
