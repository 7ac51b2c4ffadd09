from balancing.parts import REPORTS, SUBJECTS
from balancing.shared.pages import report_routes, subject_routes

urlpatterns = [route for routes in (*map(subject_routes, SUBJECTS), *map(report_routes, REPORTS)) for route in routes]
