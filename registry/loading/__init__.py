"""Brings tables into the register: the one set of checks behind a market folder, an upload and a form."""
