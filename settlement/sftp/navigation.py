from registry.portal.menu import Entry

ENTRIES: list[Entry] = []
