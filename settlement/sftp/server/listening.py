"""The server, in a thread with an event loop of its own."""

import asyncio
import socket
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import closing, contextmanager, suppress
from typing import Any

import asyncssh
from django.utils.translation import gettext as _

from foundation.problems import Refused
from settlement.sftp.host_keys import private_keys
from settlement.sftp.server.client import Client, Door
from settlement.sftp.server.database import Unavailable
from settlement.sftp.server.limits import Limits
from settlement.sftp.server.store import Store

OPTIONS: dict[str, Any] = {
    "config": None,
    "server_version": "FlexHub",
    "password_auth": False,
    "kbdint_auth": False,
    "host_based_auth": False,
    "gss_host": None,
    "x509_trusted_certs": None,
    "allow_pty": False,
    "line_editor": False,
    "agent_forwarding": False,
    "x11_forwarding": False,
    "encoding": None,
    # The large Diffie-Hellman groups would let a stranger keep the event loop busy.
    "kex_algs": "mlkem*,curve25519-*,ecdh-sha2-nistp*,diffie-hellman-group14-sha256",
    "mac_algs": "hmac-sha2-*",
    "signature_algs": "-ssh-rsa",
    "compression_algs": ["none"],
}


class Server(threading.Thread):
    def __init__(self, listener: socket.socket, limits: Limits) -> None:
        super().__init__(name="sftp", daemon=True)
        self._listener, self._door = listener, Door(limits)
        self._host_keys = [asyncssh.import_private_key(key) for key in private_keys()]
        self._loop = asyncio.new_event_loop()
        self._stopping = asyncio.Event()
        self.ready: Future[None] = Future()

    def check(self) -> None:
        if not self.is_alive():
            raise Refused(_("The SFTP server stopped unexpectedly."))

    def stop(self) -> None:
        # Its loop is closed if it has stopped by itself.
        with suppress(RuntimeError):
            self._loop.call_soon_threadsafe(self._stopping.set)
        self.join()

    def run(self) -> None:
        try:
            with closing(Store()) as store, asyncio.Runner(loop_factory=lambda: self._loop) as runner:
                runner.run(self._serve(store))
        finally:
            if not self.ready.done():
                self.ready.set_exception(Refused(_("The SFTP server did not start.")))

    async def _serve(self, store: Store) -> None:
        door = self._door
        acceptor = await asyncssh.listen(
            sock=self._listener.dup(),
            server_factory=lambda: Client(door, store),
            server_host_keys=self._host_keys,
            login_timeout=door.limits.log_in_seconds,
            **OPTIONS,
        )
        self.ready.set_result(None)
        try:
            while not self._stopping.is_set():
                await self._watch(store)
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._stopping.wait(), door.limits.watch_seconds)
        finally:
            acceptor.close()
            for client in list(door.clients):
                client.dismiss("The hub is stopping")
            await asyncio.sleep(0)

    async def _watch(self, store: Store) -> None:
        """A request checks its key itself. This ends the transfers and the connections that are already under way."""
        visits = {client: client.visit for client in self._door.clients if client.visit}
        ended: set[int] = set()
        if visits:
            with suppress(Unavailable):
                ended = await store.ended({visit.key.pk for visit in visits.values()})
        for client, visit in visits.items():
            if visit.key.pk in ended:
                client.dismiss("Your key is revoked, expired or suspended")
            elif time.monotonic() - visit.active_at > self._door.limits.idle_seconds:
                client.dismiss("Idle for too long")


@contextmanager
def running(listener: socket.socket, limits: Limits | None = None) -> Iterator[Server]:
    server = Server(listener, limits or Limits())
    server.start()
    try:
        server.ready.result()
        yield server
    finally:
        server.stop()
