"""A real hub and real commands, each process with less memory than the input would take if it were held."""

import io
import json
import resource
import socket
import struct
import time
import zipfile
from contextlib import closing
from http.client import HTTPResponse
from urllib.parse import urlsplit

import psutil
import pytest
import requests
from django.conf import settings

from foundation.tables import limits
from foundation.tables.archives import MAX_LISTING_BYTES
from foundation.tables.limits import MB
from metering.imports import archives
from registry.api.parsers import MAX_JSON_DEPTH
from tests.support import market as folder
from tests.support.factories import ean
from tests.support.hub import PATIENCE, Hub, eventually
from tests.support.unified import zipped

# On what a process can write to. RLIMIT_AS would also count the address space that libraries only reserve.
CAP = 1000 * MB
SMALL = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
PER_MINUTE = 190
FORM = "multipart/form-data; boundary=x"
TOKENS = {"DSO": folder.DSO, "TSO": folder.TSO, "FSP": folder.FSP}
HEAD = ean(1)
METER = f"ean,start,net_kw\n{HEAD},2025-06-17 15:00,1\n"


def capped(folder):
    hub = Hub(folder, {"FLEXHUB_REQUESTS_PER_MINUTE": str(PER_MINUTE)})
    hub.options = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP))}
    return closing(hub)


class Portal:
    def __init__(self, hub, url, tokens):
        self.hub, self.url, self.tokens = hub, url, tokens
        self.web = self.web_processes()

    def web_processes(self):
        return {
            one.pid for one, parts in self.hub.each(psutil.Process.cmdline).items() if "gunicorn" in " ".join(parts)
        }

    def call(self, method, path, role=None, **options):
        with requests.Session() as session:
            session.trust_env = False
            session.headers.update({"Authorization": f"Bearer {self.tokens[role]}"} if role else {})
            return session.request(method, f"{self.url}api/v1/{path}", timeout=PATIENCE, **options)

    def begin(self, path, role, headers, body=b""):
        """The answer to a request whose body is never finished."""
        address = urlsplit(self.url)
        headers = (
            headers | {"Host": address.netloc} | ({"Authorization": f"Bearer {self.tokens[role]}"} if role else {})
        )
        head = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        with socket.create_connection((address.hostname, address.port), PATIENCE) as visit:
            visit.sendall(f"POST {path} HTTP/1.1\r\n{head}\r\n".encode() + body)
            with HTTPResponse(visit) as answer:
                answer.begin()
                return answer.status, answer.read().decode()

    def checked(self, content, kind="meter-data", role="DSO"):
        """What is said of an upload: its first error, or else its state."""
        sent = self.call("POST", "uploads/", role, data={"kind": kind, "dry_run": "true"}, files={"file": content})
        if sent.status_code == 400:
            return sent.json()["detail"]
        path = f"uploads/{sent.json()['id']}/"

        def state():
            time.sleep(0.3)  # to stay within the rate
            return (found := self.call("GET", path, role).json().get("state")) != "checking" and found

        if (ending := eventually(state, "the upload is checked")) != "refused":
            return ending
        return self.call("GET", f"{path}errors/", role).json()["results"][0]["message"]


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    home, market = tmp_path_factory.mktemp("capped"), folder.Market()
    market.head(ean=HEAD)
    with capped(home / "hub") as hub:
        serve = hub.start("serve", "--port", 0)
        url = hub.address(serve)
        assert hub.run("load", market.write(home / "market")).returncode == 0
        asked = {role: hub.start("token", number, role) for role, number in TOKENS.items()}
        yield Portal(hub, url, {role: hub.finish(process).stdout.strip() for role, process in asked.items()})


@pytest.fixture
def portal(running):
    yield running
    assert running.web_processes() == running.web, "a web process died"
    assert {psutil.Process(pid).rlimit(resource.RLIMIT_DATA) for pid in running.web} == {(CAP, CAP)}


def chunked(content):
    return b"%x\r\n%s\r\n" % (len(content), content)


def claiming(size, files):
    """A ZIP whose last file says that it unpacks to this size. Only the list of contents says so."""
    content = zipped(files)
    at = content.rindex(b"PK\1\2") + 24
    return content[:at] + struct.pack("<L", size) + content[at + 4 :]


def test_a_body_that_is_too_large_is_refused_before_it_is_sent(portal):
    for path, role, kind, length, status, words in [
        ("/api/v1/uploads/", "DSO", FORM, SMALL + 1000 * MB + 1, 413, "at most 1000 MB"),
        ("/api/v1/uploads/", "DSO", FORM, 10**15, 413, "at most 1000 MB"),
        ("/api/v1/uploads/", None, FORM, SMALL + 1, 401, "credentials"),
        ("/api/v1/tokens/", "DSO", FORM, SMALL + 1, 413, f"{SMALL} bytes"),
        ("/api/v1/joining/apply/", None, "application/json", SMALL + 1, 413, f"{SMALL} bytes"),
        ("/accounts/login/", None, FORM, SMALL + 1, 413, "This is too large"),
        ("/uploads/new/meter-data/", None, FORM, SMALL + 1, 302, ""),
    ]:
        answer = portal.begin(path, role, {"Content-Type": kind, "Content-Length": length})
        assert (answer[0], words in answer[1]) == (status, True), (path, answer)


def test_a_chunked_body_is_counted_as_it_comes(portal):
    headers = {"Content-Type": FORM, "Transfer-Encoding": "chunked"}
    endless = chunked(b"x" * SMALL) + chunked(b"x" * 4096)
    assert portal.begin("/accounts/login/", None, headers, endless)[0] == 413
    assert portal.begin("/api/v1/uploads/", None, headers, endless)[0] == 401
    assert portal.begin("/api/v1/uploads/", "DSO", headers, b"no number\r\n")[0] == 400

    form = b'--x\r\nContent-Disposition: form-data; name="kind"\r\n\r\nconnections\r\n'
    form += b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'
    pieces = iter([form, b"x" * SMALL, b"x" * SMALL, b"\r\n--x--\r\n"])
    sent = portal.call("POST", "uploads/", "DSO", data=pieces, headers={"Content-Type": FORM})
    assert (sent.status_code, sent.json()["size"]) == (202, 2 * SMALL)


def test_json_is_taken_up_to_its_size_and_depth(portal):
    def token(depth, size=0):
        body = json.dumps({"name": "Desk", "level": "reader", "days": 1})[:-1]
        body += ', "more": ' + "[" * (depth - 1) + "]" * (depth - 1) + "}"
        return portal.call(
            "POST", "tokens/", "DSO", data=body.ljust(size), headers={"Content-Type": "application/json"}
        )

    assert token(MAX_JSON_DEPTH, SMALL).status_code == 201
    for depth in (MAX_JSON_DEPTH + 1, SMALL // 2 - 100):
        assert "nested at most 20 levels" in token(depth).json()["detail"]


def test_a_file_is_taken_up_to_its_size(portal):
    for more, status in ((0, 202), (1, 400)):
        form = {"data": {"kind": "activations"}, "files": {"file": b"x" * (20 * MB + more)}}
        assert portal.call("POST", "uploads/", "TSO", **form).status_code == status


def test_an_archive_is_refused_by_its_list_of_contents_before_it_is_unpacked(portal):
    sheet = {"[Content_Types].xml": "", "xl/worksheets/sheet1.xml": ""}
    assert "limit of 500 MB" in portal.checked(claiming(limits.MAX_UNPACKED_BYTES + 1, sheet))
    assert "damaged" in portal.checked(claiming(limits.MAX_UNPACKED_BYTES, sheet)), "it got past the limit"

    large = io.BytesIO()
    with zipfile.ZipFile(large, "w") as archive:
        archive.writestr("meter.csv", METER)
        archive.filelist[0].file_size = archives.MAX_UNPACKED_BYTES + 1
    assert "at most 10000 MB" in portal.checked(large.getvalue())
    assert "at most 2000 files" in portal.checked(zipped({f"{n}.csv": "" for n in range(archives.MAX_FILES + 1)}))

    one = zipped({"meter.csv": METER})
    start, end = one.index(b"PK\1\2"), one.index(b"PK\5\6")
    listing = one[start:end] * (MAX_LISTING_BYTES // (end - start) + 1)
    crowded = one[:start] + listing + one[end : end + 12] + struct.pack("<L", len(listing)) + one[end + 16 :]
    assert "far too many files" in portal.checked(crowded)
    assert "far too many files" in portal.checked(zipped({"inside.xlsx": crowded}))
    assert portal.checked(one) == "passed"


def test_an_archive_that_understates_its_size_is_not_unpacked_past_what_it_says(portal):
    assert "damaged" in portal.checked(claiming(100, {"meter.csv": METER + "\n" * 20 * MB}))


def test_a_table_is_read_up_to_its_number_of_rows(portal):
    def ending_at(row):
        return (
            "ean,region,voltage,grid_user,offtake_kva,injection_kva" + "\n" * (row - 1) + f"{ean(2)},Flanders,LV,A,9,9"
        )

    most = limits.HELD_IN_MEMORY.max_rows
    assert portal.checked(ending_at(most), "connections") == "passed"
    assert "limit of 5000000 rows" in portal.checked(ending_at(most + 1), "connections")


def test_millions_of_requests_are_refused_without_being_held(portal):
    table = "request_type,start_date,head_point,product\n" + "RT004,,,\n" * 4_900_000
    assert "at most 50000 requests" in portal.checked(zipped({"homes.csv": table}), "unified-requests", "FSP")


def test_a_command_refuses_a_file_far_larger_than_its_memory_without_reading_it(tmp_path):
    def sparse(name, size):
        with (tmp_path / name).open("w") as file:
            file.write(METER)
            file.truncate(size)
        return tmp_path / name

    header = "ean,start,net_kw,note\n"
    (tmp_path / "long.csv").write_text(header + f"{HEAD},2025-06-17 15:00,1,".ljust(limits.MAX_LINE_BYTES - 1, "x"))
    with capped(tmp_path / "hub") as hub:
        files = [
            sparse("huge.csv", limits.STREAMED.max_bytes + 1),
            sparse("line.csv", 50_000 * MB),
            tmp_path / "long.csv",
        ]
        huge, line, long = [hub.finish(process) for process in [hub.start("meter", "read", file) for file in files]]
    assert (huge.returncode, "limit of 100000 MB" in huge.stderr) == (1, True), huge.stderr
    assert (line.returncode, "100000 bytes" in line.stderr) == (1, True), line.stderr
    assert (long.returncode, long.stdout.count(HEAD)) == (0, 1), long.stderr


def test_the_rate_holds_for_all_web_processes_together_and_spares_others_and_the_probes(portal):
    caller = portal.call("POST", "tokens/", "TSO", json={"name": "Wild", "level": "reader", "days": 1}).json()
    portal.tokens["wild"] = caller["secret"]
    # The count starts afresh each minute, and a request that straddles two may count for either.
    admitted, deadline = {}, time.monotonic() + PATIENCE
    while (answer := portal.call("GET", "no-such-route/", "wild")).status_code != 429:
        minute = time.time() // 60
        admitted[minute] = admitted.get(minute, 0) + 1
        assert time.monotonic() < deadline
    assert abs(max(admitted.values()) - PER_MINUTE) <= len(admitted) - 1
    assert 1 <= int(answer.headers["Retry-After"]) <= 60
    assert portal.call("GET", "me/", "TSO").status_code == portal.call("GET", "../../health", "wild").status_code == 200
