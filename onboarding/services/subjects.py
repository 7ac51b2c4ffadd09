"""Where Django finds the models of this subject's parts."""

from onboarding.services.asking import models as asking
from onboarding.services.baselines import models as baselines
from onboarding.services.limits import models as limits
from onboarding.services.removal import models as removal
from onboarding.services.trials import models as trials

PARTS = [asking, baselines, limits, removal, trials]
