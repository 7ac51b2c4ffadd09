"""The addresses that explanations link to."""

from datetime import date

from django.urls import reverse

from foundation.calendar import format_quarter


def explanation_url(activation: int, ean: str, *, run: int | None = None, quarter: int | None = None) -> str:
    query = {"run": run, "quarter": quarter and format_quarter(quarter)}
    return reverse("activation-point", args=[activation, ean], query={k: v for k, v in query.items() if v})


def meter_url(ean: str, day: date) -> str:
    return reverse("meter-point", args=[ean], query={"day": str(day)})
