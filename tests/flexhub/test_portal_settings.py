import runpy

import pytest
from django.core.exceptions import ImproperlyConfigured

from flexhub.settings import services


def load(monkeypatch, module="portal", **environment):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    return runpy.run_path(services.__file__.replace("services.py", f"{module}.py"))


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


def test_the_host_in_links_is_served_too(monkeypatch):
    assert load(monkeypatch, FLEXHUB_BASE_URL="https://hub.example:8443/")["ALLOWED_HOSTS"][-1] == "hub.example"


def test_the_mail_server_comes_from_its_address_except_in_the_demo(monkeypatch):
    mail = {"FLEXHUB_SMTP_URL": "smtp+starttls://a%40b:p%2F@mail.example", "FLEXHUB_MAIL_FROM": "Hub <a@b.example>"}
    found = load(monkeypatch, "mail", **mail)
    names = ["HOST", "PORT", "HOST_USER", "HOST_PASSWORD", "USE_TLS", "USE_SSL"]
    assert [found[f"EMAIL_{name}"] for name in names] == ["mail.example", 587, "a@b", "p/", True, False]
    monkeypatch.setattr(services, "DEMO", True)
    assert load(monkeypatch, "mail")["EMAIL_HOST"] == ""


@pytest.mark.parametrize(
    ("module", "environment", "named"),
    [
        ("portal", {"BASE_URL": "hub.example"}, "BASE_URL"),
        ("portal", {"BASE_URL": "https://hub.example/hub"}, "BASE_URL"),
        ("mail", {"SMTP_URL": "smtps://a:hush/hush@mail.example"}, "SMTP_URL"),
        ("mail", {"SMTP_URL": "smtp://a:hush@mail.example"}, "in the clear"),
        ("mail", {"SMTP_URL": "smtp://mail.example"}, "MAIL_FROM"),
        ("accounts", {"OIDC_ISSUER": "https://id.example"}, "CLIENT_ID"),
        (
            "accounts",
            {"OIDC_ISSUER": "http://id.example", "OIDC_CLIENT_ID": "a", "OIDC_CLIENT_SECRET": "hush"},
            "https",
        ),
    ],
)
def test_a_wrong_setting_is_named_without_its_secret(monkeypatch, module, environment, named):
    with pytest.raises(ImproperlyConfigured, match=named) as refusal:
        load(monkeypatch, module, **{f"FLEXHUB_{name}": value for name, value in environment.items()})
    assert "hush" not in str(refusal.value)
