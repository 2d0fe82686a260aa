"""Running headers, footers and page numbers: lines at a page's edge that the pages around it repeat."""

import re
from collections.abc import Sequence
from itertools import compress, count, pairwise

Place = tuple[int, int]
"""A page, and a line on it."""

_NUMERAL = r"(?:\d{1,4}|(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3}))"
_PAGE_NUMBER = re.compile(rf"[-–—\[( ]*(?:[Pp]age |p\. ?)?{_NUMERAL}(?: ?(?:/|of) ?\d+)?[-–—\]) ]*")
_NUMBER = re.compile(r"\d{1,9}")
_EDGE_LINES = 2
_LONGEST_RUNNING_LINE = 200
# Left and right pages may have different headers, so this reaches two of the same side in each direction.
_NEARBY_PAGES = 4
_LINES_ON_A_PAGE, _MIN_NUMBERED_PAGES = range(8, 150), 3
# So many of the pages must be within this share of the usual length; a chapter's last page is not.
_MIN_EVEN_SHARE, _PAGE_SLACK = 0.7, 0.3


def numbered_pages(lines: Sequence[str]) -> list[int]:
    """Where nothing marks the pages: the lines of a lone number that count up at about a page's distance."""
    runs: list[list[int]] = []
    awaiting: dict[int, list[int]] = {}
    for place in compress(count(), map(_PAGE_NUMBER.fullmatch, map(str.strip, lines))):
        if digits := _NUMBER.search(lines[place]):
            number = int(digits[0])
            run = awaiting.pop(number, None)
            if run is None or place - run[-1] > _LINES_ON_A_PAGE.stop:
                runs.append(run := [])
            run.append(place)
            awaiting[number + 1] = run
    return [place for run in runs if _is_paging(run) for place in run]


def _is_paging(places: list[int]) -> bool:
    """Numbered sections and the rows of a table are closer together, or less even."""
    distances = sorted(below - above for above, below in pairwise(places))
    if len(places) < _MIN_NUMBERED_PAGES or (usual := distances[len(distances) // 2]) not in _LINES_ON_A_PAGE:
        return False
    return sum(
        abs(distance - usual) <= _PAGE_SLACK * usual for distance in distances
    ) >= _MIN_EVEN_SHARE * len(distances)


def running_lines(pages: Sequence[Sequence[str]]) -> set[Place]:
    filled = [[number for number, line in enumerate(page) if line.strip()] for page in pages]
    from_the_foot = [numbers[::-1] for numbers in filled]
    return _running_at_edge(pages, filled) | _running_at_edge(pages, from_the_foot)


def _running_at_edge(pages: Sequence[Sequence[str]], inwards: list[list[int]]) -> set[Place]:
    """Peel lines off one edge. `inwards` has each page's line numbers, the outermost first."""
    found: set[Place] = set()
    candidates = [page for page, numbers in enumerate(inwards) if numbers]
    repeats_needed = 1 if len(candidates) <= 3 else 2
    for depth in range(_EDGE_LINES):
        edge = {
            page: " ".join(pages[page][inwards[page][depth]].split())
            for page in candidates
            if depth < len(inwards[page])
        }
        candidates = [
            page
            for page, line in edge.items()
            # A page's only line is its text, however often it comes.
            if _PAGE_NUMBER.fullmatch(line)
            or (len(inwards[page]) > 1 and _repeats(edge, page) >= repeats_needed)
        ]
        found.update((page, inwards[page][depth]) for page in candidates)
    return found


def _repeats(edge: dict[int, str], page: int) -> int:
    if len(edge[page]) > _LONGEST_RUNNING_LINE:
        return 0
    steps = (step for step in range(-_NEARBY_PAGES, _NEARBY_PAGES + 1) if step and page + step in edge)
    return sum(_is_same_but_for_page_number(edge[page], edge[page + step], step) for step in steps)


def _is_same_but_for_page_number(line: str, other: str, step: int) -> bool:
    if _NUMBER.sub("0", line) != _NUMBER.sub("0", other):
        return False
    numbers = zip(_NUMBER.findall(line), _NUMBER.findall(other), strict=True)
    return all(int(there) - int(here) in (0, step) for here, there in numbers)
