"""The list of changes to pools, and the FRP's daily digest."""
