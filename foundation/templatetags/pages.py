"""`{% load pages %}`: the formats as filters, and the tag that shows a part."""

from datetime import date, datetime
from typing import Any

from django import template
from django.utils.html import conditional_escape

from foundation.pages import formats
from foundation.pages.parts import Badge, Part, Tone

register = template.Library()

for _name in "number kw kwh mwh code enterprise_number day month period clock moment instant between".split():  # noqa: SIM905
    register.filter(_name, getattr(formats, _name))
register.filter("ean", formats.code)


@register.filter
def when(value: date) -> str:
    return formats.moment(value) if isinstance(value, datetime) else formats.day(value)


@register.filter
def badge(label: str, tone: str = Tone.NEUTRAL) -> Badge:
    return Badge(label, Tone(tone))


@register.filter
def tone_icon(tone: str) -> str:
    return Tone(tone).icon


@register.simple_tag(takes_context=True)
def show(context: template.Context, value: Any) -> str:
    """A part with the page's context, or anything else as text."""
    if not isinstance(value, Part):
        return conditional_escape(formats.MISSING if value is None or value == "" else value)
    assert context.template
    with context.push(part=value):
        return context.template.engine.get_template(value.template_name).render(context)
