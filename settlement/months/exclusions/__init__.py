"""An FSP asks to leave days out of its baselines, and the FRP decides."""
