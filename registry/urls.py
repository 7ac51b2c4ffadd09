from django.urls import include, path

from registry.portal.todos import TodoPage
from registry.searching.views import SearchPage

urlpatterns = [
    path("accounts/", include("registry.accounts.urls")),
    path("", include("registry.agreements.urls")),
    path("audit/", include("registry.audit.urls")),
    path("concordance/", include("registry.concordance.urls")),
    path("", include("registry.admission.urls")),
    path("", include("registry.invitations.urls")),
    path("", include("registry.mail.urls")),
    path("notices/", include("registry.notifications.urls")),
    path("people/", include("registry.people.urls")),
    path("settings/", include("registry.parameters.urls")),
    path("todos/", TodoPage.as_view(), name="todos"),
    path("tokens/", include("registry.tokens.urls")),
    path("", include("registry.points.urls")),
    path("", include("registry.services.urls")),
    path("search/", SearchPage.as_view(), name="search"),
    path("uploads/", include("registry.uploads.urls")),
    path("parties/", include("registry.parties.urls")),
]
