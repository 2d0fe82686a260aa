"""Lexicon files: tables, line formats and TBX, read and written."""

from lexicons.formats.reading import LexiconFile, read_lexicon
from lexicons.formats.registry import FORMATS
from lexicons.formats.writing import write_lexicon

__all__ = ["FORMATS", "LexiconFile", "read_lexicon", "write_lexicon"]
