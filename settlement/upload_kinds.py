from settlement.months import upload_kinds as months
from settlement.notices import upload_kinds as notices
from settlement.revisions import upload_kinds as revisions
from settlement.statements import upload_kinds as statements

KINDS = [*notices.KINDS, *months.KINDS, *revisions.KINDS, *statements.KINDS]
