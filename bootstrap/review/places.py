"""Places to go to: the queue of doubts, and where a phrase occurs."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from bootstrap.exports.kinds import MIN_CONFIDENCE
from bootstrap.exports.pairs import is_prose
from bootstrap.report.doubts import Check, places_to_check
from bootstrap.review.documents import OpenDocument
from bootstrap.review.rows import Rows
from db.records import Passage
from lexicons.entry import WordPair
from simr.arrays import Flags, Floats, Ints, rows_of

# Such pairs stay out of the memory whether they are right or wrong, so they are not worth a person's time.
NOT_TRANSLATIONS = ("code", "number", "copy", "untranslated")

_ANY_QUOTE = {ord(mark): f"[{alike}]" for alike in ("'‘’", '"“”') for mark in alike}


class Place(NamedTuple):
    """So many rows from `number` on."""

    document: OpenDocument
    number: int
    size: int


class Places(NamedTuple):
    """The first few of `total` places."""

    first: list[Place]
    total: int


class Doubts(NamedTuple):
    """Which of a document's rows are `to_check`, and the (start, stop) and gravity of each run of them."""

    to_check: Flags
    runs: Ints
    gravity: Floats


_DOUBTS: WeakKeyDictionary[Rows, Doubts] = WeakKeyDictionary()


def doubts_in(document: OpenDocument) -> Doubts:
    rows = document.rows
    if rows not in _DOUBTS:
        alignment = rows.alignment
        to_check = ((alignment.confidence < MIN_CONFIDENCE) | alignment.moved | ~rows.paired) & ~rows.settled
        kinds = document.kinds(np.flatnonzero(to_check))
        to_check[[number for number, kind in kinds.items() if kind in NOT_TRANSLATIONS]] = False
        lone = np.flatnonzero(to_check & ~rows.paired)
        to_check[lone] = is_prose(rows.bitext, rows_of(rows.boxes, lone))
        # One kind for all, since a slip leaves doubtful and unpaired rows mixed, and is one place.
        checks = np.where(to_check, Check.DOUBTFUL, Check.NOTHING)
        sureness = np.where(rows.paired & ~alignment.moved, alignment.confidence, 0)
        _DOUBTS[rows] = Doubts(to_check, *places_to_check(checks, sureness))
    return _DOUBTS[rows]


def queue(documents: Sequence[OpenDocument], limit: int) -> Places:
    """The places to check in all documents, gravest first."""
    doubts = list(map(doubts_in, documents))
    owners = np.repeat(np.arange(len(doubts)), [len(each.runs) for each in doubts])
    runs = np.vstack([each.runs for each in doubts])
    gravest = np.argsort(-np.concatenate([each.gravity for each in doubts]), kind="stable")[:limit]
    first = zip(owners[gravest].tolist(), runs[gravest].tolist(), strict=True)
    return Places([Place(documents[owner], start, stop - start) for owner, (start, stop) in first], len(runs))


def pattern_of(phrase: str) -> re.Pattern[str]:
    """Matches the phrase in any case, spacing and composition, and with straight or curly quotation marks."""
    forms = {unicodedata.normalize(form, phrase) for form in ("NFC", "NFD")}
    pattern = "|".join(r"\s+".join(map(re.escape, form.split())) for form in forms)
    return re.compile(pattern.translate(_ANY_QUOTE), re.IGNORECASE)


def search(documents: Sequence[OpenDocument], pattern: re.Pattern[str], limit: int) -> Places:
    """The rows, paired or not, in which the pattern begins, in text order."""
    first: list[Place] = []
    total = 0
    for document in documents:
        numbers = _rows_with(document.rows, pattern)
        first += [Place(document, number, 1) for number in numbers[: limit - len(first)]]
        total += len(numbers)
    return Places(first, total)


def pairs_with(documents: Sequence[OpenDocument], words: WordPair) -> Iterator[list[Passage]]:
    """The pairs that hold both words, each side cut at its word."""
    patterns = list(map(pattern_of, words))
    for document in documents:
        for number in _rows_with(document.rows, patterns[0]):
            texts = document.rows[number].texts[:: -1 if document.mirrored else 1]
            matches = [pattern.search(text) for pattern, text in zip(patterns, texts, strict=True)]
            if all(matches):
                yield [Passage(m.string[: m.start()], m[0], m.string[m.end() :]) for m in matches if m]


def _rows_with(rows: Rows, pattern: re.Pattern[str]) -> list[int]:
    found: set[int] = set()
    for side, text in enumerate(rows.texts):
        starts = np.fromiter((match.start() for match in pattern.finditer(text)), np.int64)
        found.update(rows.holding(side, starts).tolist())
    reworded = {number for number, correction in rows.by_bead.items() if any(correction.wording)}
    for side, marks in enumerate(rows.bitext.marks):
        reworded.update(
            rows.holding(side, np.array([start for start, _ in marks.skipped], np.int64)).tolist()
        )
    found -= reworded
    found.update(number for number in reworded if any(map(pattern.search, rows[number].texts)))
    return sorted(found)
