from django.urls import path

from onboarding.services.asking import views as asking
from onboarding.services.baselines import views as baselines
from onboarding.services.changes import views as changes
from onboarding.services.combination import views as combination
from onboarding.services.limits import views as limits
from onboarding.services.removal import views as removal
from onboarding.services.trials import views as trials

urlpatterns = [
    path("pool-changes/", changes.PoolChangeList.as_view(), name="pool-changes"),
    path("services/start/", asking.StartService.as_view(), name="start-service"),
    path("services/combine-meters/", combination.AskCombination.as_view(), name="ask-combination"),
    path("services/lapses/", removal.LapseList.as_view(), name="lapses"),
    path("services/lapses/remove/", removal.RemoveLapsed.as_view(), name="remove-lapsed"),
    path("services/<int:pk>/change/", asking.ChangeService.as_view(), name="change-service"),
    path("services/<int:pk>/end/", asking.EndService.as_view(), name="end-service"),
    path("services/<int:pk>/remove/", removal.RemoveService.as_view(), name="remove-service"),
    path("services/<int:pk>/suspect/", removal.SuspectService.as_view(), name="suspect-service"),
    path("services/<int:pk>/limit/", limits.LimitService.as_view(), name="limit-service"),
    path("services/<int:pk>/test/", trials.AskTest.as_view(), name="test-service"),
    path("services/<int:pk>/refuse-baseline/", baselines.RefuseBaseline.as_view(), name="refuse-baseline"),
    path("point-limits/<int:pk>/lift/", limits.LiftLimit.as_view(), name="lift-limit"),
    path("baseline-refusals/<int:pk>/withdraw/", baselines.WithdrawRefusal.as_view(), name="withdraw-baseline-refusal"),
    path("requests/<int:pk>/edit-service/", asking.EditServiceRequest.as_view(), name="edit-service-request"),
    path("requests/<int:pk>/ask-exclusivity/", asking.AskExclusivity.as_view(), name="ask-exclusivity"),
    path("requests/<int:pk>/attach-exclusivity/", asking.AttachExclusivity.as_view(), name="attach-exclusivity"),
    path("requests/<int:pk>/agree-test/", trials.AgreeTest.as_view(), name="agree-test"),
    path("requests/<int:pk>/cancel-test/", trials.CancelTest.as_view(), name="cancel-test"),
    path("exclusivity-statements/<int:pk>/", asking.ExclusivityFile.as_view(), name="exclusivity"),
]
