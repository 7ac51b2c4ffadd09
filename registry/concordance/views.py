from typing import Any

from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.listing import Listing
from foundation.pages.parts import Notice, Part, Tone
from registry.concordance.tables import ConcordanceTable
from registry.models import Service
from registry.portal.views import ListPage
from registry.terms import GRID_ROLES, Role


class ConcordancePage(ListPage[Service]):
    model = Service
    roles = [Role.FSP, *GRID_ROLES, Role.FRP, Role.REGULATOR]
    table = ConcordanceTable
    title = _("Concordance table")
    intro = _("Each service on one day, with the parties behind it and the regime that follows.")

    def sections(self) -> list[Part]:
        [listing] = super().sections()
        assert isinstance(listing, Listing)
        filters: Any = listing.filterset
        if known_at := listing.is_valid and filters.form.cleaned_data["known_at"]:
            title = _("This is the register as it was known at %s") % formats.moment(known_at)
            return [Notice(title, _("Later changes and corrections are left out."), Tone.WARNING), listing]
        return [listing]
