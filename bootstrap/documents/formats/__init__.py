"""One document to its text. Each format has a module, imported when a file needs it."""

from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path

from bootstrap.documents.formats.blocks import Block, Document, join_blocks
from bootstrap.documents.formats.plain import plain_document
from bootstrap.documents.formats.recognition import SUBTITLE_FORMATS, format_of, unread_xml, unread_zip
from lexicons.files.decoding import count_controls
from lexicons.files.input_file import InputFile
from lexicons.files.notes import CONTROLS_REPLACED, Notes
from simr.errors import InputError
from simr.languages.scripts import MARK, SPACE, script_of

_BLOCK_READERS = {
    "PDF": ("pdf", "pdf_blocks"),
    "HTML": ("html", "page_blocks"),
    "Markdown": ("source.markdown", "markdown_blocks"),
    "AsciiDoc": ("source.asciidoc", "asciidoc_blocks"),
    "reStructuredText": ("source.rst", "rst_blocks"),
    "LaTeX": ("source.latex", "latex_blocks"),
}


@dataclass(frozen=True)
class DocumentReader:
    """The options that hold for all the files of a run, and the notes on all of them."""

    encoding: str | None = None
    lines: bool = False
    notes: Notes = field(default_factory=Notes)

    def open(self, path: Path, *languages: str) -> InputFile:
        return InputFile(path, languages, self.encoding, self.notes)

    def read(self, path: Path, language: str | None = None) -> Document:
        """Plain text as it is. Of other formats the blocks, parted by a blank line, or one a line."""
        file = self.open(path, language) if language else self.open(path)
        format = format_of(file)
        if format in ("text", "table"):
            document = plain_document(file.text, lines=self.lines)
        elif format in SUBTITLE_FORMATS:
            from bootstrap.documents.formats.subtitles import subtitle_document

            document = subtitle_document(file, format, lines=self.lines)
        else:
            document = join_blocks(read_blocks(file, format), lines=self.lines)
        kept = document.marks.passage(document.text, 0, len(document.text))
        if all(script_of(character) in (SPACE, MARK) for character in kept):
            raise file.refusal("is empty: it holds no text")
        file.note(CONTROLS_REPLACED, count_controls(document.text))
        return document


def read_blocks(file: InputFile, format: str) -> list[Block]:
    if format == "zip":
        return _zipped_blocks(file)
    if format == "XML":
        return _xml_blocks(file)
    if format == "PO":
        raise _holds_both(file, "a gettext PO file")
    module, function = _BLOCK_READERS[format]
    return getattr(import_module(f"{__name__}.{module}"), function)(file)


def _zipped_blocks(file: InputFile) -> list[Block]:
    from bootstrap.documents.formats.office import docx, hwpx, odt
    from lexicons.files.archive import Archive

    archive = Archive(file)
    if any(map(docx.BODY.fullmatch, archive.names)):
        return docx.docx_blocks(archive)
    if any(map(hwpx.SECTION.fullmatch, archive.names)):
        return hwpx.hwpx_blocks(archive)
    if "META-INF/container.xml" in archive.names:
        from bootstrap.documents.formats.epub import epub_blocks

        return epub_blocks(archive)
    if "mimetype" in archive.names and b"opendocument.text" in archive.read("mimetype"):
        return odt.odt_blocks(archive)
    raise _holds_both(file, "a workbook") if archive.is_workbook else unread_zip(file, archive.names)


def _xml_blocks(file: InputFile) -> list[Block]:
    from bootstrap.documents.formats.android import android_blocks
    from lexicons.files.markup import local_name, parse_xml

    root = parse_xml(file)
    name = local_name(root)
    if name == "resources":
        return android_blocks(root)
    raise _holds_both(file, name.upper()) if name in ("tmx", "xliff") else unread_xml(file, name)


def _holds_both(file: InputFile, what: str) -> InputError:
    return file.refusal(f"is {what}, which holds both languages; give it alone, with no second file")
