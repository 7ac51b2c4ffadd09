"""How the TSO vouches for the grid user that a supplier names in a pass-through declaration."""
