"""A module for each subject. All but `expectations` is optional:

- `NEEDS`: the subjects whose rows it builds on.
- `build(market)` adds its rows, as attributes of the market.
- `expectations(market)` yields who may use each of its routes.
- `grow(market, days)` adds a row to each of its lists. It is called twice, with other days.
- `sound_files(market)`: for each of its kinds of upload, who sends it, and the lines of a file that is taken.
- `FIXED`: the routes whose lists do not grow with the market.
- `SECRETS`: for words that occur nowhere else, the viewers who can find them.
- `places(market)` yields the URLs that show those words, where a crawl of one row of each sort might miss them.
"""

import os
from importlib import import_module

# In the order in which they are built.
_NAMES = [
    "agreements",
    "settlement",
    "register",
    "organisation",
    "accounts",
    "path",
    "queue",
    "services",
    "zones",
    "unified",
    "groups",
    "supply",
    "metering",
    "notices",
    "explanations",
    "months",
    "revisions",
    "statements",
    "sftp",
    "reports",
    "realtime",
    "ladder",
    "dutch",
    "brps",
    "monitoring",
]
ONLY = os.environ.get("FLEXHUB_TEST_ROUTES", "")
_TRIED = ONLY.split(",") if ONLY else _NAMES
if unknown := set(_TRIED) - set(_NAMES):
    raise ValueError(f"FLEXHUB_TEST_ROUTES names {sorted(unknown)}, but the subjects are {_NAMES}")


def _module(name):
    return import_module(f"{__name__}.{name}")


def _with_needs(names):
    return {each for name in names for each in (name, *_with_needs(getattr(_module(name), "NEEDS", [])))}


TRIED = [_module(name) for name in _TRIED]
BUILT = [_module(name) for name in _NAMES if name in _with_needs(_TRIED)]


def hooks(subjects, name):
    return [getattr(subject, name) for subject in subjects if hasattr(subject, name)]


def expectations(market):
    return [expected for subject in TRIED for expected in subject.expectations(market)]
