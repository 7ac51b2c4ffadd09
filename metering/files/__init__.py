"""Meter files, read without a database.

A format's reader turns batches of rows into statements. Those wait on disk, and come back grouped by point and day to
be checked against each other, so neither a file's size nor its order matters.
"""
