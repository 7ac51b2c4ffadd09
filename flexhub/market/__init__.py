"""The market folder: how an existing register is brought in, and how a party checks a run on its own machine."""
