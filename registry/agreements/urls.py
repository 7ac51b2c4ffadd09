from django.urls import path

from registry.agreements.confirming import views as confirming
from registry.agreements.guarantees import views as guarantees
from registry.agreements.links import views as links
from registry.agreements.pages import detail, listing, steps, versions

urlpatterns = [
    path("agreements/", listing.AgreementList.as_view(), name="agreements"),
    path("agreements/new/", listing.ChooseKind.as_view(), name="new-agreement"),
    path("agreements/new/<slug:kind>/", listing.StartAgreement.as_view(), name="start-agreement"),
    path("agreements/<int:pk>/", detail.AgreementPage.as_view(), name="agreement"),
    path("agreements/<int:pk>/signed-copy/", detail.DownloadSignedCopy.as_view(), name="agreement-signed-copy"),
    path(
        "agreements/<int:agreement>/documents/<int:pk>/", detail.DownloadDocument.as_view(), name="agreement-document"
    ),
    *(
        path(f"agreements/<int:pk>/{step}/", page.as_view(step=step), name=f"{step}-agreement")
        for step, page in (steps.PAGES | confirming.PAGES).items()
    ),
    path("contract-models/", versions.ModelList.as_view(), name="contract-models"),
    path("contract-models/new/", versions.PublishModel.as_view(), name="publish-contract-model"),
    path("guarantees/", guarantees.GuaranteeList.as_view(), name="guarantees"),
    path("guarantees/new/", guarantees.RecordGuarantee.as_view(), name="record-guarantee"),
    path("sign/<slug:secret>/", links.GridUserPage.as_view(), name="grid-user"),
    path("sign/<slug:secret>/text/", links.GridUserText.as_view(), name="grid-user-text"),
    path("sign/<slug:secret>/signed-copy/", links.GridUserSignedCopy.as_view(), name="grid-user-signed-copy"),
]
