"""Where Django finds onboarding's models."""

from onboarding.ccc import models as ccc
from onboarding.complaints import models as complaints
from onboarding.conditions import models as conditions
from onboarding.groups import models as groups
from onboarding.nfs import models as nfs
from onboarding.nrp import models as nrp
from onboarding.path import models as path
from onboarding.requests import models as requests
from onboarding.services import models as services
from onboarding.services import subjects as service_parts
from onboarding.submeters import models as submeters
from onboarding.supply import models as supply
from onboarding.unified import models as unified
from onboarding.zones import models as zones

SUBJECTS = [
    path,
    zones,
    ccc,
    nfs,
    submeters,
    requests,
    conditions,
    unified,
    services,
    service_parts,
    groups,
    nrp,
    supply,
    complaints,
]
