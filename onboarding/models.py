"""Where Django finds onboarding's models."""

from onboarding.groups import models as groups
from onboarding.requests import models as requests
from onboarding.services import models as services

SUBJECTS = [
    requests,
    services,
    groups,
]
