"""Onboarding's part of the home page."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date

from foundation.pages.parts import Part
from onboarding.complaints import extras as complaints
from onboarding.conditions import panels as conditions
from onboarding.nrp import extras as nrp
from onboarding.path import extras as path
from onboarding.requests import panels as requests
from onboarding.services import panels as services
from onboarding.zones import panels as zones
from registry.access import Actor
from registry.portal.home import Todo

SUBJECTS: list[Callable[[Actor, date], Iterable[Todo | Part]]] = [
    requests.panels,
    path.panels,
    services.panels,
    zones.panels,
    nrp.panels,
    conditions.panels,
    complaints.panels,
]


def panels(actor: Actor, today: date) -> Iterator[Todo | Part]:
    for subject in SUBJECTS:
        yield from subject(actor, today)
