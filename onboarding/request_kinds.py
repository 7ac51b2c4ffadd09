from onboarding.requests.kinds import Kind

KINDS: list[Kind] = []
