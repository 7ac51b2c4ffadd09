"""What needs a connection that stays open, with asyncssh as the client."""

import asyncio
import socket
import threading
from datetime import timedelta

import asyncssh
import pytest
from asyncssh.constants import FXP_INIT, FXP_OPEN, FXP_READ
from asyncssh.packet import Byte, String, UInt32, UInt64
from django.db import OperationalError, connection, connections
from django.utils import timezone

from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import Party
from settlement.files.models import Download
from settlement.sftp.models import SftpKey
from settlement.sftp.operations import revoke_key
from settlement.sftp.server import store
from settlement.sftp.server.folder import Folder
from tests.support import factories as make
from tests.support.hub import PATIENCE
from tests.support.sftp import key_of, new_pair, serving

NEVER = 3600


def connect(port, key, *others):
    alone = {"config": None, "known_hosts": None, "agent_path": None, "gss_host": None, "x509_trusted_certs": None}
    return asyncssh.connect("127.0.0.1", port, username=key.user_name, client_keys=[*others, key.pair], **alone)


def play(scene):
    asyncio.run(asyncio.wait_for(scene, PATIENCE))


async def in_database(work):
    def run():
        try:
            with change(COMMAND_LINE, "Changed something"):
                return work()
        finally:
            connections.close_all()

    return await asyncio.to_thread(run)


def endings(market):
    """Keys, each with what ends it."""
    member = make.member("supplier", market.party)
    revoked, expired, left = key_of(market.actor), key_of(market.actor), key_of(member.actor)
    return [
        (revoked, lambda: revoke_key(actor=market.actor, key=revoked, now=timezone.now())),
        (expired, lambda: SftpKey.objects.filter(pk=expired.pk).update(expires_at=timezone.now() - timedelta(0, 1))),
        (left, member.delete),
        (market.key, lambda: Party.objects.filter(pk=market.party.pk).update(roles=["BRP"])),
    ]


def test_a_key_that_has_ended_is_refused_its_very_next_request_and_log_in(market):
    async def scene(port, key, end):
        async with connect(port, key) as client, client.start_sftp_client() as sftp:
            opened = await sftp.open(market.small.name, "rb")
            await in_database(end)
            for request in (opened.read, sftp.listdir, lambda: sftp.open(market.large.name)):
                with pytest.raises(asyncssh.SFTPPermissionDenied):
                    await request()
        with pytest.raises(asyncssh.PermissionDenied):
            await connect(port, key)

    with serving(watch_seconds=NEVER) as port:
        for key, end in endings(market):
            play(scene(port, key, end))
    assert not Download.objects.exists()


def test_a_transfer_under_way_is_cut_off_when_its_key_ends_and_others_go_on(market):
    other = key_of(market.actor)

    async def scene(port):
        async with connect(port, market.key) as client, connect(port, other) as bystander:
            opened = await (await client.start_sftp_client()).open(market.large.name, "rb")
            assert await opened.read(10) == market.large.content[:10]
            await in_database(lambda: revoke_key(actor=market.actor, key=market.key, now=timezone.now()))
            await client.wait_closed()
            assert market.small.name in await (await bystander.start_sftp_client()).listdir()

    with serving(watch_seconds=0.02) as port:
        play(scene(port))


def test_parts_read_in_parallel_are_one_download_and_a_slow_file_holds_up_nobody(market, monkeypatch, tmp_path):
    fetch, loading, enough = store.fetch, threading.Event(), threading.Event()

    def slow_fetch(**arguments):
        if arguments["file"].pk == market.large.pk:
            loading.set()
            enough.wait(PATIENCE)
        return fetch(**arguments)

    async def scene(port):
        async with connect(port, market.key) as client:
            parts = [await (await client.start_sftp_client()).open(market.large.name, "rb") for _ in range(3)]
            reading = asyncio.gather(*(part.read(1_000_001, at * 1_000_001) for at, part in enumerate(parts)))
            await asyncio.to_thread(loading.wait, PATIENCE)
            async with connect(port, market.key) as other, other.start_sftp_client() as sftp:
                await sftp.get(market.small.name, tmp_path / "small")
            enough.set()
            assert b"".join(await reading) == market.large.content
            assert await parts[0].read(10, 2**63) == b""

    monkeypatch.setattr(store, "fetch", slow_fetch)
    with serving() as port:
        play(scene(port))
    assert (tmp_path / "small").read_bytes() == b"<own/>"
    assert sorted(Download.objects.values_list("name", flat=True)) == sorted([market.small.name, market.large.name])


def test_a_client_that_takes_no_answers_gets_no_more_of_them_until_it_does(market):
    def request(kind, *parts):
        return String(Byte(kind) + b"".join(parts))

    def reading(handle, file):
        opening = request(FXP_OPEN, UInt32(1), String(file.name), UInt32(asyncssh.FXF_READ), UInt32(0))
        return opening + request(FXP_READ, UInt32(2), String(UInt32(handle)), UInt64(0), UInt32(file.size))

    async def scene(port):
        async with connect(port, market.key) as client, client.start_sftp_client() as other:
            asking, answers, _errors = await client.open_session(subsystem="sftp", encoding=None, window=32768)
            asking.write(request(FXP_INIT, UInt32(3)) + reading(0, market.large) + reading(1, market.small))
            await answers.readexactly(10_000)
            for _ in range(5):
                await other.listdir()
            assert await in_database(Download.objects.count) == 1
            asking.write_eof()
            assert (await answers.read()).endswith(b"<own/>")

    with serving() as port:
        play(scene(port))


def test_a_connection_outlasts_the_loss_of_the_database_and_hears_nothing_of_its_errors(market, monkeypatch, caplog):
    def end_other_connections():
        connection.cursor().execute(
            "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity"
            " WHERE datname = current_database() AND pid <> pg_backend_pid()"
        )

    def fail(*arguments, **options):
        raise OperationalError("db.internal is away")

    async def scene(port):
        async with connect(port, market.key) as client, client.start_sftp_client() as sftp:
            assert await (await sftp.open(market.large.name, "rb")).read(1)
            await in_database(end_other_connections)
            assert await (await sftp.open(market.small.name, "rb")).read() == b"<own/>"
            with monkeypatch.context() as away:
                away.setattr("settlement.sftp.server.database._connected", fail)
                with pytest.raises(asyncssh.SFTPFailure, match=r"^The hub cannot answer now\. Try again later$"):
                    await sftp.listdir()
                with pytest.raises(asyncssh.ServiceNotAvailable):
                    await connect(port, market.key)
            assert market.small.name in await sftp.listdir()
            for odd in (b"\0", b"\xff", b"x" * 100_000, b"%", b""):
                with pytest.raises(asyncssh.SFTPNoSuchFile):
                    await sftp.open(odd)

    with serving(watch_seconds=NEVER) as port:
        connection.close()
        play(scene(port))
    assert caplog.text.count("db.internal is away") == 1


def test_each_limit_lets_the_last_one_in_and_refuses_the_next(market):
    async def scene(port):
        async with connect(port, market.key, new_pair()) as client, connect(port, market.key):
            with pytest.raises(asyncssh.DisconnectError, match="Too many connections"):
                await connect(port, market.key)
            first, second = await client.start_sftp_client(), await client.start_sftp_client()
            with pytest.raises(asyncssh.ChannelOpenError):
                await client.start_sftp_client()
            for _ in range(5):
                await first.listdir()
            opened = [await sftp.open(market.small.name) for sftp in (first, second, second)]
            for request in (first.listdir, lambda: first.open(market.small.name)):
                with pytest.raises(asyncssh.SFTPFailure, match="At most 3 files"):
                    await request()
            await opened[0].close()
            await first.open(market.large.name)

    async def guessing(port):
        for _ in range(2):
            with pytest.raises(asyncssh.Error, match="Too many keys"):
                await connect(port, market.key, new_pair(), new_pair())
        with pytest.raises(asyncssh.DisconnectError, match="Too many failed log-ins"):
            await connect(port, market.key)

    async def idling(port):
        async with connect(port, market.key) as client:
            await client.wait_closed()

    with serving(connections_per_address=2, sessions=2, open_handles=3, keys_tried=2) as port:
        play(scene(port))
    with serving(keys_tried=2, failed_log_ins_per_minute=2) as port:
        play(guessing(port))
    with serving(idle_seconds=0.05, watch_seconds=0.02) as port:
        play(idling(port))
    with serving(log_in_seconds=0.05) as port, socket.create_connection(("127.0.0.1", port), 20) as silent:
        assert silent.makefile("rb").read().startswith(b"SSH-2.0-FlexHub")


def test_whatever_asyncssh_would_do_on_the_disk_is_refused_unless_the_folder_has_its_own_way():
    folder = Folder(None, None)
    assert type(folder).__mro__ == (Folder, object)
    left = [name for name in dir(asyncssh.SFTPServer) if not name.startswith("_") and name not in vars(Folder)]
    assert {"write", "symlink", "readlink", "statvfs", "open56"} <= set(left)
    for name in [*left, "added_in_a_later_release"]:
        with pytest.raises(asyncssh.SFTPPermissionDenied):
            getattr(folder, name)(b"/")
