"""The tags of the portal's frame."""
