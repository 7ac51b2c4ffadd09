import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.utils.translation import gettext as _

from foundation.commands import HubCommand
from foundation.problems import Refused
from registry.accounts.operations import MAX_PASSWORD_LENGTH, clean_new_email, create_operator


class Command(HubCommand):
    help = "Create an account for the hub's operator. The password is asked for, or read from standard input."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", metavar="EMAIL", help="the address to log in with")

    def handle(self, *args: Any, **options: Any) -> None:
        email = clean_new_email(options["email"])
        create_operator(email=email, password=_read_password())
        self.progress(_("%s can now log in as the hub's operator.") % email)


def _read_password() -> str:
    try:
        if sys.stdin.isatty():
            password = getpass(_("Password: "))
            if password and password != getpass(_("The same again: ")):
                raise Refused(_("The two passwords differ."))
        else:
            password = sys.stdin.readline(MAX_PASSWORD_LENGTH + 2).removeprefix("\ufeff").rstrip("\r\n")
    except EOFError:
        password = ""
    except UnicodeDecodeError as error:
        raise Refused(_("The password must be in UTF-8.")) from error
    if not password:
        raise Refused(_("No password was given. Type one when asked, or send it to standard input."))
    if len(password) > MAX_PASSWORD_LENGTH:
        raise Refused(_("A password has at most %d characters.") % MAX_PASSWORD_LENGTH)
    return password
