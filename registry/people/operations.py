from datetime import datetime

from allauth.mfa.models import Authenticator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from registry.access import Actor, Level
from registry.accounts.demo import is_demo
from registry.accounts.mailing import write_to_person
from registry.accounts.models import Membership, User
from registry.accounts.queries import administrators
from registry.accounts.rights import changing_access, level_in, must_manage, must_run_the_hub
from registry.invitations.operations import withdraw_sent_under
from registry.terms import Role
from registry.tokens.operations import follow_creator


def change_rights(*, actor: Actor, membership: Membership, level: Level, now: datetime) -> None:
    must_manage(actor, membership.party, membership.role)
    if level_in(membership.role, level) != level:
        raise Refused(_("A regulator's people can only read."), field="level")
    with changing_access(actor, gettext_noop("Changed someone's rights")):
        if level != Level.ADMINISTRATOR:
            _must_leave_an_administrator(membership)
            _step_down(membership, Level(level), now)
        if not Membership.objects.filter(pk=membership.pk).update(level=level):
            raise _gone()
    membership.level = level


def remove_member(*, actor: Actor, membership: Membership, now: datetime, reason: str = "") -> None:
    must_manage(actor, membership.party, membership.role)
    with changing_access(actor, gettext_noop("Removed someone"), why=reason):
        _must_leave_an_administrator(membership)
        _step_down(membership, None, now)
        if not Membership.objects.filter(pk=membership.pk).delete()[0]:
            raise _gone()


def deactivate_account(*, actor: Actor, user: User, reason: str, now: datetime) -> None:
    """Our choice: a party's last administrator can be shut out too, since the account may be in the wrong hands."""
    must_run_the_hub(actor)
    with changing_access(actor, gettext_noop("Deactivated the account"), why=reason):
        _must_not_be_demo(user)
        for membership in user.memberships.all():
            if membership.role == Role.OPERATOR:
                _must_leave_an_administrator(membership)
            _step_down(membership, None, now)
        if not User.objects.filter(pk=user.pk, is_active=True).update(is_active=False):
            raise Refused(_("This account is already deactivated."))
    user.is_active = False


def reactivate_account(*, actor: Actor, user: User) -> None:
    """Its roles come back. Its tokens and invitations do not."""
    must_run_the_hub(actor)
    with changing_access(actor, gettext_noop("Reactivated the account")):
        if not User.objects.filter(pk=user.pk, is_active=False).update(is_active=True):
            raise Refused(_("This account is already active."))
    user.is_active = True


def reset_second_factor(*, actor: Actor, user: User, reason: str, now: datetime) -> None:
    must_run_the_hub(actor)
    if user == actor.user:
        raise Refused(_("Another operator must reset your second factor."))
    with changing_access(actor, gettext_noop("Reset the second factor"), why=reason):
        if not Authenticator.objects.filter(user=user).delete()[0]:
            raise Refused(_("This account has no second factor."))
        user.second_factor_reset_at = now
        user.save(update_fields=["second_factor_reset_at"])
        write_to_person(
            user,
            lambda: _("Your second factor for FlexHub was reset"),
            lambda: _("The hub's operator removed your second factor. Log in to set up a new one."),
            lambda: _("If you did not ask for this, tell the hub's operator at once."),
        )


def _must_leave_an_administrator(membership: Membership) -> None:
    if membership.role == Role.REGULATOR:
        return
    if list(administrators(membership.party, membership.role)[:2]) == [membership]:
        raise Refused(_("%s is the last administrator. Make someone else an administrator first.") % membership.user)


def _step_down(membership: Membership, level: Level | None, now: datetime) -> None:
    _must_not_be_demo(membership.user)
    follow_creator(membership, level, now)
    withdraw_sent_under(membership, now)


def _must_not_be_demo(user: User) -> None:
    if is_demo(user):
        raise Refused(_("The demo's one-click log-in needs this account as it is. Invite someone to try this on."))


def _gone() -> Refused:
    return Refused(_("This person has been removed in the meantime."))
