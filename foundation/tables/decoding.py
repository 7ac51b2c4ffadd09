"""A text file in any usual encoding, as blocks of whole lines in UTF-8 that end in a plain line feed."""

import codecs
import re
from collections import Counter
from collections.abc import Generator, Iterator
from pathlib import Path

import numpy as np
from django.utils.translation import gettext as _

from foundation.tables.limits import MAX_LINE_BYTES, Unreadable

# UTF-32's mark starts like UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What Excel writes in Western Europe as CSV, CSV (MS-DOS) and CSV (Macintosh). The first wins a tie.
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_COMMON = "éèëêàâçïîôöüûäÉ\u2019\u2018“”\u2013€°\u00a0"
_POSSIBLE = _COMMON + "áãåæíìñóòõøœßúùýÿÀÁÂÄÅÆÇÈÊËÍÎÏÑÓÔÖØŒÚÙÛÜ—…«»²³µ·©®™§£±½ºª•\u00b4\u00d7"
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
_OTHER_SCRIPT = re.compile("[^\x00-\x7f]{3,}")


def text_blocks(path: Path, size: int, guessed: set[str] | None = None) -> Generator[bytes, None, None]:
    """`guessed` gets the characters that rest on a guess of the code page."""
    code_page = ""
    for block in _whole_lines(_chunks(path, size)):
        if not block.isascii():
            text = block.decode("utf-8", "surrogateescape")
            # Only the bytes that are not UTF-8 are replaced: a file edited on two systems has both.
            if _NOT_UTF8.search(text):
                code_page = code_page or _code_page(text)
                block = text.translate(_characters(code_page)).encode()
                if guessed is not None:
                    guessed.update("".join(set(_NOT_UTF8.findall(text))).translate(_characters(code_page)))
        yield block


def _encoding(start: bytes) -> tuple[str, int]:
    """The encoding, and the length of its byte-order mark."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding, len(mark)
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 4 * min(even, odd):
        return ("utf-16-be" if even > odd else "utf-16-le"), 0
    return "utf-8", 0


def _chunks(path: Path, size: int) -> Iterator[bytes]:
    with path.open("rb") as stream:
        encoding, skip = _encoding(stream.read(1024))
        stream.seek(skip)
        chunks = iter(lambda: stream.read(size), b"")
        if encoding == "utf-8":
            yield from chunks
            return
        try:
            yield from (text.encode() for text in codecs.iterdecode(chunks, encoding))
        except UnicodeError:
            raise Unreadable(_("The file is cut short or damaged. Save it again, as CSV UTF-8.")) from None


def _whole_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    rest = b""
    after_return = False
    for chunk in chunks:
        if after_return:
            chunk = chunk.removeprefix(b"\n")
        after_return = chunk.endswith(b"\r")
        if b"\r" in chunk:
            chunk = _without_returns(chunk)
        if end := chunk.rfind(b"\n") + 1:
            yield b"".join((rest, memoryview(chunk)[:end]))
            rest = b""
        rest += chunk[end:]
        if len(rest) > MAX_LINE_BYTES:
            break  # whoever counts the lines refuses this one
    if rest:
        yield rest + b"\n"


def _without_returns(chunk: bytes) -> bytes:
    codes = np.frombuffer(chunk, np.uint8)
    if (codes[1:][codes[:-1] == ord("\r")] == ord("\n")).all():
        # The usual case, and removing one byte is several times quicker than replacing two.
        return chunk.replace(b"\r", b"") + b"\n" * chunk.endswith(b"\r")
    return chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _characters(code_page: str) -> dict[int, str]:
    return {0xDC00 + byte: bytes([byte]).decode(code_page, "replace") for byte in range(0x80, 0x100)}


def _code_page(text: str) -> str:
    """The code page in which the bytes that are not UTF-8 give Western European text."""
    counts = Counter(_NOT_UTF8.findall(text))

    def count_in(characters: str, code_page: str) -> int:
        meaning = _characters(code_page)
        return sum(count for byte, count in counts.items() if meaning[ord(byte)] in characters)

    best = max(_CODE_PAGES, key=lambda page: 2 * count_in(_POSSIBLE, page) + count_in(_COMMON, page))
    in_runs = sum(len(_NOT_UTF8.findall(run)) for run in _OTHER_SCRIPT.findall(text))
    if count_in(_POSSIBLE, best) - in_runs < 0.75 * counts.total():
        raise Unreadable(_("The file is not text in UTF-8 or a Western European encoding. Save it as CSV UTF-8."))
    return best
