"""The project: settings, the command, embedded servers, the market folder and the demo."""

__version__ = "0.1.0"
