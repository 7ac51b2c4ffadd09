"""Measurements that anyone can repeat. See docs/performance.md."""
