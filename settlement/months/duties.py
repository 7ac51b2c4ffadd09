from foundation.daily import Duty
from settlement.months.reminders import remind_of_publication

DUTIES: list[Duty] = [remind_of_publication]
