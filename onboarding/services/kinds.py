from onboarding.requests.kinds import Kind
from onboarding.services.asking.kinds import Change, End, Start
from onboarding.services.combination.leave import Combination
from onboarding.services.removal.suspecting import SuspicionKind
from onboarding.services.trials.planning import TrialKind

KINDS: list[Kind] = [Start(), Change(), End(), Combination(), SuspicionKind(), TrialKind()]
