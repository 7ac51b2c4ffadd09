"""Loads parties."""

from flexhub.market.context import Load
from registry.models import Party


def load_parties(load: Load) -> None:
    rows = load["parties"]
    rows.keep_once(["enterprise_number"])
    rows.frame["roles"] = rows.frame.roles.map(list, na_action="ignore")
    rows.store(Party, ["enterprise_number"], "enterprise_number", "name", "roles", "email", "gln", "eic", "region")
