"""The read-only SFTP server and the parties' keys."""
