"""The search box: every word must occur in a searchable column, whatever its case and accents."""

import re
import unicodedata
from collections.abc import Mapping
from functools import reduce
from operator import and_, or_
from typing import Any

from django.db.models import Q, QuerySet
from django_tables2.utils import Accessor

from foundation.pages.columns import CodeColumn, Column

# Spelt out in both cases, because the database's own idea of case depends on its locale.
_ACCENTED = {"a": "àáâä", "c": "ç", "e": "èéêë", "i": "ìíîï", "o": "òóôö", "u": "ùúûü", "y": "ÿ"}


def search(rows: QuerySet[Any] | list[Any], columns: Mapping[str, Column], text: str) -> QuerySet[Any] | list[Any]:
    paths = [column.path(name) for name, column in columns.items()]
    codes = [column.path(name) for name, column in columns.items() if isinstance(column, CodeColumn)]
    words = [word_pattern(word) for word in text.split()]
    digits = re.sub(r"^BE|[\s.\-']", "", text, flags=re.IGNORECASE)
    if not digits.isdigit():
        codes = []

    if isinstance(rows, QuerySet):
        each_word = [reduce(or_, (Q(**{f"{path}__iregex": word}) for path in paths)) for word in words]
        return rows.filter(reduce(or_, (Q(**{f"{path}__contains": digits}) for path in codes), reduce(and_, each_word)))

    def found(row: Any, pattern: str, among: list[str]) -> bool:
        return any(re.search(pattern, str(Accessor(path).resolve(row) or ""), re.IGNORECASE) for path in among)

    return [row for row in rows if found(row, digits, codes) or all(found(row, word, paths) for word in words)]


def whole_ean(text: str) -> str:
    """The EAN, if that is all the text is. An index finds it, where a search reads every row."""
    digits = re.sub(r"[\s.\-']", "", text)
    return digits if re.fullmatch(r"[0-9]{18}", digits) else ""


def word_pattern(word: str) -> str:
    return "".join(map(_letter_pattern, unicodedata.normalize("NFC", word)))


def _letter_pattern(letter: str) -> str:
    plain = unicodedata.normalize("NFD", letter)[0].lower()
    if accented := _ACCENTED.get(plain):
        return f"[{plain}{letter}{accented}{accented.upper()}]"
    return re.escape(letter)
