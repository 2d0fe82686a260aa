"""The paragraphs of a PDF."""

import re

from bootstrap.documents.formats.blocks import Block
from bootstrap.documents.formats.pdf.paragraphs import paragraphs
from lexicons.files.input_file import InputFile

# What comes out of a font that does not say which characters its glyphs are.
_UNMAPPED = re.compile("[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]")
_MAX_UNMAPPED_SHARE = 0.2


def pdf_blocks(file: InputFile) -> list[Block]:
    """Without running headers or page numbers."""
    try:
        import pypdfium2
    except ImportError:
        raise file.refusal("reading PDF needs the pdf extra: pip install 'simr-bootstrap[pdf]'") from None
    from bootstrap.documents.formats.pdf.lines import is_scan, page_lines

    pages, scans = [], []
    try:
        with pypdfium2.PdfDocument(file.data) as document:
            for number, page in enumerate(document):
                pages.append(page_lines(page, number))
                if is_scan(page, pages[-1]):
                    scans.append(f"page {number + 1}")
    except pypdfium2.PdfiumError as error:
        raise file.refusal(f"is a damaged or password-protected PDF ({error})") from None
    blocks = paragraphs(pages)
    if not blocks:
        raise file.refusal("is a PDF with no text; if it is a scan, run OCR on it first")
    text = "".join(block.text for block in blocks)
    if len(_UNMAPPED.findall(text)) > _MAX_UNMAPPED_SHARE * len(text):
        raise file.refusal("is a PDF whose fonts hide which characters they draw; run OCR on it first")
    file.note("Pages with a picture but no text, left out (a scan needs OCR)", scans)
    return blocks
