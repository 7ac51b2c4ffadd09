"""The project has no tables of its own. This shows Django those behind its monthly report."""

import settlement.models  # first, because history is registered there
import settlement.oversight.models  # noqa: F401
