"""Plain text, which stays as it is so that offsets are the file's. What is not its text is only marked."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, chain, pairwise

from bootstrap.documents.formats.blocks import NOTE_MARK, Document, width
from bootstrap.documents.formats.pages import numbered_pages, running_lines
from simr.bitext import Marks, Span

# Text is wrapped if its page is this wide, and lines that nearly fill it hold most of the text...
_PAGE_WIDTHS, _FULL_LINE, _MIN_FULL_SHARE = range(36, 200), 0.8, 0.5
# ...and if few of those end a sentence.
_MAX_STOPPED_SHARE = 0.4
_STOP = re.compile(r"""[.!?:。！？：]["'”’)」』]*$""")
_ITEM = re.compile(r"[•◦▪■●○‣*-]\s|\(?\d+[.)]\s")
# These two begin with the line feed before them, which a search finds much sooner than the start of a line.
_TABLE_OR_SCRIPT = re.compile(
    r"""\n(
      \ *(?:[┌┏╔]|\+[-=]{3}).*(?:\n\ *[─-╿|+].*){2,}    # a table drawn with characters
    | (\ *)[\#$](?!\#).*(?:\n\2[\#$](?!\#).*)+           # comments or commands, one under the other
    )""",
    re.VERBOSE,
)
_BULLET = re.compile(r"\n *([•◦▪‣] +)")
# A superscript as a text browser writes it.
_BROWSER_NOTE_MARK = re.compile(r"(?<=\S) ?\^\[\d{1,3}\](?![*+{$\[])")
_HYPHENATED = re.compile(r"[^\W\d_]-$")
_LINES_TO_MEASURE = 1000


def plain_document(text: str, *, lines: bool) -> Document:
    """With `lines` each line is a segment, so none is joined to another."""
    all_lines = text.replace("\f", "\n").split("\n")
    furniture = list(_page_furniture(text, all_lines))
    code: list[Span] = []
    skipped = [*furniture, *(mark.span() for mark in NOTE_MARK.finditer(text))]
    if "^[" in text:
        skipped += (mark.span() for mark in _BROWSER_NOTE_MARK.finditer(text))
    if not lines:
        code = [_trimmed(text, *block) for block in _at_line_starts(_TABLE_OR_SCRIPT, text)]
        skipped += _at_line_starts(_BULLET, text)
        skipped += _wraps(text, all_lines, furniture)
    return Document(text, Marks(tuple(code)).skipping(_outside(skipped, code)))


def _at_line_starts(pattern: re.Pattern[str], text: str) -> list[Span]:
    return [(match.start(1) - 1, match.end(1) - 1) for match in pattern.finditer("\n" + text)]


def _page_furniture(text: str, lines: list[str]) -> Iterator[Span]:
    """Page numbers, and the running headers of pages that form feeds part."""
    if "\f" in text:
        pages = [page.split("\n") for page in text.split("\f")]
        first_lines = list(accumulate(map(len, pages), initial=0))
        numbers = [first_lines[page] + line for page, line in running_lines(pages)]
    else:
        numbers = numbered_pages(lines)
    starts = list(accumulate((len(line) + 1 for line in lines), initial=0)) if numbers else []
    return (_trimmed(text, starts[number], starts[number + 1] - 1) for number in numbers)


def _wraps(text: str, all_lines: list[str], furniture: list[Span]) -> Iterator[Span]:
    """Breaks inside a word, and all but one line end of a page break inside a sentence."""
    filled = list(filter(None, map(str.rstrip, all_lines)))
    page_width = _page_width(filled[:: len(filled) // _LINES_TO_MEASURE + 1])
    if page_width is None:
        return
    from bootstrap.documents.formats.unwrapping import Unwrapper

    page_starts = {start for start, _ in furniture}
    found = [line for line in re.finditer(r"\S(?:[^\n\f]*\S)?", text) if line.start() not in page_starts]
    paragraphs = [found[:1]]
    for line, below in pairwise(found):
        if not _runs_on(line, below, page_width):
            paragraphs.append([])
        paragraphs[-1].append(below)
    unwrapper = Unwrapper([[_with_soft_hyphen(line[0]) for line in lines] for lines in paragraphs])
    for line, below in chain(*map(pairwise, paragraphs)):
        above = _with_soft_hyphen(line[0])
        joint = unwrapper.joint(above, below[0])
        if joint != " ":
            yield line.end() - (above.endswith("\xad") and not joint), below.start()
        elif _turns_page(text[line.end() : below.start()]):
            yield line.end() + 1, below.start()


def _runs_on(line: re.Match[str], below: re.Match[str], page_width: int) -> bool:
    gap = line.string[line.end() : below.start()]
    is_parted = _STOP.search(line[0][-5:]) if _turns_page(gap) else gap.count("\n") > 1
    return not is_parted and not _ITEM.match(below[0]) and width(_indented(line)) >= _FULL_LINE * page_width


def _turns_page(gap: str) -> bool:
    return bool(gap.strip()) or "\f" in gap


def _indented(line: re.Match[str]) -> str:
    return line.string[line.string.rfind("\n", 0, line.start()) + 1 : line.end()].rpartition("\f")[2]


def _page_width(lines: list[str]) -> int | None:
    """The columns at which the text was wrapped, if it was."""
    widths = [width(line) for line in lines]
    page = sorted(widths)[len(widths) * 9 // 10] if lines else 0
    full = [(line, size) for line, size in zip(lines, widths, strict=True) if size >= _FULL_LINE * page]
    is_filled = sum(size for _, size in full) >= _MIN_FULL_SHARE * sum(widths)
    is_stopped = sum(bool(_STOP.search(line[-5:])) for line, _ in full) > _MAX_STOPPED_SHARE * len(full)
    # Sentences that lack stops, a line each, have no margin that they all keep to.
    has_margin = sum(size > page + 4 for size in widths) <= len(widths) // 25
    return page if page in _PAGE_WIDTHS and is_filled and has_margin and not is_stopped else None


def _with_soft_hyphen(line: str) -> str:
    return line[:-1] + "\xad" if _HYPHENATED.search(line[-2:]) else line


def _trimmed(text: str, start: int, end: int) -> Span:
    piece = text[start:end]
    return end - len(piece.lstrip()), start + len(piece.rstrip())


def _outside(spans: list[Span], blocks: list[Span]) -> Iterator[Span]:
    for start, end in spans:
        block = bisect_right(blocks, start, key=lambda block: block[1])
        if block == len(blocks) or end <= blocks[block][0]:
            yield start, end
