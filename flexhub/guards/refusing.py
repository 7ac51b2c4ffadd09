"""A refusal that comes before any view: JSON for the API, and a page for people."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render


def is_for_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def refusal(request: HttpRequest, status: int, *, heading: str, text: str, icon: str) -> HttpResponse:
    if is_for_api(request):
        return JsonResponse({"detail": text}, status=status)
    return render(request, "guards/refused.html", {"heading": heading, "text": text, "icon": icon}, status=status)
