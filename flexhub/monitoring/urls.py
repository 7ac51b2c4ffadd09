from django.urls import path

from flexhub.monitoring import views

urlpatterns = [
    path("health", views.Health.as_view(), name="health"),
    path("ready", views.Ready.as_view(), name="ready"),
    path("metrics", views.Metrics.as_view(), name="metrics"),
]
PATHS = {f"/{one.pattern}" for one in urlpatterns}
