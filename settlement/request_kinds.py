from onboarding.requests.kinds import Kind
from settlement.months.exclusions.kind import ExclusionKind

KINDS: list[Kind] = [ExclusionKind()]
