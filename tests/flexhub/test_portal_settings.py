import runpy

from flexhub.settings import services


def load(monkeypatch, **environment):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    return runpy.run_path(services.__file__.replace("services.py", "portal.py"))


def test_only_this_machines_names_are_served_unless_others_are_listed(monkeypatch):
    assert load(monkeypatch)["ALLOWED_HOSTS"] == ["localhost", "127.0.0.1", "[::1]"]
    listed = load(monkeypatch, FLEXHUB_ALLOWED_HOSTS="a.example, b.example")
    assert listed["ALLOWED_HOSTS"] == ["a.example", "b.example"]


def test_the_demo_shares_no_cookie_with_a_real_hub(monkeypatch):
    def cookies():
        return {value for name, value in load(monkeypatch).items() if name.endswith("_COOKIE_NAME")}

    real = cookies()
    monkeypatch.setattr(services, "DEMO", True)
    assert len(real | cookies()) == 6


def test_cookies_need_https_only_behind_a_proxy_that_gives_it(monkeypatch):
    assert "SESSION_COOKIE_SECURE" not in load(monkeypatch)
    proxied = load(monkeypatch, FLEXHUB_BEHIND_HTTPS_PROXY="1")
    assert proxied["SESSION_COOKIE_SECURE"] is proxied["CSRF_COOKIE_SECURE"] is True
