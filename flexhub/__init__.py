"""The project: settings, the command, embedded servers, the market folder and the demo."""
