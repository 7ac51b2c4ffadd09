"""What a cell says, without what editors and spreadsheets add to it."""

import re
import unicodedata

# In the text made from a workbook, this follows a numeric cell such as 1.234, which as text could mean 1234.
# Unicode keeps this code out of all real text.
STORED_NUMBER = "\uffff"
FORMULA_STARTS = ("=", "+", "-", "@")

_INVISIBLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff]")
_FIXED_SPACES = re.compile("[\u00a0\u2007\u2009\u202f]")
_TO_ASCII = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("\u2212\u2013\u2019", "--'")


def tidy(text: str) -> str:
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _FIXED_SPACES.sub(" ", _INVISIBLE.sub("", text)))
    text = text.strip()
    if text.startswith(('="', "'")):  # two ways to make a spreadsheet keep text as it is
        if text[0] == "'":
            return text[1:] if text[1:].lstrip("'").startswith(FORMULA_STARTS) else text
        if text.endswith('"') and text.count('"') == 2:
            return text[2:-1].strip()
    return text


def with_ascii_signs(text: str) -> str:
    """Full-width digits, and typographic minus signs and apostrophes, as their plain forms."""
    return text if text.isascii() else text.translate(_TO_ASCII)


def key(text: str) -> str:
    """What is left of a heading or a fixed word without letter case, accents, spacing and punctuation."""
    text = with_ascii_signs(tidy(text))
    if whole := re.fullmatch(r"0*(\d+)(?:[.,]0+)?", text[:40]):
        return whole[1]
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def shown(text: str) -> str:
    """Short enough to quote in a message, and on one line."""
    text = " ".join(tidy(text).split())
    return text if len(text) <= 40 else text[:39] + "…"
