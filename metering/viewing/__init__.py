"""The values of a point or a group, for those who may see them."""
