NEEDS = ["settlement"]


def expectations(m):
    yield from ()
