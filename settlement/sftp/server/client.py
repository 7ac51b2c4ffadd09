"""One connection: its log-in and its sessions. asyncssh refuses every kind of forwarding that is not allowed here."""

import asyncio
import select
import time
from collections import Counter, deque
from contextlib import suppress
from typing import Any

import asyncssh
from asyncssh.stream import SSHServerStreamSession

from settlement.sftp.models import SftpKey
from settlement.sftp.public_keys import fingerprint_of
from settlement.sftp.server.database import Unavailable
from settlement.sftp.server.folder import Folder, Visit
from settlement.sftp.server.limits import Limits
from settlement.sftp.server.store import Store

SFTP_VERSION = 3


class Door:
    """Who is connected, and who has failed to log in of late."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.clients: set[Client] = set()
        self._failures: deque[tuple[float, str]] = deque()
        self._failed: Counter[str] = Counter()

    def why_not_admit(self, address: str) -> str:
        while self._failures and self._failures[0][0] < time.monotonic() - 60:
            self._failed[earlier := self._failures.popleft()[1]] -= 1
            if not self._failed[earlier]:
                del self._failed[earlier]
        if self._failed[address] >= self.limits.failed_log_ins_per_minute:
            return "Too many failed log-ins. Try again in a minute"
        own = sum(client.address == address for client in self.clients)
        if own >= self.limits.connections_per_address or len(self.clients) >= self.limits.connections:
            return "Too many connections"
        return ""

    def note_failure(self, address: str) -> None:
        self._failures.append((time.monotonic(), address))
        self._failed[address] += 1


class Client(asyncssh.SSHServer):
    def __init__(self, door: Door, store: Store) -> None:
        self._door, self._store = door, store
        self.address = ""
        self.visit: Visit | None = None
        self.sessions = 0
        self._offered: SftpKey | None = None
        self._attempts = 0
        self._refused = 0

    def connection_made(self, conn: asyncssh.SSHServerConnection) -> None:
        self._connection = conn
        self.address = (conn.get_extra_info("peername") or [""])[0]
        if reason := self._door.why_not_admit(self.address):
            # Once asyncssh has greeted it, so that the client can show the reason.
            asyncio.get_running_loop().call_soon(self.dismiss, reason, asyncssh.DISC_TOO_MANY_CONNECTIONS)
        else:
            self._door.clients.add(self)

    def connection_lost(self, exc: Exception | None) -> None:
        self._door.clients.discard(self)
        if self._refused and not self.visit:
            self._door.note_failure(self.address)

    def dismiss(self, reason: str, code: int = asyncssh.DISC_BY_APPLICATION) -> None:
        self._connection.disconnect(code, reason)

    def public_key_auth_supported(self) -> bool:
        return True

    async def validate_public_key(self, username: str, key: asyncssh.SSHKey) -> bool:
        """Asked for each key that is offered, and again before its signature is checked."""
        self._offered = None
        self._attempts += 1
        most = self._door.limits.keys_tried
        if self._refused >= most or self._attempts > 2 * most:
            self.dismiss("Too many keys were tried. Name the right one", asyncssh.DISC_NO_MORE_AUTH_METHODS_AVAILABLE)
            return False
        try:
            self._offered = await self._store.key_for(username, fingerprint_of(key.public_data))
        except Unavailable:
            self.dismiss("The hub cannot answer now. Try again later", asyncssh.DISC_SERVICE_NOT_AVAILABLE)
            return False
        self._refused += self._offered is None
        # asyncssh would take a signature with SHA-1, although the server does not offer that.
        key.all_sig_algorithms = key.all_sig_algorithms - {b"ssh-rsa"}
        return self._offered is not None

    async def auth_completed(self) -> None:
        assert self._offered
        self.visit = Visit(self._store, self._offered, self.address, self._door.limits.open_handles)
        with suppress(Unavailable):
            await self._store.note_use(self._offered, self.address)

    def session_requested(self) -> Any:
        return self.visit is not None and self.sessions < self._door.limits.sessions and Session(self, self.visit)


class Session(SSHServerStreamSession[bytes]):
    """With no handler for a shell or a command, it takes only the SFTP subsystem."""

    def __init__(self, client: Client, visit: Visit) -> None:
        def folder(channel: Any) -> Any:
            # Without an exit status, scp reports a failure after a good copy.
            return Folder(visit, lambda: channel.exit(0))

        super().__init__(None, folder, SFTP_VERSION, allow_scp=False)
        self._client = client
        client.sessions += 1

    def connection_made(self, chan: Any) -> None:
        super().connection_made(chan)
        self._channel = chan
        self._socket = select.poll()
        self._socket.register(chan.get_extra_info("socket").fileno(), select.POLLOUT)

    def connection_lost(self, exc: Exception | None) -> None:
        self._client.sessions -= 1
        super().connection_lost(exc)

    async def read(self, *arguments: Any, **options: Any) -> bytes:
        await self._room_to_send()
        return await super().read(*arguments, **options)

    async def _room_to_send(self) -> None:
        """asyncssh would take requests without a pause, and keep every answer that a slow client has not taken yet."""
        await asyncio.sleep(0)
        await self.drain(None)
        while not self._channel.is_closing() and not self._socket.poll(0):
            await asyncio.sleep(0.01)
        if self._channel.is_closing():
            raise asyncssh.SFTPConnectionLost("The session has ended")
