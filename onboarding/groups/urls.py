from django.urls import path

from onboarding.groups import member_views, views

urlpatterns = [
    path("group-requests/new/", views.AskForGroup.as_view(), name="ask-for-group"),
    path("group-requests/<int:pk>/edit/", views.EditRequest.as_view(), name="edit-group-request"),
    path("group-requests/<int:pk>/approve/", views.ApproveRequest.as_view(), name="approve-group-request"),
    path("groups/<slug:ean>/change/", views.AskForChange.as_view(), name="change-group"),
    path("groups/<slug:ean>/assign/", member_views.AddMembers.as_view(), name="add-members"),
    path("groups/<slug:ean>/take-out/", member_views.RemoveMembers.as_view(), name="remove-members"),
    path("services/<int:pk>/assign/", member_views.AssignService.as_view(), name="assign-service"),
    path("services/<int:pk>/take-out/", member_views.UnassignService.as_view(), name="unassign-service"),
    path("crm-applications/", views.ApplicationList.as_view(), name="crm-applications"),
    path("crm-applications/new/", views.RecordApplication.as_view(), name="record-crm-application"),
    path("crm-applications/<int:pk>/end/", views.EndApplication.as_view(), name="end-crm-application"),
    path(
        "parties/<slug:enterprise_number>/operating-company/", views.SetCompany.as_view(), name="set-operating-company"
    ),
]
