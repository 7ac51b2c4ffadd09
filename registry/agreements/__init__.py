"""Contracts and declarations between parties."""
