"""The text of a reStructuredText file, Sphinx's included, without its comments and directives."""

import re
from itertools import pairwise, zip_longest

from bootstrap.documents.formats.blocks import Block
from bootstrap.documents.formats.source.paragraphs import LINE_BREAK, Paragraphs
from lexicons.files.input_file import InputFile

_ADORNMENT = re.compile(r"""([=\-`:'"~^_*+#<>])\1{2,}""")
_DIRECTIVE = re.compile(r"\.\. +(?P<name>[\w:-]+?) ?::(?: +(?P<argument>.*))?")
_FOOTNOTE = re.compile(r"\.\. +\[[^\]\s]+\] *")
_CODE_DIRECTIVE = re.compile(r"code|code-block|sourcecode|doctest|test\w+|math|parsed-literal|productionlist")
_UNREAD_DIRECTIVE = re.compile(
    r"toctree|raw|index|meta|image|contents|highlight|\w*include|auto\w+|\w*author|graphviz"
)
# Directives whose argument is text. That of any other is a name or a signature.
_TEXT_DIRECTIVE = re.compile(
    "admonition|attention|caution|danger|error|hint|important|note|rubric|seealso|sidebar|tip|topic|warning"
)
_FIELD = re.compile(r":[\w][^:`]*:(?: +|$)")
_ITEM = re.compile(r"(?:[-*+•]|#\.)(?: +(?:- +)?|$)")
_NUMBERED_ITEM = re.compile(r"\(?\d+[.)] ")
_ITEM_OF_MARKUP = re.compile(r" *(?:[-*+]|[#\d]+\.) +(?=\.\. )")
_GRID_BORDER = re.compile(r"\+[-=+]{3,}\+")
_COLUMNS_BORDER = re.compile(r"=+(?: +=+)+")
_INLINE = re.compile(
    r"""
      ``(?P<literal>.+?)``
    | \\(?:\s|(?P<escaped>.))
    | (?::[\w:+.-]{1,40}:|(?<!\w)_)?`[~!]?(?P<label>[^`]+?)(?:\s*<[^<>`]+>)?`(?:__?|:[\w-]+:)?
    | \ ?\[(?:\d+|\*|\#[\w-]*)\]_
    | (?<![A-Za-z0-9*])(?P<stars>\*\*?)(?P<stressed>[^\s*](?:[^*]*?\S)??)(?P=stars)(?![A-Za-z0-9])
    | \|(?P<substitution>\w[\w -]*)\|_{0,2}
    | (?<=[^\W_])__?(?=[\s.,;:)]|$)
    """,
    re.DOTALL | re.VERBOSE,
)


def rst_blocks(file: InputFile) -> list[Block]:
    lines = [line.rstrip().expandtabs() for line in file.text.split("\n")]
    paragraphs, number = Paragraphs(_rendered), 0
    while number < len(lines):
        number = _read_from(lines, number, paragraphs)
    return paragraphs.finished()


def _read_from(lines: list[str], number: int, paragraphs: Paragraphs) -> int:
    """Read a line, with whatever belongs to it, and return the number of the next."""
    line, is_first = lines[number].strip(), not paragraphs.lines
    if item := _ITEM_OF_MARKUP.match(lines[number]):
        lines[number] = " " * item.end() + lines[number][item.end() :]
        line = lines[number].strip()
    if line == ".." or line.startswith((".. ", "__ ")):
        return _read_explicit_markup(lines, number, paragraphs)
    if is_first and (
        line.startswith(">>> ") or _GRID_BORDER.fullmatch(line) or _COLUMNS_BORDER.fullmatch(line)
    ):
        # A table of columns may hold blank lines, and ends with a border.
        ends = (end for end in range(number, len(lines)) if not lines[end])
        end = next((end for end in ends if line[0] != "=" or lines[end - 1].endswith("=")), len(lines))
        if line[0] == ">":
            paragraphs.add_code(lines[number:end])
        else:
            paragraphs.add_whole(_cells([row.strip() for row in lines[number:end]]))
        return end
    if line.endswith("::"):
        paragraphs.lines.append(line[:-2] if line == "::" or line.endswith(" ::") else line[:-1])
        item = _ITEM.match(line)
        if item:
            paragraphs.begin(paragraphs.lines.pop()[item.end() :])
        end = _end_of_indented(lines, number, _indent(lines[number]) + (item.end() if item else 0))
        paragraphs.add_code(lines[number + 1 : end])
        return end
    if not line or _ADORNMENT.fullmatch(line):
        paragraphs.end()
    elif line == "|" or line.startswith("| "):
        paragraphs.lines.append(LINE_BREAK + line[2:])
    elif marker := _ITEM.match(line) or _FIELD.match(line):
        paragraphs.begin(line[marker.end() :])
    elif _NUMBERED_ITEM.match(line) or (
        len(paragraphs.lines) == 1 and _defines(lines[number - 1], lines[number])
    ):
        paragraphs.begin(line)
    else:
        paragraphs.lines.append(line)
    return number + 1


def _read_explicit_markup(lines: list[str], number: int, paragraphs: Paragraphs) -> int:
    """A directive, a footnote, a link's target or a comment. A body of prose is left to be read on."""
    line = lines[number].strip()
    paragraphs.end()
    if footnote := _FOOTNOTE.match(line):
        paragraphs.begin(line[footnote.end() :])
        return number + 1
    if line == ".." and not "".join(lines[number + 1 : number + 2]):
        return number + 1
    directive, end = _DIRECTIVE.fullmatch(line), _end_of_indented(lines, number, _indent(lines[number]))
    if directive is None or _UNREAD_DIRECTIVE.fullmatch(directive["name"]):
        return end
    if _TEXT_DIRECTIVE.fullmatch(directive["name"]):
        paragraphs.begin(directive["argument"] or "")
        return number + 1
    body = number + 1
    while body < end and _FIELD.match(lines[body].strip()):
        body += 1
    if _CODE_DIRECTIVE.fullmatch(directive["name"]):
        paragraphs.add_code(lines[body:end])
        return end
    return body


def _defines(term: str, line: str) -> bool:
    is_marked = _ITEM.match(term.strip()) or re.match(r"\s*(?:\.\. |:|\(?\w+[.)] )", term)
    return not is_marked and _indent(line) > _indent(term)


def _end_of_indented(lines: list[str], number: int, indent: int) -> int:
    below = range(number + 1, len(lines))
    return next((end for end in below if lines[end] and _indent(lines[end]) <= indent), len(lines))


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _cells(table: list[str]) -> list[str]:
    if table[0][0] == "=":
        rows = (row for row in table if row.strip("=- "))
        return [cell for row in rows for cell in re.split(" {2,}", row)]
    borders = [number for number, row in enumerate(table) if row.startswith("+")]
    cells: list[str] = []
    for top, bottom in pairwise(borders):
        columns = zip_longest(*(row.split("|")[1:-1] for row in table[top + 1 : bottom]), fillvalue="")
        cells += (" ".join(column) for column in columns)
    return cells


def _rendered(text: str) -> str:
    return _INLINE.sub(_shown, text)


def _shown(markup: re.Match[str]) -> str:
    if markup["stressed"]:
        return _rendered(markup["stressed"])
    return markup["literal"] or markup["escaped"] or markup["label"] or markup["substitution"] or ""
