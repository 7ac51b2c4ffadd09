from onboarding.supply.uploading import SUPPLY_CHANGES
from onboarding.unified.uploading import FCR_POINTS, UNIFIED_REQUESTS
from registry.uploads.kinds import Kind

KINDS: list[Kind] = [
    UNIFIED_REQUESTS,
    FCR_POINTS,
    SUPPLY_CHANGES,
]
