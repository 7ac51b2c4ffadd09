from django.urls import path

from settlement.months import views
from settlement.months.exclusions.views import AskExclusion
from settlement.months.gaps import views as gaps

urlpatterns = [
    path("months/", views.MonthList.as_view(), name="months"),
    path("months/<slug:month>/", views.MonthPage.as_view(), name="month"),
    path("runs/<int:pk>/gaps/<slug:ean>/", gaps.GapPage.as_view(), name="run-gap"),
    path("runs/<int:pk>/missing.csv", gaps.MissingValues.as_view(), name="missing-values"),
    path("runs/<int:pk>/count-as-zero/", gaps.CountAsZero.as_view(), name="count-as-zero"),
    path("runs/<int:pk>/exclude-days/", gaps.ExcludeDays.as_view(), name="exclude-gap-days"),
    path("zero-counts/<int:pk>/undo/", gaps.UndoZeroCount.as_view(), name="undo-zero-count"),
    path("excluded-days/<int:pk>/undo/", gaps.UndoExcludedDay.as_view(), name="undo-excluded-day"),
    path("exclusion-requests/new/", AskExclusion.as_view(), name="ask-exclusion"),
]
