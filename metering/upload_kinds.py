from metering.imports.uploading import METER_DATA
from metering.realtime.fallback_files import FALLBACK_FILE

KINDS = [METER_DATA, FALLBACK_FILE]
