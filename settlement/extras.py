from django.db.models import Model

from registry.portal.extras import Extra
from settlement.afrr import extras as afrr
from settlement.explanations import extras as explanations
from settlement.months import extras as months
from settlement.revisions import extras as revisions
from settlement.statements import extras as statements

EXTRAS: dict[type[Model], list[Extra]] = {}
for subject in (afrr, explanations, months, revisions, statements):
    for model, extras in subject.EXTRAS.items():
        EXTRAS.setdefault(model, []).extend(extras)
