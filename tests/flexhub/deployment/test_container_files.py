"""What can be told from the Dockerfile and docker-compose.yml by reading them."""

import re
import tomllib

import pytest

from flexhub.processes import alone, tether
from tests.support import compose
from tests.support.hub import CHECKOUT

DOCKERFILE = (CHECKOUT / "Dockerfile").read_text()
LAST_STAGE = DOCKERFILE.rpartition("\nFROM ")[2]
FILE = compose.read(compose.chosen_values())
SERVICES = FILE["services"]
HUB = {name: service for name, service in SERVICES.items() if service["image"] == "flexhub"}
SECRET = re.compile("PASSWORD|SECRET|TOKEN|AUTH")


def test_no_container_runs_as_root_or_can_become_it():
    (user,) = re.findall(r"^USER (\d+):\d+$", LAST_STAGE, re.MULTILINE)
    assert int(user) > 0
    assert f"--owner {user} " in LAST_STAGE
    users = {name: service.get("user") for name, service in SERVICES.items()}
    assert users == {"postgres": "postgres", "redis": "redis"} | dict.fromkeys(HUB)
    for service in SERVICES.values():
        assert (service["cap_drop"], service["security_opt"]) == (["ALL"], ["no-new-privileges:true"])
        assert not {"privileged", "cap_add", "network_mode", "pid"} & set(service)


@pytest.mark.parametrize("name", ["POSTGRES_PASSWORD", "REDIS_PASSWORD", "FLEXHUB_SECRET_KEY", "FLEXHUB_BASE_URL"])
def test_compose_refuses_to_start_without(name):
    with pytest.raises(compose.Unset, match=name):
        compose.read(compose.chosen_values() | {name: ""})


def test_no_secret_has_a_default_or_is_built_into_the_image():
    variables = compose.VARIABLE.findall(compose.TEXT)
    assert len(variables) == compose.TEXT.count("$")
    assert not [name for name, kind, fallback in variables if SECRET.search(name) and kind == "-" and fallback]
    values = compose.chosen_values()
    for service in compose.read(values)["services"].values():
        assert {value for name, value in service["environment"].items() if SECRET.search(name)} <= {*values.values()}
    assert not SECRET.search(DOCKERFILE)
    assert ".env" in (CHECKOUT / ".gitignore").read_text().split()


def test_the_image_is_built_from_the_packages_and_the_pins_and_nothing_else():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    rules = [line for line in (CHECKOUT / ".dockerignore").read_text().splitlines() if not line.startswith("#")]
    assert rules[0] == "*"
    let_in = {rule[1:] for rule in rules if rule.startswith("!")}
    assert let_in == {*packages, "pyproject.toml", "requirements.txt", project["project"]["readme"]}
    assert "--constraint requirements.txt" in DOCKERFILE
    # pip takes no extras in a constraint.
    assert not re.search(r"^[\w.-]+\[", (CHECKOUT / "requirements.txt").read_text(), re.MULTILINE)
    assert "://" not in DOCKERFILE
    assert not [service["image"] for service in SERVICES.values() if "/" in service["image"]]


def test_what_must_last_is_on_a_volume_and_web_and_workers_share_the_uploads():
    folder = re.search(r"FLEXHUB_DATA_DIR=(\S+)", LAST_STAGE)[1]
    assert {service["environment"]["FLEXHUB_DATA_DIR"] for service in HUB.values()} == {folder}
    mounts = {name: service["volumes"] for name, service in SERVICES.items() if "volumes" in service}
    assert mounts == {
        "postgres": ["postgres:/var/lib/postgresql"],
        "redis": ["redis:/data"],
        "web": [f"uploads:{folder}"],
        "worker": [f"uploads:{folder}"],
        "mosquitto": [f"mosquitto:{folder}"],
    }
    assert set(FILE["volumes"]) == {"postgres", "redis", "uploads", "mosquitto"}


def test_only_sftp_and_the_broker_can_be_reached_from_other_machines():
    ports = {name: service["ports"] for name, service in SERVICES.items() if "ports" in service}
    assert ports == {"web": ["127.0.0.1:8000:8000"], "sftp": ["2222:2222"], "mosquitto": ["8883:8883"]}


def test_each_part_is_checked_starts_after_the_upgrade_and_has_time_to_stop():
    assert [name for name, service in SERVICES.items() if "healthcheck" not in service] == ["upgrade"]
    for name in set(HUB) - {"upgrade"}:
        assert HUB[name]["depends_on"]["upgrade"] == {"condition": "service_completed_successfully"}
        assert int(HUB[name]["stop_grace_period"].removesuffix("s")) > alone.GRACE + tether.SECONDS_TO_GO
