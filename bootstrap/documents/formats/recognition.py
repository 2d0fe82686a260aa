"""Which format a file is in: by its content where that is sure, and otherwise by its name."""

import json
import re

from bootstrap.documents.names import split_extension
from lexicons.files.input_file import InputFile
from simr.errors import InputError

_EXTENSIONS = {
    "PDF": "pdf",
    "zip": "docx odt epub hwpx xlsx",
    "Markdown": "md markdown mdx qmd rmd",
    "HTML": "html htm xhtml",
    "AsciiDoc": "adoc asciidoc",
    "reStructuredText": "rst",
    "LaTeX": "tex ltx",
    "SRT": "srt",
    "WebVTT": "vtt",
    "SAMI": "smi sami",
    "ASS": "ass ssa",
    "PO": "po pot",
    "XML": "xml tmx tbx xlf xliff sdlxliff mqxliff dita resx ttml dfxp fodt",
    "table": "csv tab tsv",
}
_BY_EXTENSION = {
    f".{extension}": name for name, extensions in _EXTENSIONS.items() for extension in extensions.split()
}
SUBTITLE_FORMATS = ("SRT", "WebVTT", "SAMI", "ASS")
_PROLOGUE = r"(?:<\?xml[^>]*>\s*)?(?:<!--(?:(?!-->).)*-->\s*)*"
_BEGINNINGS = {
    "HTML": rf"{_PROLOGUE}<(?:!doctype html|html)",
    "SAMI": rf"{_PROLOGUE}<sami>",
    "XML": rf"<\?xml\s|{_PROLOGUE}<(?:tmx|xliff|resources)\b",
    "WebVTT": r"WEBVTT\b",
    "ASS": r"\[Script Info\]",
    "PO": r'(?:#[^\n]*+\s++)*msgid ""\s+msgstr ""',
    "LaTeX": r"(?:%[^\n]*+\s++)*\\documentclass\b",
}
_HEAD_SIZE = 4096

_AS_TEXT = "save it as DOCX or plain text"
_AS_UNITS = "export its strings as XLIFF, PO or a table"
_UNREAD_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": "is an old Office or HWP file, or a password-protected one; "
    "save it as DOCX, XLSX, HWPX or plain text",
    b"HWP Document File": "is an old HWP file; save it as HWPX, DOCX or plain text",
    b"{\\rtf": f"is RTF, which is not read; {_AS_TEXT}",
    b"\x1f\x8b": "is a binary file, compressed with gzip; unpack it first",
    b"\xde\x12\x04\x95": "is a compiled gettext catalogue; give its PO file, which msgunfmt makes",
    b"SQLite format 3": "is a database, such as an SDLTM memory; export it as TMX",
}
_UNREAD_EXTENSIONS = {
    **dict.fromkeys((".json", ".jsonl", ".arb", ".xcstrings"), ("JSON", _AS_UNITS)),
    **dict.fromkeys((".yaml", ".yml"), ("YAML", _AS_UNITS)),
    **dict.fromkeys(
        (".ini", ".toml", ".properties", ".strings", ".ftl"), ("a file of keys and values", _AS_UNITS)
    ),
    **dict.fromkeys((".sub", ".sbv", ".lrc"), ("a subtitle format", "save it as SRT")),
    **dict.fromkeys((".sgm", ".sgml"), ("SGML", "convert it to HTML or plain text")),
    **dict.fromkeys((".org", ".textile", ".wiki", ".texi"), ("a markup format", "convert it to HTML")),
    **dict.fromkeys((".mobi", ".azw", ".azw3"), ("a Kindle book", "convert it to EPUB")),
    ".ipynb": ("a Jupyter notebook", "export it as Markdown"),
}
_XML_FORMATS = {
    "book article chapter section": ("DocBook or similar XML", "convert it to HTML"),
    "topic concept task reference map": ("DITA XML", "publish it as HTML, or export it as XLIFF"),
    "TEI": ("TEI XML", "convert it to HTML"),
    "TS": ("a Qt translation file", "convert it to XLIFF or PO with lconvert"),
    "root": ("RESX or similar XML", _AS_UNITS),
    "tt": ("TTML, a subtitle format", "save it as SRT"),
    "martif tbx": ("a TBX termbase", "give it to --seed, or to `simr lexicon import`"),
}
_ZIP_FORMATS = {
    "ppt/presentation.xml": ("a PowerPoint file", "export it as PDF"),
    "content.xml": ("an OpenDocument file other than text", "save it as XLSX or PDF"),
    "designmap.xml": ("an InDesign file", "export it as PDF or XLIFF"),
}


def format_of(file: InputFile) -> str:
    """The name of a format that is read, "text" if there is no sign of one, or else a refusal."""
    data, extension = file.data, split_extension(file.path.name)[1]
    if not data:
        raise file.refusal("is empty: it holds no text")
    for signature, cause in _UNREAD_SIGNATURES.items():
        if data.startswith(signature):
            raise file.refusal(cause)
    if data.startswith((b"%PDF-", b"PK\x03\x04")):
        return "PDF" if data.startswith(b"%") else "zip"
    if extension in _UNREAD_EXTENSIONS:
        raise unread(file, *_UNREAD_EXTENSIONS[extension])
    named = _BY_EXTENSION.get(extension)
    if named and named not in ("XML", "SRT"):
        return named
    # Enough of any encoding for the markup to show.
    head = data[:_HEAD_SIZE].replace(b"\0", b"").decode("latin-1").lstrip("\xef\xbb\xbf\xff\xfe \t\r\n")
    for name, beginning in _BEGINNINGS.items():
        if re.match(beginning, head, re.IGNORECASE | re.DOTALL):
            return name
    if re.match(r'\{\s*"|\[\s*[{"]', head) and _is_json(file.text):
        raise unread(file, "JSON", _AS_UNITS)
    return named or "text"


def unread(file: InputFile, what: str, advice: str) -> InputError:
    return file.refusal(f"is {what}, which is not read; {advice}")


def unread_xml(file: InputFile, root: str) -> InputError:
    known = (description for roots, description in _XML_FORMATS.items() if root in roots.split())
    return unread(
        file, *next(known, (f"XML of the kind <{root}>", "convert it to HTML, XLIFF or plain text"))
    )


def unread_zip(file: InputFile, names: list[str]) -> InputError:
    known = (description for name, description in _ZIP_FORMATS.items() if name in names)
    return unread(file, *next(known, ("a binary zip file", "unpack it, and give the files or folders in it")))


def _is_json(text: str) -> bool:
    """Whether the text is a JSON value, or begins with a line that is an object."""
    for candidate in (text, text.lstrip().partition("\n")[0] if text.lstrip()[0] == "{" else ""):
        try:
            json.loads(candidate)
        except (ValueError, RecursionError):
            continue
        return True
    return False
