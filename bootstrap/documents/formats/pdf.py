"""The lines of a PDF, with where they stand on the page."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from bootstrap.documents.formats.layout import Line, paragraphs
from simr.errors import InputError

if TYPE_CHECKING:
    from pypdfium2 import PdfTextPage

# PDFium marks a hyphen at a line's end with U+0002, and puts no line break after it.
_LINE = re.compile(r"[^\s\x00\x02][^\r\n\x02]*\x02?")
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "\x02": "\xad"})
# What comes out of a font that does not say which characters its glyphs are.
_UNMAPPED = re.compile("[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]")
_MAX_UNMAPPED_SHARE = 0.2


def pdf_blocks(data: bytes, path: Path) -> list[str]:
    """The paragraphs, each on one line, without running headers or page numbers."""
    try:
        import pypdfium2
    except ImportError:
        raise InputError(path, "reading PDF needs the pdf extra: pip install 'simr-bootstrap[pdf]'") from None
    try:
        with pypdfium2.PdfDocument(data) as document:
            pages = [list(_lines(page.get_textpage(), number)) for number, page in enumerate(document)]
    except pypdfium2.PdfiumError as error:
        raise InputError(path, f"is a damaged or password-protected PDF ({error})") from None
    blocks = paragraphs(pages)
    if not blocks:
        raise InputError(path, "is a PDF with no text; if it is a scan, run OCR on it first")
    text = "".join(blocks)
    if len(_UNMAPPED.findall(text)) > _MAX_UNMAPPED_SHARE * len(text):
        raise InputError(path, "is a PDF whose fonts hide which characters they draw; run OCR on it first")
    return blocks


def _lines(text_page: "PdfTextPage", page: int) -> Iterator[Line]:
    from pypdfium2.raw import FPDFText_GetUnicode

    # Character by character, because positions in the page's own text drift from those of the boxes.
    handle = text_page.raw
    codes = (FPDFText_GetUnicode(handle, index) for index in range(text_page.count_chars()))
    characters = "".join(chr(min(code, 0x10FFFF)) for code in codes)
    for line in _LINE.finditer(characters):
        last = line.start() + len(line[0].rstrip()) - 1
        left, bottom, _, top = text_page.get_charbox(line.start(), loose=True)
        right = text_page.get_charbox(last, loose=True)[2]
        # Characters beyond U+FFFF come as surrogate pairs.
        text = line[0].encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        yield Line(" ".join(text.translate(_LIGATURES).split()), page, left, right, bottom, top - bottom)
