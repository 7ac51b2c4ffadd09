"""The API's schema. It takes seconds to make and anyone may ask for it, so each process makes it once."""

from typing import Any, ClassVar

from django.conf import settings
from django.http import HttpResponse, QueryDict
from django.utils import translation
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.request import Request


class Reference(SpectacularSwaggerSplitView):
    url_name = "api-schema"
    template_name = "api/reference.html"


class Schema(SpectacularAPIView):
    _made: ClassVar[dict[tuple[str | None, str], tuple[bytes, dict[str, str]]]] = {}

    @extend_schema(exclude=True)
    def get(self, request: Request, *args: Any, **kwargs: Any) -> Any:
        # Only the format and the language count: anything else has endless values, each of which would cost seconds.
        request.accepted_media_type = media_type = request.accepted_renderer.media_type
        asked = request.GET.get("lang", "")[:2].lower()
        language = asked if asked in dict(settings.LANGUAGES) else translation.get_language()
        request._request.GET = QueryDict()
        if (key := (language, media_type)) not in self._made:
            with translation.override(language):
                made: Any = self.finalize_response(request, super().get(request, *args, **kwargs))
                self._made[key] = made.render().content, dict(made.headers)
        content, headers = self._made[key]
        return HttpResponse(content, headers=headers)
