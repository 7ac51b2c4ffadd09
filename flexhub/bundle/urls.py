from django.urls import path

from flexhub.bundle import views

urlpatterns = [
    path("bundles/", views.BundleList.as_view(), name="bundles"),
    path("bundles/<int:pk>/", views.BundlePage.as_view(), name="run-bundle"),
    path("bundles/<int:pk>/zip/", views.BundleZip.as_view(), name="run-bundle-zip"),
]
