"""Where Django finds balancing's models."""

# isort: off
import settlement.models  # noqa: F401  first, since this app is loaded before the ones that it builds on
import balancing.brps.models
import balancing.dutch.models
import balancing.ladder.models  # noqa: F401
