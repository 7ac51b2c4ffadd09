from onboarding.ccc.revising import recheck_changed

CONNECTION_WATCHERS = [recheck_changed]
