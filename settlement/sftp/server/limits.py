from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    """docs/sftp.md states these."""

    connections: int = 200
    connections_per_address: int = 20
    failed_log_ins_per_minute: int = 20
    keys_tried: int = 10
    log_in_seconds: float = 30
    idle_seconds: float = 600
    sessions: int = 4
    open_handles: int = 32
    # Between two looks at who is idle, and whose key has ended.
    watch_seconds: float = 1
