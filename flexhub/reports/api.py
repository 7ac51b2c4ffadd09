from flexhub.reports.figures.api import Figures
from flexhub.reports.levels.api import Deadlines
from flexhub.reports.monthly.api import BaselineSigns, MonthlyReports
from flexhub.reports.uptime.api import Maintenances, Uptimes
from onboarding.complaints import api as complaints

ROUTES: list[tuple[str, type]] = [
    ("monthly-reports", MonthlyReports),
    ("baseline-signs", BaselineSigns),
    ("market", Figures),
    ("deadlines", Deadlines),
    ("uptime", Uptimes),
    ("maintenance", Maintenances),
    *complaints.ROUTES,
]
