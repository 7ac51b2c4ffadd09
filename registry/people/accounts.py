"""The operator's pages about accounts."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Item, Items, Notice, Part, Section, Tone
from registry.accounts.fields import ReasonForm
from registry.accounts.models import User
from registry.accounts.queries import administrators
from registry.audit.timeline import timeline
from registry.people import operations
from registry.people.queries import accounts, people
from registry.people.tables import ACTIVE, AccountTable
from registry.portal.views import ActionView, DetailPage, Done, FormPage, ListPage
from registry.terms import Role


class AccountList(ListPage[User]):
    model = User
    roles = [Role.OPERATOR]
    table = AccountTable
    parent = "people"
    intro = _("Everyone who can log in, or could. One account can act for several parties and roles.")

    def rows(self) -> QuerySet[User]:
        return accounts(self.actor)


class AccountPage(DetailPage[User]):
    model = User
    roles = [Role.OPERATOR]
    parent = "accounts"

    def rows(self) -> QuerySet[User]:
        return accounts(self.actor)

    @property
    def has_second_factor(self) -> bool:
        return bool(self.object.second_factor)  # type: ignore[attr-defined]

    def state(self) -> Badge:
        return ACTIVE[self.object.is_active]

    def actions(self) -> Iterator[Action]:
        key = [self.object.pk]
        if self.has_second_factor and self.object != self.actor.user:
            yield Action(_("Reset the second factor"), reverse("reset-second-factor", args=key))
        if self.object.is_active:
            yield Action(_("Deactivate"), reverse("deactivate-account", args=key), danger=True)
        else:
            yield Action(_("Reactivate"), reverse("reactivate-account", args=key))

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("E-mail"), self.object.email)
        yield Fact(_("Language"), dict(settings.LANGUAGES).get(self.object.language))
        yield Fact(_("Second factor"), _("Yes") if self.has_second_factor else _("No"))
        yield Fact(_("Last log-in"), formats.moment(self.object.last_login))

    def sections(self) -> Iterator[Part]:
        held = [
            Item(str(one), reverse("person", args=[one.pk]), aside=one.get_level_display())
            for one in people(self.actor).filter(user=self.object).order_by("pk")
        ]
        yield Section(_("Roles"), Items(held) if held else Empty(_("This account acts for nobody"), icon="users"))

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class _AboutAccount(FormPage[User]):
    model = User
    roles = [Role.OPERATOR]
    administrators_only = True
    parent = "account"
    form_class = ReasonForm
    danger = True


class DeactivateAccount(_AboutAccount):
    title = _("Deactivate the account")
    intro = _("The person is logged out at once, in every role. Their API tokens and open invitations end for good.")
    submit_label = _("Deactivate")

    def sections(self) -> Iterator[Part]:
        for held in people(self.actor).filter(user=self.object).exclude(role=Role.REGULATOR):
            if list(administrators(held.party, held.role)[:2]) == [held]:
                yield Notice(_("This is the last administrator of: %s") % held, tone=Tone.WARNING)

    def perform(self, values: dict[str, Any]) -> Done:
        operations.deactivate_account(actor=self.actor, user=self.object, now=timezone.now(), **values)
        return Done(_("The account is deactivated."))


class ResetSecondFactor(_AboutAccount):
    title = _("Reset the second factor")
    intro = _("First make sure that it is really this person who asks: afterwards their password alone lets them in.")
    submit_label = _("Reset")

    def perform(self, values: dict[str, Any]) -> Done:
        operations.reset_second_factor(actor=self.actor, user=self.object, now=timezone.now(), **values)
        return Done(_("The second factor is reset."))


class ReactivateAccount(ActionView[User]):
    model = User
    roles = [Role.OPERATOR]
    administrators_only = True
    parent = "account"

    def perform(self) -> Done:
        operations.reactivate_account(actor=self.actor, user=self.object)
        return Done(_("The account is active again."))
