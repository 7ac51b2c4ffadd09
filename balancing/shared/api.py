"""The API for what is declared. A row has the columns of its table's export, and a body the fields of its form."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django_tables2.utils import Accessor
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from balancing.shared.declaring import Area, Download, Lines, Report, Step, Subject, is_on
from balancing.shared.fields import ListField, NumberField
from foundation.pages import columns
from foundation.pages.listing import Table, with_related
from foundation.problems import Refused
from registry.access import Actor
from registry.api.fields import Serializer
from registry.api.views import Endpoint, Resource, listing
from registry.portal.guards import limit_choices

_FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}


def _plain(value: Any) -> Any:
    if isinstance(value, datetime):
        return timezone.localtime(value).isoformat()
    return str(value) if isinstance(value, Decimal | date) else value


class _Row(Serializer):
    table: ClassVar[type[Table]]

    def to_representation(self, record: Any) -> dict[str, Any]:
        row, role = {"id": record.pk} if hasattr(record, "pk") else {}, self.context["view"].actor.role
        for name, column in self.table.base_columns.items():
            if column.roles is None or role in column.roles:
                headers, value = (
                    column.export_header(name),
                    Accessor(column.accessor or name).resolve(record, quiet=True),
                )
                cells = [None] * len(headers) if value is None else column.export(value)
                if value is not None and getattr(column, "many", False):
                    cells = [[one or None for one in str(cells[0]).split(";")] if value else []]
                row |= dict(zip(headers, map(_plain, cells), strict=True))
        return row


def _named(*words: str) -> str:
    return "".join(words).replace("-", " ").title().replace(" ", "") + "Serializer"


def _row_serializer(name: str, table: type[Table], *, keyed: bool = False) -> Any:
    kinds = {columns.NumberColumn: serializers.IntegerField, columns.YesNoColumn: serializers.BooleanField}
    fields: dict[str, Any] = {"id": serializers.IntegerField()} if keyed else {}
    for key, column in table.base_columns.items():
        for header in column.export_header(key):
            one = kinds.get(type(column), serializers.CharField)(allow_null=True)
            fields[header] = serializers.ListField(child=one) if getattr(column, "many", False) else one
    return type(_named(name, "-row"), (_Row,), {"table": table, **fields})


def _api_name(name: str, field: forms.Field) -> str:
    """A form's field is named for what it gives, such as watts. The API names the unit that is typed."""
    unit = {"MW": "_mw", "EUR": "_eur"}.get(getattr(field, "unit", ""), "")
    return name.removesuffix("_w").removesuffix("_cents") + unit if unit else name


def _described(field: forms.Field) -> serializers.Field:
    with translation.override("en"):
        options: dict[str, Any] = {
            "required": field.required,
            "help_text": f"{field.label or ''}. {field.help_text}".strip(" ."),
        }
    if isinstance(field, ListField):
        return serializers.ListField(child=_described(field.child), **options)
    if isinstance(field, NumberField):
        return serializers.DecimalField(None, field.decimals, **options)
    if isinstance(field, forms.ChoiceField) and not isinstance(field, forms.ModelChoiceField):
        return serializers.ChoiceField([key for key, _label in field.choices], **options)  # type: ignore[union-attr, misc]
    for kind in ("Boolean", "Integer", "File", "Date", "DateTime"):
        if isinstance(field, getattr(forms, f"{kind}Field")):
            return getattr(serializers, f"{kind}Field")(**options)
    return serializers.CharField(**options)


def _body_serializer(name: str, form: type[forms.Form]) -> Any:
    fields = {_api_name(key, field): _described(field) for key, field in form.base_fields.items()}
    return type(_named(name), (Serializer,), fields) if fields else None


def _text(value: Any) -> str:
    return ";".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)


def _cleaned(kind: type[forms.Form], sent: Any, files: Any, actor: Actor) -> dict[str, Any]:
    if not hasattr(sent, "get"):
        raise serializers.ValidationError(_("The body must be a JSON object."))
    names = {key: _api_name(key, field) for key, field in kind.base_fields.items()}
    limit_choices(form := kind({key: _text(sent.get(name)) for key, name in names.items()}, files), actor)
    if not form.is_valid():
        raise serializers.ValidationError(
            {names.get(key, key): [*map(str, errors)] for key, errors in form.errors.items()}
        )
    return form.cleaned_data


class _InArea(Endpoint):
    area: ClassVar[Area]

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        if not is_on(self.area.part):
            raise Http404


def _action(method: Any, slug: str, doc: Any, **options: Any) -> Any:
    with translation.override("en"):
        method.__name__, method.__doc__ = slug.replace("-", "_"), str(doc)
    return action(url_path=slug, **options)(method)


def _step(name: str, step: Step, answer: Any) -> Any:
    def post(view: Any, request: Request, pk: str = "") -> Any:
        row = view.get_object() if step.on else None
        if view.actor.role not in step.roles:
            raise PermissionDenied
        try:
            made = step.perform(view.actor, row, _cleaned(step.form, request.data, request.FILES, view.actor))
        except Refused as refusal:
            if field := step.form.base_fields.get(refusal.field or ""):
                refusal.field = _api_name(refusal.field or "", field)
            raise
        if isinstance(made, HttpResponse):
            return made
        if row or hasattr(made, "pk"):
            shown = view.get_serializer(view.get_queryset().get(pk=(row or made).pk)).data
            return Response(shown, status.HTTP_200_OK if row else status.HTTP_201_CREATED)
        return Response({"detail": made or _("That is done.")})

    body, answers = (
        _body_serializer(f"{step.slug}-{name}", step.form),
        {200: answer} if step.on else {200: OpenApiTypes.OBJECT},
    )
    if any(isinstance(field, forms.FileField) for field in step.form.base_fields.values()):
        body, answers = {"multipart/form-data": body}, _FILE  # type: ignore[assignment]
    elif answer and not step.on:
        answers[201] = answer
    route = _action(
        post, step.slug, step.intro or step.title, detail=bool(step.on), methods=["post"], filter_backends=[]
    )
    return extend_schema(request=body, responses=answers)(route)


def _lines(name: str, lines: Lines) -> Any:
    def rows(view: Any, row: Any) -> Any:
        found = lines.rows(row, view.actor)
        return with_related(found, lines.table).order_by("pk") if isinstance(found, QuerySet) else found

    rows.__name__ = lines.slug
    return listing(_row_serializer(f"{name}-{lines.slug}", lines.table))(rows)


def _download(download: Download) -> Any:
    def get(view: Any, request: Request, pk: str) -> Any:
        return download.make(view.get_object())

    return extend_schema(responses=_FILE)(_action(get, download.slug, download.label, detail=True))


def _members(methods: list[Any], doc: Any) -> dict[str, Any]:
    with translation.override("en"):
        return {method.__name__: method for method in methods} | {"__doc__": str(doc)}


def subject_view(subject: Subject) -> type[Any]:
    table = subject.details or subject.table
    answer = _row_serializer(subject.name, table, keyed=True)

    def rows(view: Any) -> QuerySet[Any]:
        return with_related(subject.annotated(subject.model.visible_to(view.actor)), table)

    methods = [rows, *(_step(subject.name, step, answer) for step in subject.steps), *map(_download, subject.downloads)]
    methods += [_lines(subject.name, lines) for lines in subject.lines]
    own = {
        "area": subject.area,
        "model": subject.model,
        "serializer_class": answer,
        "filterset_class": subject.table.filterset_class,
    }
    return type(subject.model.__name__, (_InArea, Resource), own | _members(methods, subject.intro))


def report_view(report: Report) -> type[Any]:
    answer = _row_serializer(report.name, report.table)

    def list(view: Any, request: Request) -> Response:
        rows = []
        if view.actor.role in report.roles:
            rows = report.rows(view.actor, **_cleaned(report.form, request.query_params, None, view.actor))
        return view.get_paginated_response(view.get_serializer(view.paginate_queryset(rows), many=True).data)

    asked = _body_serializer(f"{report.name}-query", report.form)
    methods = [
        extend_schema(parameters=[asked] if asked else [])(list),
        *(_step(report.name, step, None) for step in report.steps),
    ]
    own = {"area": report.area, "serializer_class": answer, "filter_backends": []}
    return type("Report", (_InArea,), own | _members(methods, report.intro))
