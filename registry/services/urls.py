from django.urls import path

from registry.services import views

urlpatterns = [
    path("services/", views.ServiceList.as_view(), name="services"),
    path("services/<int:pk>/", views.ServicePage.as_view(), name="service"),
    path("pools/", views.PoolList.as_view(), name="pools"),
    path("pools/<slug:enterprise_number>/<slug:product>/", views.PoolPage.as_view(), name="pool"),
    path("groups/", views.GroupList.as_view(), name="groups"),
    path("groups/<slug:ean>/", views.GroupPage.as_view(), name="group"),
]
