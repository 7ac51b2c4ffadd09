"""Connections, their meters and their supply contracts."""
