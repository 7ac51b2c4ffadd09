"""The server itself. Only the commands that run it load this, and with it asyncssh."""

from settlement.sftp.server.listening import Server, running

__all__ = ["Server", "running"]
