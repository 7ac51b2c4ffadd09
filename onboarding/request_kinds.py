from onboarding.ccc.kind import CccKind
from onboarding.groups.kind import GroupKind
from onboarding.nfs.kind import NfsKind
from onboarding.nrp.kind import NrpKind
from onboarding.requests.kinds import Kind
from onboarding.requests.reconsidering import Reconsideration
from onboarding.services import kinds as services
from onboarding.submeters.kind import SubmeterKind
from onboarding.unified.kind import Unified

KINDS: list[Kind] = [
    CccKind(),
    NfsKind(),
    SubmeterKind(),
    Reconsideration(),
    Unified(),
    *services.KINDS,
    GroupKind(),
    NrpKind(),
]
