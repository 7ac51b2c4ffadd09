from django.urls import include, path

urlpatterns = [
    path("", include("settlement.activations.urls")),
    path("", include("settlement.afrr.urls")),
    path("", include("settlement.notices.urls")),
    path("", include("settlement.explanations.urls")),
    path("", include("settlement.months.urls")),
    path("", include("settlement.runs.urls")),
    path("", include("settlement.revisions.urls")),
    path("", include("settlement.statements.urls")),
    path("", include("settlement.sftp.urls")),
    path("", include("settlement.files.urls")),
]
