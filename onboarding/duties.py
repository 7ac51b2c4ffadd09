from foundation.daily import Duty
from onboarding.ccc.revising import recheck_all
from onboarding.nfs.deciding import complete_by_silence
from onboarding.nrp.determining import finalise_uncontested
from onboarding.requests.reminders import remind_of_deadlines
from onboarding.services.changes.digest import tell_frp_of_changes
from onboarding.services.removal.lapses import find_lapses
from onboarding.services.removal.suspecting import end_unanswered
from onboarding.zones.anniversaries import keep_anniversaries
from onboarding.zones.arranging import follow_moves

DUTIES: list[Duty] = [
    recheck_all,
    complete_by_silence,
    end_unanswered,
    find_lapses,
    follow_moves,
    keep_anniversaries,
    tell_frp_of_changes,
    finalise_uncontested,
    # Last, so that nobody is reminded of what another duty has just closed.
    remind_of_deadlines,
]
