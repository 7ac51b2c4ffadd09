"""The conditions that every way of starting a service shares."""

from collections.abc import Sequence

from onboarding.conditions.candidates import Candidate, Unmet


def unmet_conditions(candidates: Sequence[Candidate]) -> list[list[Unmet]]:
    """For each, every reason why it may not run, in a fixed number of queries."""
    raise NotImplementedError
