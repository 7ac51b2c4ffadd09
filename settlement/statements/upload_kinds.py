from settlement.statements.prices.uploading import AGREED_PRICES, DEFAULT_PRICES

KINDS = [DEFAULT_PRICES, AGREED_PRICES]
