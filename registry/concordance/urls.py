from django.urls import path

from registry.concordance import views

urlpatterns = [path("", views.ConcordancePage.as_view(), name="concordance")]
