from balancing.brps import pages as brps
from balancing.dutch import pages as dutch
from balancing.ladder import pages as ladder

SUBJECTS = [*ladder.SUBJECTS, *dutch.SUBJECTS, *brps.SUBJECTS]
REPORTS = [*ladder.REPORTS, *dutch.REPORTS, *brps.REPORTS]
