"""OpenSSH's own programs against a server on loopback."""

import pytest

from settlement.files.models import Download
from settlement.models import SettlementFile
from settlement.sftp.address import address_for
from tests.support import factories as make
from tests.support.sftp import OpenSsh, key_of, new_pair, serving


@pytest.fixture
def client_of(market, tmp_path, settings):
    """It trusts only the host keys that the portal shows."""
    with serving() as settings.SFTP_PORT:
        address = address_for(market.actor)
        yield lambda key, name=None, pair=None: OpenSsh(
            tmp_path, address.port, name or key.user_name, pair or key.pair, address.known_hosts
        )


def test_a_party_lists_fetches_and_resumes_its_own_files_and_each_download_is_logged_once(market, client_of):
    client, own = client_of(market.key), {file.name: file.content for file in (market.small, market.large)}

    listed = client.sftp("ls -l")
    assert {line.split()[-1]: int(line.split()[4]) for line in listed.stdout.splitlines()} == {
        name: len(content) for name, content in own.items()
    }
    assert not Download.objects.exists()

    done = client.sftp("get -p *", options=["-B", "8192", "-R", "128"])
    assert (done.returncode, done.stderr, client.fetched()) == (0, "", own)
    assert {path.stat().st_mtime for path in client.files.iterdir()} == {market.published_at.timestamp()}
    assert sorted(Download.objects.values_list("name", "party", "role", "channel", "key", "address")) == [
        (name, market.party.pk, "supplier", "sftp", "Billing", "127.0.0.1") for name in sorted(own)
    ]

    (client.files / market.large.name).write_bytes(b"x" * 1_000_003)
    assert client.sftp(f"reget {market.large.name}").returncode == 0
    assert client.fetched()[market.large.name] == b"x" * 1_000_003 + market.large.content[1_000_003:]
    assert Download.objects.count() == 3
    market.key.refresh_from_db()
    assert (market.key.last_used_at > market.key.created_at, market.key.last_used_from) == (True, "127.0.0.1")

    # scp speaks SFTP too, and takes the exit status of the session for its own.
    copied = client.run("scp", "-s", f"hub:{market.small.name}", "copy")
    assert (copied.returncode, client.fetched()["copy"]) == (0, b"<own/>")


def test_a_party_reaches_nothing_else_and_changes_nothing(market, client_of, tmp_path):
    client, own, on_disk = client_of(market.key), market.small.name, tmp_path / "on-disk"
    on_disk.write_text("kept")
    before = list(SettlementFile.objects.order_by("pk").values())

    names = [file.name for file in market.hidden]
    paths = [f"{way}{name}" for name in [*names, "absent.xml"] for way in ("", "/", "../", "//", f"{own}/../")]
    paths += [str(on_disk), f"../../../..{on_disk}", f"{market.hidden[0].receiver.enterprise_number}-supplier"]
    tried = client.sftp(*(f"-get {path}" for path in paths), f"-ls {tmp_path}", f"-cd {tmp_path}")
    assert len(tried.stderr.splitlines()) == len(paths) + 2
    assert (tried.stderr.count("not found"), tried.stdout) == (len(paths) + 1, "")
    above = client.sftp("cd ../..", "pwd", "ls -1", "ls -1 TOE*").stdout.splitlines()
    assert (above[0], above[1:]) == ("Remote working directory: /", sorted([own, market.large.name]) * 2)

    writes = [f"put {on_disk} {target}" for target in ("new", own, tmp_path / "new")]
    writes += [f"mkdir {tmp_path}/new", "mkdir new", "rmdir /", f"rm {own}", f"rename {own} new"]
    writes += [f"rename -l {own} new", f"rename {on_disk} {tmp_path}/new", f"chmod 777 {own}", f"chmod -h 777 {own}"]
    writes += [f"ln -s {names[0]} new", f"ln -s {on_disk} new", f"ln {own} new", f"cp {own} new"]
    refused = client.sftp(*(f"-{command}" for command in writes), "-get new", f"-rm {on_disk}")
    assert refused.stderr.count("Permission denied") == len(writes) + 1, refused.stderr
    assert client.sftp("df").returncode == 1
    assert (client.fetched(), on_disk.read_text(), (tmp_path / "new").exists()) == ({}, "kept", False)
    assert list(SettlementFile.objects.order_by("pk").values()) == before
    assert not Download.objects.exists()


def test_only_a_key_of_that_party_and_role_logs_in_and_only_for_sftp(market, client_of, tmp_path):
    number, rival = market.party.enterprise_number, market.hidden[0].receiver.enterprise_number
    for stranger in (
        client_of(market.key, pair=new_pair()),
        client_of(market.key, name=f"{number}-brp"),
        client_of(market.key, name=f"{rival}-supplier"),
    ):
        assert "Permission denied (publickey)." in stranger.sftp("ls").stderr

    rsa = client_of(key_of(make.actor("BRP", market.party), new_pair("ssh-rsa", key_size=2048)), f"{number}-BRP")
    assert rsa.sftp("ls -1", options=["-oHostKeyAlgorithms=ecdsa-sha2-nistp256"]).stdout.split() == [
        market.hidden[1].name
    ]
    assert "Permission denied" in rsa.sftp("ls", options=["-oPubkeyAcceptedAlgorithms=ssh-rsa"]).stderr

    client = client_of(market.key)
    for program, *arguments, complaint in (
        ("ssh", "-T", "hub", "shell request failed"),
        ("ssh", "hub", "true", "exec request failed"),
        ("ssh", "-tt", "hub", "PTY allocation request failed"),
        ("ssh", "-s", "hub", "other", "subsystem request failed"),
        ("scp", "-O", f"hub:{market.small.name}", ".", "exec request failed"),
        ("ssh", "-W", f"127.0.0.1:{address_for(market.actor).port}", "hub", "forwarding failed"),
        ("ssh", "-oExitOnForwardFailure=yes", "-NR", f"{tmp_path}/s:{tmp_path}/t", "hub", "forwarding failed"),
        ("ssh", "-oExitOnForwardFailure=yes", "-NR", f"127.0.0.1:0:{tmp_path}/t", "hub", "forwarding failed"),
    ):
        done = client.run(program, *arguments)
        assert (done.returncode != 0, done.stdout, complaint in done.stderr) == (True, "", True), done
    assert client.fetched() == {}
