"""A company applies, and the operator admits or refuses it."""
