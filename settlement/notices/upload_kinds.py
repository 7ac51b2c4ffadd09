from settlement.notices.uploading import ACTIVATIONS, NOTICES

KINDS = [ACTIVATIONS, NOTICES]
