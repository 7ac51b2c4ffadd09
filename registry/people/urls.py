from django.urls import path

from registry.people import accounts, views

urlpatterns = [
    path("", views.PeopleList.as_view(), name="people"),
    path("<int:pk>/", views.PersonPage.as_view(), name="person"),
    path("<int:pk>/rights/", views.ChangeRights.as_view(), name="change-rights"),
    path("<int:pk>/remove/", views.RemovePerson.as_view(), name="remove-person"),
    path("accounts/", accounts.AccountList.as_view(), name="accounts"),
    path("accounts/<int:pk>/", accounts.AccountPage.as_view(), name="account"),
    path("accounts/<int:pk>/deactivate/", accounts.DeactivateAccount.as_view(), name="deactivate-account"),
    path("accounts/<int:pk>/reactivate/", accounts.ReactivateAccount.as_view(), name="reactivate-account"),
    path("accounts/<int:pk>/reset-second-factor/", accounts.ResetSecondFactor.as_view(), name="reset-second-factor"),
]
