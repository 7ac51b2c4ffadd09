"""The parts that pages are made of. What depends on who is acting is in `registry.portal`."""
