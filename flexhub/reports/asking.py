"""What a reader asks of a report: a day, a year or a product, on a page or in the API."""

from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.http import HttpResponse
from rest_framework import serializers
from rest_framework.request import Request

from foundation.pages.parts import Part
from registry.portal.views import Page

FIRST_YEAR, LAST_YEAR = 2000, 2999


def asked(request: Request, kind: type[serializers.Serializer]) -> dict[str, Any]:
    query = kind(data=request.query_params)
    query.is_valid(raise_exception=True)
    return dict(query.validated_data)


class AskingPage(Page):
    """Its form stands above the figures. While that has an error, the page should show none."""

    parent = "reports"
    template_name = "reports/page.html"
    query_form: ClassVar[type[forms.Form]]

    def usual(self) -> dict[str, Any]:
        """For the fields that are left empty."""
        raise NotImplementedError

    @cached_property
    def query(self) -> forms.Form:
        return self.query_form({name: self.request.GET.get(name) or value for name, value in self.usual().items()})

    def show(self, sections: list[Part], **context: Any) -> HttpResponse:
        return super().show(sections, query=self.query, **context)
