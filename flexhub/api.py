"""The REST API's routes. Each subject lists its own as `ROUTES`, pairs of a prefix and a view set."""

from django.urls import path
from rest_framework.routers import SimpleRouter

from balancing import api as balancing
from flexhub.bundle import api as bundle
from flexhub.reports import api as reports
from metering import api as metering
from metering.gateways import api as gateways
from metering.realtime import api as realtime
from onboarding.conditions import api as conditions
from onboarding.groups import api as groups
from onboarding.nrp import api as nrp
from onboarding.path import api as paths
from onboarding.requests import api as requests
from onboarding.services import api as service_life
from onboarding.supply import api as supply
from onboarding.unified import api as unified
from onboarding.zones import api as zones
from registry.accounts import api as accounts
from registry.admission import api as admission
from registry.agreements import api as agreements
from registry.api.reference import Reference, Schema
from registry.audit import api as audit
from registry.concordance import api as concordance
from registry.invitations import api as invitations
from registry.mail import api as mail
from registry.notifications import api as notifications
from registry.parameters import api as parameters
from registry.parties import api as parties
from registry.people import api as people
from registry.points import api as points
from registry.portal import api as portal
from registry.searching import api as searching
from registry.services import api as services
from registry.tokens import api as tokens
from registry.uploads import api as uploads
from settlement.activations import api as activations
from settlement.afrr import api as afrr
from settlement.explanations import api as explanations
from settlement.files import api as files
from settlement.months import api as months
from settlement.notices import api as notices
from settlement.revisions import api as revisions
from settlement.runs import api as runs
from settlement.sftp import api as sftp
from settlement.statements import api as statements

router = SimpleRouter()
for subject in (
    accounts,
    admission,
    agreements,
    invitations,
    mail,
    notifications,
    parameters,
    people,
    portal,
    tokens,
    parties,
    points,
    services,
    uploads,
    searching,
    activations,
    runs,
    files,
    concordance,
    audit,
    zones,
    requests,
    paths,
    unified,
    conditions,
    service_life,
    groups,
    nrp,
    supply,
    metering,
    reports,
    bundle,
    notices,
    months,
    revisions,
    statements,
    sftp,
    explanations,
    gateways,
    realtime,
    afrr,
    balancing,
):
    for prefix, view_set in subject.ROUTES:
        router.register(prefix, view_set, basename=f"api-{prefix}")

urlpatterns = [
    path("schema/", Schema.as_view(), name="api-schema"),
    path("docs/", Reference.as_view(), name="api-docs"),
    *router.urls,
]
