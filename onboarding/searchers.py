from onboarding.requests.searching import REQUESTS

SEARCHERS = [REQUESTS]
