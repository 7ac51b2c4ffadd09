"""The market's terms. Counting starts the day after receipt."""

from datetime import date

from foundation.calendar import Month, add_working_days

ADMISSIBILITY_WORKING_DAYS = 5
CCC_WORKING_DAYS = 15
NFS_DAYS = 30
SERVICE_WORKING_DAYS = 5
GROUP_WORKING_DAYS = 5
ANSWER_WORKING_DAYS = 5  # to a suspicion, and to contest an NRP
# Our choice, for the requests to which the market gives no term.
OTHER_WORKING_DAYS = 10


def earliest_first(received_on: date) -> date:
    """The next 1st if five working days of the month remain after the day of receipt, or else the 1st after that."""
    return (Month.of(add_working_days(received_on, SERVICE_WORKING_DAYS)) + 1).first_day
