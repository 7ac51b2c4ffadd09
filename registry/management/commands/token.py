from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.commands import HubCommand
from foundation.identifiers import clean_enterprise_number
from foundation.pages import formats
from foundation.problems import Refused
from foundation.tables.cells import chooser
from registry import labels
from registry.access import COMMAND_LINE, Level
from registry.parties.models import Party
from registry.terms import Role
from registry.tokens.operations import MOST_DAYS, USUAL_LIFE, create_token

_OTHER_NAMES = {
    Role.FSP: ["BSP"],
    Role.DSO: ["DNB", "GRD"],
    Role.TSO: ["TNB", "GRT"],
    Role.SUPPLIER: ["leverancier", "fournisseur"],
    Role.BRP: ["BRPsource", "BRPfsp", "evenwichtsverantwoordelijke"],
    Role.REGULATOR: ["régulateur"],
}


class Command(HubCommand):
    help = gettext_lazy("Print a new API token for a party in one of its roles, or for the operator.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        # Several words, so that a number with spaces needs no quotes.
        parser.add_argument("number", metavar="ENTERPRISE_NUMBER", nargs="*", help=_("leave it out for the operator"))
        parser.add_argument("role", metavar="ROLE", help=", ".join(Role))
        parser.add_argument(
            "--days",
            type=int,
            default=USUAL_LIFE.days,
            help=_("how long it lasts (default: %(usual)d, at most %(most)d)")
            % {"usual": USUAL_LIFE.days, "most": MOST_DAYS},
        )
        parser.add_argument(
            "--rights",
            type=str.lower,
            choices=[str(level) for level in Level],
            default=str(Level.ADMINISTRATOR),
            help=_("what it may do (default: administrator)"),
        )
        parser.add_argument("--name", default=_("Command line"), help=_("its name in the portal"))

    def check_options(self, options: dict[str, Any]) -> None:
        _read(options["number"], options["role"])

    def handle(self, *args: Any, days: int, rights: str, name: str, **options: Any) -> None:
        number, role = _read(options["number"], options["role"])
        party = Party.objects.filter(enterprise_number=number).first()
        if number and not party:
            raise Refused(_("There is no party %s.") % number)
        token, secret = create_token(
            actor=COMMAND_LINE, party=party, role=role, name=name, level=Level(rights), days=days, now=timezone.now()
        )
        self.stdout.write(secret)
        self.progress(_("It lasts until %s, and is not shown again.") % formats.moment(token.expires_at))


def _read(number: list[str], written_role: str) -> tuple[str, Role]:
    aliases = {str(label): role for role, label in labels.ROLES.items()}
    aliases |= {name: str(role) for role, names in _OTHER_NAMES.items() for name in names}
    choose = chooser(Role, aliases)
    try:
        if number:
            return clean_enterprise_number(" ".join(number)), Role(choose(written_role))
    except ValueError as cause:
        raise Refused(str(cause)) from cause
    if written_role.lower() != Role.OPERATOR:
        raise CommandError(_("Give an enterprise number and a role, or only the word “operator”."), returncode=2)
    return "", Role.OPERATOR
