from foundation.daily import Duty

DUTIES: list[Duty] = []
