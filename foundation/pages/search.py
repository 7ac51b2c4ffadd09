"""The search box: every word must occur in a searchable column, whatever its case and accents."""

import re
import unicodedata
from collections.abc import Mapping
from functools import reduce
from operator import and_, or_
from typing import Any

from django.db.models import BooleanField, Case, Func, Q, QuerySet, Value, When
from django.db.models.functions import Collate, Lower
from django_tables2.utils import Accessor

from foundation.pages.columns import CodeColumn, Column

# Spelt out in both cases, because the database's own idea of case depends on its locale.
_ACCENTED = {"a": "àáâä", "c": "ç", "e": "èéêë", "i": "ìíîï", "o": "òóôö", "u": "ùúûü", "y": "ÿ"}
_YES_NO: "BooleanField[bool, bool]" = BooleanField()


def search(rows: QuerySet[Any] | list[Any], columns: Mapping[str, Column], text: str) -> QuerySet[Any] | list[Any]:
    paths = [column.path(name) for name, column in columns.items()]
    codes = [column.path(name) for name, column in columns.items() if isinstance(column, CodeColumn)]
    words = [word_pattern(word) for word in text.split()]
    if not (digits := digits_of(text)):
        codes = []

    if isinstance(rows, QuerySet):
        each_word = [reduce(or_, (Q(**{f"{path}__iregex": word}) for path in paths)) for word in words]
        return rows.filter(reduce(or_, (Q(**{f"{path}__contains": digits}) for path in codes), reduce(and_, each_word)))

    def found(row: Any, pattern: str, among: list[str]) -> bool:
        return any(re.search(pattern, str(Accessor(path).resolve(row) or ""), re.IGNORECASE) for path in among)

    return [row for row in rows if found(row, digits, codes) or all(found(row, word, paths) for word in words)]


def digits_of(text: str) -> str:
    """Empty unless the text is a code, however it is spaced."""
    digits = re.sub(r"^BE|[\s.\-']", "", text, flags=re.IGNORECASE)
    return digits if digits.isdigit() else ""


def whole_ean(text: str) -> str:
    """The EAN, if that is all the text is. An index finds it, where a search reads every row."""
    digits = re.sub(r"[\s.\-']", "", text)
    return digits if re.fullmatch(r"[0-9]{18}", digits) else ""


def word_pattern(word: str) -> str:
    return "".join(map(_letter_pattern, unicodedata.normalize("NFC", word)))


def has_word(field: str, word: str) -> Case:
    """As `iregex` with `word_pattern`. A plain LIKE turns most rows away first, which is several times quicker."""
    letters = unicodedata.normalize("NFC", word)
    outline = "".join(one.lower() if _is_bare(one) else "_" for one in letters)
    # Under this collation only ASCII has case, whatever the database's locale.
    plain = Lower(Collate(field, "C"))
    alike = Func(plain, Value(f"%{outline}%"), template="%(expressions)s", arg_joiner=" LIKE ", output_field=_YES_NO)
    return Case(When(alike, then=Q(**{f"{field}__iregex": word_pattern(word)})), default=False, output_field=_YES_NO)


def _is_bare(letter: str) -> bool:
    return letter.isascii() and letter.isalnum() and letter.lower() not in _ACCENTED


def _letter_pattern(letter: str) -> str:
    plain = unicodedata.normalize("NFD", letter)[0].lower()
    if accented := _ACCENTED.get(plain):
        return f"[{plain}{letter}{accented}{accented.upper()}]"
    return re.escape(letter)
