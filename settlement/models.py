"""Where Django, and the packages above, find settlement's models."""

import settlement.afrr.models
import settlement.explanations.models
import settlement.months.models
import settlement.notices.models
import settlement.oversight.models
import settlement.revisions.models
import settlement.sftp.models
import settlement.statements.models  # noqa: F401
from settlement.activations.models import Activation, ExcludedDay, Footprint, Notice, NoticeLine, ZeroCount
from settlement.files.models import SettlementFile
from settlement.runs.models import Blob, Run, Step
from settlement.runs.results import AreaVolumes, Correction, Gap, PointVolumes, Portfolio

__all__ = [
    "Activation",
    "AreaVolumes",
    "Blob",
    "Correction",
    "ExcludedDay",
    "Footprint",
    "Gap",
    "Notice",
    "NoticeLine",
    "PointVolumes",
    "Portfolio",
    "Run",
    "SettlementFile",
    "Step",
    "ZeroCount",
]
