"""Every route, tried by everyone. A package, so that its tests can share one market."""
