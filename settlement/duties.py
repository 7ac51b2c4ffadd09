from foundation.daily import Duty
from settlement.afrr import duties as afrr
from settlement.files import duties as files
from settlement.months.reminders import remind_of_publication
from settlement.notices.digest import tell_grid_operators
from settlement.notices.sanctions import review_strikes_on
from settlement.revisions import duties as revisions
from settlement.sftp.operations import warn_of_expiry
from settlement.statements import duties as statements

DUTIES: list[Duty] = [
    review_strikes_on,
    tell_grid_operators,
    *afrr.DUTIES,
    remind_of_publication,
    *revisions.DUTIES,
    *statements.DUTIES,
    *files.DUTIES,
    warn_of_expiry,
]
