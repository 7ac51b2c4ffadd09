"""How a party appears in a table or a fact."""

from functools import lru_cache
from typing import Any

from django.urls import reverse

from foundation.pages.columns import Column
from foundation.pages.parts import Link
from registry.parties.models import Party


def party_url(party: Party) -> str:
    return _url_of(party.enterprise_number)


@lru_cache(maxsize=2000)
def _url_of(number: str) -> str:
    """A table names the same few parties in every row."""
    return reverse("party", args=[number])


def party_link(party: Party) -> Link:
    return Link(party.name, party_url(party))


class PartyColumn(Column):
    """A link by name. Names change and can be alike, so the export has the enterprise number too."""

    subfield = "name"

    def get_url(self, value: Party) -> str:
        return party_url(value)

    def export_header(self, name: str) -> list[str]:
        return [name, f"{name}_name"]

    def export(self, value: Party) -> list[Any]:
        return [value.enterprise_number, value.name]
