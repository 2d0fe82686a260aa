"""Making any text safe inside one line, one table cell or one XML element.

Every exported sentence passes through here. So the escapes take whole columns of UTF-8, which is
searched much faster than `str`, and each step first tries a cheap test that most text passes.
"""

import re
from collections.abc import Sequence

# Control characters, and the other code points that XML or UTF-8 cannot carry.
_FORBIDDEN = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# Looking past apostrophes guards `'=x` as well, so that `unguarded` can tell it from `=x`.
_FORMULA = re.compile(rb"'*[=+@-]")
_FORMULA_OPENINGS = {b"'", b"=", b"+", b"@", b"-"}
_GUARD = re.compile(r"^'(?='*[=+@-])")
_QUOTE = ord('"')


def one_line(text: str) -> str:
    """Trim `text`, and put one space for each run of white space and control characters."""
    if text.isprintable() and "  " not in text:
        return text.strip()
    text = " ".join(text.split())
    return text if text.isprintable() else " ".join(_FORBIDDEN.sub(" ", text).split())


def xml_texts(lines: Sequence[bytes]) -> list[bytes]:
    escaped = b"\n".join(lines).replace(b"&", b"&amp;").replace(b"<", b"&lt;").replace(b">", b"&gt;")
    return escaped.split(b"\n") if lines else []


def table_cells(lines: Sequence[bytes], delimiter: str = "\t") -> list[bytes]:
    """Quote as the `csv` module does, and put an apostrophe before what a spreadsheet would compute."""
    separator = ord(delimiter)
    cells = [
        b"'" + line if line[:1] in _FORMULA_OPENINGS and _FORMULA.match(line) else line for line in lines
    ]
    return [b'"%b"' % c.replace(b'"', b'""') if _QUOTE in c or separator in c else c for c in cells]


def unguarded(cell: str) -> str:
    """Take off the apostrophe that `table_cells` added."""
    return _GUARD.sub("", cell) if cell.startswith("'") else cell
