import io

import pytest
from django.core.management import CommandError, call_command

from registry.management.commands import create_operator
from registry.models import Membership, User
from tests.support.factories import PASSWORD

pytestmark = pytest.mark.django_db


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def create(monkeypatch):
    def run(email, stdin):
        monkeypatch.setattr("sys.stdin", stdin if isinstance(stdin, Terminal) else io.StringIO(stdin, newline=""))
        call_command("create_operator", email)

    return run


def test_the_operator_is_made_once_with_the_password_from_standard_input(create):
    create("Ops@Example.org", f"{PASSWORD}\r\n")
    with pytest.raises(CommandError, match="already is an account"):
        create("ops@example.org", "another long password")
    membership = Membership.objects.get()
    assert (membership.role, membership.party, membership.user.email) == ("operator", None, "ops@example.org")
    assert membership.user.check_password(PASSWORD)


@pytest.mark.parametrize(
    ("email", "password", "reason"),
    [
        ("ops@example.org", "", "No password"),
        ("ops@example.org", "eleven char", "another password"),
        ("ops@example.org", "ops@example.org", "another password"),
        ("ops@example.org", f"{PASSWORD}\0", "another password"),
        ("ops@example.org", "xy" * 501, "at most 1000"),
        ("ops", PASSWORD, "not an e-mail address"),
        (f"{'a' * 250}@example.org", PASSWORD, "not an e-mail address"),
        ("ops@DEMO.invalid", PASSWORD, "kept for the demo"),
    ],
)
def test_a_bad_address_or_password_makes_no_account(create, email, password, reason):
    with pytest.raises(CommandError, match=reason):
        create(email, password)
    assert not User.objects.exists()


def test_at_a_terminal_the_password_is_asked_twice(create, monkeypatch):
    answers = iter([PASSWORD, "a slip of the finger", PASSWORD, PASSWORD])
    monkeypatch.setattr(create_operator, "getpass", lambda prompt: next(answers))
    with pytest.raises(CommandError, match="differ"):
        create("ops@example.org", Terminal())
    create("ops@example.org", Terminal())
    assert User.objects.get().check_password(PASSWORD)
