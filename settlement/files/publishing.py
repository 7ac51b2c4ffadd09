"""What each party gets and hears when a run is published."""

from datetime import datetime

from settlement.files.operations import write_corrections
from settlement.runs.models import Run


def announce(run: Run, *, now: datetime) -> None:
    """Call this in the transaction that publishes the run, once it is saved as published."""
    write_corrections(run)
