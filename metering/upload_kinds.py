from metering.imports.uploading import METER_DATA

KINDS = [METER_DATA]
