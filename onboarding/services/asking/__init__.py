"""An FSP asks to start, change or end a service, and the grid operator decides."""
