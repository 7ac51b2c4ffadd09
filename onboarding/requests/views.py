from django.utils.translation import gettext_lazy as _

from onboarding.requests.models import Request
from registry.points.columns import READERS
from registry.portal.views import DetailPage, Page


class RequestList(Page):
    roles = READERS
    title = _("Requests")


class RequestPage(DetailPage[Request]):
    model = Request
    roles = READERS
    parent = "requests"
