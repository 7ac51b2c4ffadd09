"""What an app adds to the detail pages of the apps below it. It lists that as `EXTRAS` in its `extras` module."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from django.db.models import Model

from foundation.pages.parts import Action, Part
from registry.portal.menu import contributions

if TYPE_CHECKING:
    from registry.portal.views import DetailPage, ListPage


class Extra:
    """Shown after the page's own, to every role that can open it. The page has `actor`, `object` and `listing`."""

    def actions(self, page: "DetailPage[Any]") -> Iterable[Action]:
        return ()

    def list_actions(self, page: "ListPage[Any]") -> Iterable[Action]:
        """For the pages that list such rows."""
        return ()

    def list_sections(self, page: "ListPage[Any]") -> Iterable[Part]:
        """Below the list."""
        return ()

    def sections(self, page: "DetailPage[Any]") -> Iterable[Part]:
        """A notice among them goes to the top of the page."""
        return ()


# The portal is an app too, so this module is found among the others.
EXTRAS: dict[type[Model], list[Extra]] = {}


def extras_of(model: type[Model]) -> list[Extra]:
    return [extra for some in contributions("extras", "EXTRAS") for extra in some.get(model, ())]
