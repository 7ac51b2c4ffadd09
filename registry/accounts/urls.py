"""Only those of allauth's pages that the hub offers, under allauth's names."""

from allauth.account import views as allauth
from django.urls import path

from registry.accounts import views

urlpatterns = [
    path("login/", allauth.login, name="account_login"),
    path("logout/", allauth.logout, name="account_logout"),
    path("inactive/", allauth.account_inactive, name="account_inactive"),
    path("password/change/", views.change_password, name="account_change_password"),
    path("roles/<int:pk>/", views.switch_role, name="switch-role"),
    path("demo/<int:pk>/", views.demo_login, name="demo-login"),
]
