from settlement.files import duties as files
from settlement.months import duties as months
from settlement.notices import duties as notices
from settlement.revisions import duties as revisions
from settlement.sftp.operations import warn_of_expiry
from settlement.statements import duties as statements

DUTIES = [*notices.DUTIES, *months.DUTIES, *revisions.DUTIES, *statements.DUTIES, *files.DUTIES, warn_of_expiry]
