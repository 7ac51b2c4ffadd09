"""`{% load icons %}`: the tags of Heroicons, which would otherwise write an icon anew each time."""

from functools import lru_cache

from django import template
from heroicons.templatetags import heroicons

register = template.Library()

for _tag in (heroicons.heroicon_micro, heroicons.heroicon_mini, heroicons.heroicon_outline):
    register.simple_tag(lru_cache(500)(_tag))
