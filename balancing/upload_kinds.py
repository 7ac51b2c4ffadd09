from balancing.brps.uploading import ALLOCATIONS, LOSSES, PRICES, SCHEDULES
from balancing.dutch.uploading import ENERGY, ENERGY_BIDS, MARKET_PRICES, POOL, SIGNAL
from balancing.ladder.uploading import BIDS

KINDS = [BIDS, ENERGY_BIDS, SIGNAL, MARKET_PRICES, POOL, ENERGY, SCHEDULES, ALLOCATIONS, LOSSES, PRICES]
