"""EANs, enterprise numbers, GLNs and EICs, as people type them. Each `clean_` raises ValueError with the cause."""

import re

from django.utils.translation import gettext as _
from stdnum import ean
from stdnum.eu import eic

_SEPARATORS = re.compile(r"[\s.\-']")
_SCIENTIFIC = re.compile(r"\d([.,]\d+)?e\+?\d+", re.IGNORECASE)


def _digits(text: str, count: int) -> bool:
    return len(text) == count and text.isascii() and text.isdigit()


def with_check_digit(body: str) -> str:
    """Complete an EAN or GLN."""
    return body + ean.calc_check_digit(body)


def clean_ean(text: str, *, check_digit: bool = True) -> str:
    text = text.strip().removeprefix("=").strip('"')
    if _SCIENTIFIC.fullmatch(text):
        raise ValueError(
            _(
                "A spreadsheet turned this EAN into %s and its last digits are lost. "
                "Format the column as text and enter it again."
            )
            % text
        )
    digits = _SEPARATORS.sub("", text)
    if not _digits(digits, 18):
        raise ValueError(_("'%s' is not an EAN: that has 18 digits.") % text[:40])
    if check_digit and with_check_digit(digits[:-1]) != digits:
        if digits.endswith("000"):
            raise ValueError(
                _(
                    "EAN %s has a wrong check digit; a spreadsheet seems to have rounded its last digits. "
                    "Format the column as text and enter it again."
                )
                % digits
            )
        raise ValueError(_("EAN %s has a wrong check digit.") % digits)
    return digits


def enterprise_number_from(body: str) -> str:
    """Complete the first eight digits with their mod-97 check."""
    return f"{body}{97 - int(body) % 97:02}"


def clean_enterprise_number(text: str) -> str:
    digits = _SEPARATORS.sub("", text.strip().removeprefix("=").strip('"')).upper().removeprefix("BE")
    if _digits(digits, 9):  # the older form, and what a spreadsheet leaves of the leading zero
        digits = "0" + digits
    if not _digits(digits, 10):
        raise ValueError(_("'%s' is not an enterprise number: that has 10 digits.") % text[:40])
    if enterprise_number_from(digits[:8]) != digits:
        raise ValueError(_("Enterprise number %s has wrong check digits.") % digits)
    return digits


def format_enterprise_number(number: str) -> str:
    return f"{number[:4]}.{number[4:7]}.{number[7:]}"


def clean_gln(text: str) -> str:
    digits = _SEPARATORS.sub("", text)
    if not _digits(digits, 13) or with_check_digit(digits[:-1]) != digits:
        raise ValueError(_("'%s' is not a GLN: that has 13 digits, the last a check digit.") % text[:40])
    return digits


def clean_eic(text: str) -> str:
    if not eic.is_valid(text.upper()):
        raise ValueError(_("'%s' is not an EIC: that has 16 characters, the last a check character.") % text[:40])
    return str(eic.compact(text.upper()))
