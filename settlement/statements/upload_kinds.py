from registry.uploads.kinds import Kind

KINDS: list[Kind] = []
