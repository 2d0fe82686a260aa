"""The names of the lexicon formats, and how a file's format is told."""

import re
from pathlib import Path

from lexicons.files.input_file import InputFile
from lexicons.formats.lines import LINE_FORMATS
from simr.errors import InputError, SimrError

TABLE_FORMATS = ("tsv", "csv", "xlsx")
FORMATS = (*TABLE_FORMATS, *LINE_FORMATS, "tbx")

_BY_EXTENSION = {f".{name}": name for name in FORMATS} | {".dic": "hunalign", ".txt": "omegat"}
_XML_START = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|martif|tbx|tmx)", re.IGNORECASE)
_OTHER_FORMATS = {
    "JSON": re.compile(r'\s*(?:\[\s*)?(?:\{\s*"[^"\n]*"\s*:|\[\s*"[^"\n]*"\s*,)'),
    "a gettext PO file": re.compile(r'\s*(?:#.*\s+)*+msgid "'),
    "HTML": re.compile(r"\s*<(?:!doctype html|html|table)\b", re.IGNORECASE),
    "PDF or RTF": re.compile(r"%PDF-|\{\\rtf"),
}
_TWO_SPACED_WORDS = re.compile(r"[^\s,;]*[^\s,;:] +[^\s,;]+")
_LINES_TO_SNIFF = 200


def checked_format(name: str) -> str:
    if name.lower() not in FORMATS:
        raise SimrError(f"unknown lexicon format {name!r}; choose from {', '.join(FORMATS)}")
    return name.lower()


def format_by_extension(path: Path) -> str:
    if path.suffix.lower() not in _BY_EXTENSION:
        raise InputError(
            path, f"its extension names no format; pass --format with one of {', '.join(FORMATS)}"
        )
    return _BY_EXTENSION[path.suffix.lower()]


def format_by_content(file: InputFile) -> str:
    """The format that a text file is in; `tsv` stands for any table, an OmegaT glossary included."""
    text = file.text
    for name, beginning in _OTHER_FORMATS.items():
        if beginning.match(text):
            raise file.refusal(
                f"is {name}, which is not read as a lexicon; save it as a table of two columns"
            )
    if _XML_START.match(text):
        return "tbx"
    head = (line.strip() for line in text.split("\n", _LINES_TO_SNIFF)[:_LINES_TO_SNIFF])
    lines = [line for line in head if line and not line.startswith("#")]
    for name, separator in (("hunalign", "@"), ("gma", "<>")):
        if 2 * sum(separator in line.split() and "\t" not in line for line in lines) >= max(len(lines), 1):
            return name
    # MUSE mixes spaces with tabs. Among tabs, a few spaced lines are rather terms that lack a translation.
    spaced = sum(bool(_TWO_SPACED_WORDS.fullmatch(line)) for line in lines)
    two_words = sum(len(line.split()) == 2 for line in lines)
    return "muse" if 4 * spaced > len(lines) and 2 * two_words > len(lines) else "tsv"
