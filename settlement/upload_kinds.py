from settlement.afrr.uploading import SETPOINTS
from settlement.notices.uploading import ACTIVATIONS, NOTICES
from settlement.statements.prices.uploading import AGREED_PRICES, DEFAULT_PRICES

KINDS = [ACTIVATIONS, NOTICES, DEFAULT_PRICES, AGREED_PRICES, SETPOINTS]
