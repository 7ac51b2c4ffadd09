"""The services of docker-compose.yml, as processes. One test takes them through their life, since a start is dear."""

import hashlib
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import redis
import requests
from prometheus_client.parser import text_string_to_metric_families

from tests.support import compose
from tests.support.hub import PATIENCE, eventually
from tests.support.market import SUPPLIER, TSO, Market
from tests.support.sftp import OpenSsh, new_pair, public

PARTS = ("web", "worker", "beat", "sftp")
THROUGH_THE_PROXY = {"Host": compose.HOST, "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}
# One start of Django instead of four.
SET_UP = """
from django.core.management import call_command
call_command("load", {folder!r}, stdout=__import__("io").StringIO())
for who in {callers!r}:
    call_command("token", *who)
"""


def visit(stack, path, method="GET", headers=None, **options):
    with requests.Session() as session:
        session.trust_env = False
        url = f"http://127.0.0.1:{stack.ports[8000]}{path}"
        return session.request(method, url, headers=headers, timeout=PATIENCE, allow_redirects=False, **options)


def caller(stack, token):
    def call(path, method="GET", request_id=None, **options):
        headers = THROUGH_THE_PROXY | {"Authorization": f"Bearer {token}", "X-Request-ID": request_id}
        answer = visit(stack, f"/api/v1/{path}", method, headers, **options)
        assert answer.ok, answer.text
        return answer

    return call


def state_after(call, path, busy):
    def look():
        time.sleep(0.1)
        return (state := call(path).json()["state"]) != busy and state

    return eventually(look, f"{path} is no longer {busy}")


def metrics(stack):
    answer = visit(stack, "/metrics", headers={"Authorization": f"Bearer {stack.values['FLEXHUB_METRICS_TOKEN']}"})
    samples = [sample for family in text_string_to_metric_families(answer.text) for sample in family.samples]
    return {(one.name, *(value for _label, value in sorted(one.labels.items()))): one.value for one in samples}


def descendants(stack, name):
    return psutil.Process(stack.running[name].pid).children(recursive=True)


def forked_processes(stack, name):
    """Those that do the work: under the command, its tether and the main process of gunicorn or Celery."""
    _tether, main, *_others = descendants(stack, name)
    return main.children()


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE


def settle_a_month_and_fetch_its_file(stack, folder):
    market = Market()
    point = market.point()
    market.activate("2025-06-17T10:00", 400, [point])
    callers = [("operator",), (TSO, "TSO"), (SUPPLIER, "supplier"), (market.tables["head_points"][0]["dso"], "DSO")]
    script = SET_UP.format(folder=str(market.write(folder / "market")), callers=callers)
    done = stack.execute("web", "flexhub", "shell", "--no-imports", "-c", script)
    assert done.returncode == 0, done.stderr
    operator, tso, supplier, dso = (caller(stack, token) for token in done.stdout.split())

    # Web receives it and a worker reads it, so they must share the volume.
    values = zip(("09:30", "09:45", "10:00"), (1000, 1000, 600), strict=True)
    table = "ean,start,net_kw\n" + "".join(f"{point},2025-06-17T{at}+02:00,{kw}\n" for at, kw in values)
    sent = dso("uploads/", "POST", data={"kind": "meter-data"}, files={"file": ("quarters.csv", table)})
    upload = f"uploads/{sent.json()['id']}/"
    assert state_after(dso, upload, "checking") == "ready"
    assert metrics(stack)["flexhub_open_uploads", "ready"] == 1
    dso(f"{upload}confirm/", "POST")
    assert state_after(dso, upload, "storing") == "stored"

    started = operator("runs/", "POST", "from-the-proxy-1", json={"month": "2025-06"})
    assert started.headers["X-Request-ID"] == "from-the-proxy-1"
    run = f"runs/{started.json()['id']}/"
    assert state_after(operator, run, "running") == "calculated"
    tso(f"{run}confirm/", "POST")
    operator(f"{run}publish/", "POST")
    assert metrics(stack)["flexhub_runs", "published"] == 1

    file = supplier("files/?fetched=false").json()["results"][0]
    content = supplier(f"files/{file['id']}/content/").content
    assert hashlib.sha256(content).hexdigest() == file["sha256"]
    assert b"400" in content
    pair = new_pair()
    supplier("sftp-keys/", "POST", json={"public_key": public(pair)})
    server = supplier("sftp-keys/server/").json()
    assert (server["host"], server["port"]) == (compose.HOST, 2222)
    known = [
        line.replace(f"[{compose.HOST}]:2222", f"[127.0.0.1]:{stack.ports[2222]}") for line in server["known_hosts"]
    ]
    client = OpenSsh(folder, stack.ports[2222], server["user_name"], pair, known)
    assert client.sftp(f"get {file['name']}").returncode == 0
    assert client.fetched() == {file["name"]: content}

    # The request started the first step, and each step the next.
    def steps():
        return [line for line in stack.log("worker") if line.get("request_id") == "from-the-proxy-1"]

    eventually(lambda: len(steps()) >= 4, "the worker has logged the run's steps")
    assert {line["state"] for line in steps()} == {"SUCCESS"}
    (line,) = [line for line in stack.log("web") if line.get("request_id") == "from-the-proxy-1"]
    assert (line["route"], line["method"], line["status"]) == ("api-runs-list", "POST", started.status_code)


def probes_need_no_name_or_tls_and_all_else_does(stack):
    for path in ("/health", "/ready"):
        assert visit(stack, path, headers={"Host": "10.1.2.3:8000"}).status_code == 200
    assert visit(stack, "/metrics").status_code == 401
    assert visit(stack, "/", headers={"Host": compose.HOST}).headers["Location"] == f"https://{compose.HOST}/"
    assert visit(stack, "/", headers=THROUGH_THE_PROXY | {"Host": "elsewhere.invalid"}).status_code == 400
    page = visit(stack, "/accounts/login/", headers=THROUGH_THE_PROXY)
    assert "includeSubDomains" in page.headers["Strict-Transport-Security"]
    assert "Secure" in page.headers["Set-Cookie"]


def requests_are_counted_over_all_processes(stack):
    key = ("flexhub_requests_total", "GET", "health", "200")
    before, processes = metrics(stack)[key], forked_processes(stack, "web")
    assert len(processes) == 2
    for asleep in processes:
        asleep.suspend()
        try:
            for _time in range(5):
                visit(stack, "/health")
        finally:
            asleep.resume()
    assert metrics(stack)[key] == before + 10


def busy_workers_are_no_outage(stack):
    def heartbeat():
        return metrics(stack)["flexhub_heartbeat_timestamp_seconds",]

    assert stack.stop("beat") == [0]
    assert not stack.is_healthy("beat")
    before, processes = heartbeat(), forked_processes(stack, "worker")
    for process in processes:
        process.suspend()
    try:
        stack.start("beat")
        stack.await_health("beat")
        eventually(lambda: heartbeat() > before, "the hub has noted that it is alive")
    finally:
        for process in processes:
            process.resume()


def the_queue_is_measured_and_outlasts_a_kill_of_redis(stack):
    ending = descendants(stack, "worker") + descendants(stack, "beat")
    assert stack.stop("worker", "beat") == [0, 0]
    assert not any(map(is_alive, ending))
    assert not stack.is_healthy("worker")
    client = redis.Redis(port=stack.ports[6379], host="127.0.0.1", password=stack.values["REDIS_PASSWORD"])
    (binding,) = client.keys("*_kombu.binding.celery")
    client.lpush(binding.replace(b"_kombu.binding.", b""), "one", "two")
    waiting = metrics(stack)["flexhub_queue_length", "celery"]
    assert waiting >= 2

    stack.running["redis"].send_signal(signal.SIGKILL)
    stack.stop("redis")
    assert not stack.is_healthy("redis")
    assert not stack.is_healthy("web")
    assert visit(stack, "/ready").json() == {"ready": False, "database": True, "migrations": True, "broker": False}
    assert visit(stack, "/health").status_code == 200
    assert ("flexhub_queue_length", "celery") not in metrics(stack)
    stack.start("redis")
    stack.await_health("redis")
    assert stack.is_healthy("web")
    assert metrics(stack)["flexhub_queue_length", "celery"] == waiting


def a_request_under_way_is_answered_before_web_stops(stack):
    ending = descendants(stack, "web")

    def slow_body():
        yield b"{"
        # Its answer shows that gunicorn has come to our connection.
        visit(stack, "/health")
        stack.running["web"].terminate()
        time.sleep(0.6)
        yield b"}"

    class Body:
        __len__, __iter__ = lambda self: 2, lambda self: slow_body()

    headers = THROUGH_THE_PROXY | {"Content-Type": "application/json"}
    assert (
        "secret" in visit(stack, "/api/v1/joining/confirm-application/", "POST", headers, data=Body()).json()["fields"]
    )
    assert stack.running["web"].wait(PATIENCE) == 0
    assert stack.stop("sftp") == [0]
    assert not any(map(is_alive, ending))
    assert not any(map(stack.is_healthy, PARTS))
    assert not list((stack.folder / "web/tmp").glob("flexhub-*"))


def the_logs_are_json_and_hold_no_secret(stack, link):
    everything = "".join(map(stack.output, ("upgrade", *PARTS)))
    hidden = [link, "fh_", "fetched=", "colour", *(value for value in stack.values.values() if len(value) == 64)]
    assert not [word for word in hidden if word in everything]
    lines = [line for name in ("upgrade", *PARTS) for line in stack.log(name)]
    told = {line["logger"]: line["message"] for line in lines if line["level"] != "INFO"}
    assert told.pop("django.security.csrf").endswith(": /join/[hidden]/")
    assert told.pop("django.request") == "Service Unavailable: /ready"
    assert set(told) == {"django.security.DisallowedHost", "flexhub.monitoring.readiness"}, told


def test_the_services_settle_a_month_serve_its_file_tell_their_state_and_stop_cleanly(tmp_path):
    with compose.Stack(tmp_path, compose.chosen_values()) as stack, ThreadPoolExecutor() as beside:
        check = beside.submit(stack.execute, "upgrade", "flexhub", "check", "--deploy", "--fail-level", "WARNING")
        stack.up()
        assert check.result().stdout == "System check identified no issues (1 silenced).\n", check.result().stderr
        settle_a_month_and_fetch_its_file(stack, tmp_path)
        probes_need_no_name_or_tls_and_all_else_does(stack)
        link = "Zx-9_" * 8 + "abc"
        assert visit(stack, f"/join/{link}/?colour=red", "POST", THROUGH_THE_PROXY).status_code == 403
        requests_are_counted_over_all_processes(stack)
        busy_workers_are_no_outage(stack)
        the_queue_is_measured_and_outlasts_a_kill_of_redis(stack)
        a_request_under_way_is_answered_before_web_stops(stack)
        the_logs_are_json_and_hold_no_secret(stack, link)
