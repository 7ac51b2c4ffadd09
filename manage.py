#!/usr/bin/env python3
"""The same as the `flexhub` command."""

from flexhub.cli import main

if __name__ == "__main__":
    main()
