from balancing.brps.watching import watch_brps
from balancing.ladder.control import control_activations
from balancing.shared.declaring import is_on
from foundation.daily import Duty

DUTIES: list[Duty] = [duty for part, duty in (("ladder", control_activations), ("brps", watch_brps)) if is_on(part)]
