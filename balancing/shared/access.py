from typing import Any

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from registry.access import Actor, Grants, Guarded, market_overseers
from registry.models import Party
from registry.terms import Role
from settlement.notices import sanctions

BUYERS = sanctions.BUYERS
OVERSEERS = (*BUYERS, Role.REGULATOR)
WITH_FSPS = (Role.FSP, *OVERSEERS)
WITH_BRPS = (Role.BRP, *OVERSEERS)


def price_field(name: Any, **options: Any) -> models.DecimalField:
    return models.DecimalField(name, max_digits=9, decimal_places=2, **options)


class OfAnFsp(Guarded):
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))

    class Meta:
        abstract = True

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.FSP: Q(fsp=actor.party)}


class OfABrp(Guarded):
    brp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("BRP"))

    class Meta:
        abstract = True

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return market_overseers(actor) | {Role.BRP: Q(brp=actor.party)}


def own_party(actor: Actor, *roles: Role) -> Party:
    actor.must_be(*roles)
    assert actor.party
    return actor.party
