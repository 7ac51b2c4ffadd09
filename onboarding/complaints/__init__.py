"""An FSP's complaints about the deadline of a request, and their answers."""
