import django_filters
from django.urls import reverse
from rest_framework import serializers

from foundation.addresses import absolute_url
from registry.api.fields import Serializer
from registry.api.views import Resource
from registry.notifications.models import Notification


class NotificationSerializer(Serializer):
    id = serializers.IntegerField()
    title = serializers.CharField()
    text = serializers.CharField()
    url = serializers.SerializerMethodField()
    created_at = serializers.DateTimeField()

    def get_url(self, notice: Notification) -> str:
        return absolute_url(notice.path or reverse("notices"))


class NotificationFilters(django_filters.FilterSet):
    since = django_filters.IsoDateTimeFilter("created_at", "gte")


class Notices(Resource[Notification]):
    """What the caller's party was told in its role, newest first, in the language of `Accept-Language`."""

    model = Notification
    serializer_class = NotificationSerializer
    filterset_class = NotificationFilters
    order = ["-created_at"]


ROUTES = [("notices", Notices)]
