"""One document to its text. Each format has a module, imported when a file needs it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bootstrap.documents.formats.blocks import Document
from bootstrap.documents.formats.pages import blank_running_lines
from bootstrap.documents.names import split_extension
from lexicons.files.decoding import decode
from lexicons.files.limits import read_bytes
from lexicons.files.notes import Notes
from simr.errors import InputError
from simr.languages.scripts import MARK, SPACE, script_of

_OFFICE_FILE = "is an old Office or HWP file, or a password-protected one; save it as DOCX or plain text"
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": _OFFICE_FILE,
    b"{\\rtf": "is RTF, which is not read; save it as DOCX or plain text",
    b"\x1f\x8b": "is a binary file, compressed with gzip; unpack it first",
}
_HTML_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)", re.IGNORECASE)


@dataclass(frozen=True)
class DocumentReader:
    """The options that hold for all the files of a run, and the notes on all of them."""

    encoding: str | None = None
    lines: bool = False
    notes: Notes = field(default_factory=Notes)

    def read(self, path: Path, language: str | None = None) -> Document:
        languages = [language] if language else []
        return Document(read_document(path, languages=languages, encoding=self.encoding, lines=self.lines))


def read_document(path: Path, *, languages: Sequence[str], encoding: str | None, lines: bool) -> str:
    """Plain text as it is. Of other formats the blocks, parted by a blank line, or one a line if `lines`."""
    data = read_bytes(path)
    extension = split_extension(path.name)[1]
    _refuse_unreadable(data, path, extension)

    def decoded(declared: str | None = None) -> str:
        return decode(data, path, languages=languages, encoding=encoding, declared=declared)

    def joined(blocks: list[str]) -> str:
        if lines:
            return "".join(block.replace("\n", " ") + "\n" for block in blocks)
        return "\n".join(block + "\n" for block in blocks)

    if data.startswith(b"%PDF-") or (data and extension == ".pdf"):
        from bootstrap.documents.formats.pdf import pdf_blocks

        text = joined(pdf_blocks(data, path))
    elif data.startswith(b"PK\x03\x04") or (data and extension == ".docx"):
        from bootstrap.documents.formats.docx import docx_blocks

        text = joined(docx_blocks(data, path))
    elif extension in (".md", ".markdown", ".mdx"):
        from bootstrap.documents.formats.markdown import markdown_blocks

        text = joined(markdown_blocks(decoded(), path))
    elif extension in (".html", ".htm", ".xhtml") or _HTML_START.match(data):
        from bootstrap.documents.formats.html import declared_charset, html_blocks

        text = joined(html_blocks(decoded(declared_charset(data)), path))
    elif extension in (".srt", ".vtt"):
        from bootstrap.documents.formats.subtitles import subtitle_cues

        # A sentence often runs over several cues, so no blank line may part them.
        text = "".join(cue + "\n" for cue in subtitle_cues(decoded(), path))
    else:
        text = blank_running_lines(decoded())
    if all(script_of(character) in (SPACE, MARK) for character in text):
        raise InputError(path, "is empty: it holds no text")
    return text


def _refuse_unreadable(data: bytes, path: Path, extension: str) -> None:
    if extension in (".tmx", ".xlsx"):
        raise InputError(path, "holds both languages; give it alone, with no second file")
    for signature, cause in _UNREADABLE.items():
        if data.startswith(signature):
            raise InputError(path, cause)
