from balancing.parts import REPORTS, SUBJECTS
from balancing.shared.api import report_view, subject_view

ROUTES = [*((one.plural, subject_view(one)) for one in SUBJECTS), *((one.name, report_view(one)) for one in REPORTS)]
