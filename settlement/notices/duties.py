from foundation.daily import Duty
from settlement.notices.digest import tell_grid_operators
from settlement.notices.sanctions import review_strikes_on

DUTIES: list[Duty] = [review_strikes_on, tell_grid_operators]
