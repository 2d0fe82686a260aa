"""The values that go into the store and come out of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from lexicons.entry import Entry, WordPair
from simr.bitext import Languages, Sides

if TYPE_CHECKING:
    from simr.arrays import Ints
    from simr.boxes import Boxes

JSON: TypeAlias = "bool | int | float | str | Sequence[JSON] | Mapping[str, JSON] | None"
Verdict = Literal["accepted", "rejected"]
Status = Literal["aligned", "doubtful", "unrelated"]
Forms = Mapping[str, Sequence[str]]
"""For each word of one language, the inflected forms in which it was seen."""


@dataclass(frozen=True)
class Run:
    """One run of the loop over `documents` documents, by that `version` of the package.

    Times are in UTC, as ISO 8601. `finished`, the `chosen` round and `stop_reason` are None while
    the run is under way or interrupted.
    """

    id: int
    languages: Languages
    settings: Mapping[str, JSON]
    version: str
    started: str
    finished: str | None
    chosen: int | None
    stop_reason: str | None
    documents: int


@dataclass(frozen=True)
class Document:
    """One bitext of a run: its place in the run, from 0, and its sizes in characters.

    An `unrelated` or `doubtful` one teaches nothing, and is in no clean memory.
    """

    index: int
    name: str
    fingerprint: str
    source_size: int
    target_size: int
    unrelated: bool
    doubtful: bool = False

    @property
    def status(self) -> Status:
        return "unrelated" if self.unrelated else "doubtful" if self.doubtful else "aligned"


class StoredDocument(NamedTuple):
    """A document of a finished run, `mirrored` if that ran against the direction asked for."""

    run: Run
    document: Document
    mirrored: bool = False

    @property
    def place(self) -> tuple[int, int]:
        return self.run.id, self.document.index


class UnusedFile(NamedTuple):
    """An input file that became no document, and why."""

    name: str
    status: Literal["unpartnered", "skipped"]
    note: str = ""


@dataclass(frozen=True)
class Round:
    """One round's figures.

    `entries` counts the listed entries that the round's maps support; `gained` and `lost` compare
    them with the round before. `points` counts SIMR's points of correspondence, and `coverage` is
    the share of the text that their chains span. `movement` from the previous round's maps,
    `estimated_error` and `gold_rms` are in characters, perpendicular to the main diagonal.
    """

    number: int
    entries: int
    gained: int
    lost: int
    points: int
    coverage: float
    movement: float
    estimated_error: float
    gold_rms: float | None
    seconds: float


@dataclass(frozen=True)
class Knowledge:
    """What the store can tell a run: entries of every origin, and the pairs that the user rejected.

    `forms` gives, for each side, the key of the word of each inflected form's key.
    """

    entries: list[Entry]
    rejected: list[WordPair]
    forms: Sides[Mapping[str, str]] = ({}, {})


class Share(NamedTuple):
    """What one document contributes to the chosen round's lexicon.

    A row of `links` holds one linked pair of words: its entry's place in that round's list of
    entries, then the source word's start and end offset, then the target word's. A row of `counts`
    holds an entry's place and how often its source and its target word occur in this document; it
    has a row for each entry of which either word occurs.
    """

    links: Ints
    counts: Ints

    @property
    def linked_entries(self) -> Ints:
        return self.links[:, 0]

    @property
    def linked_words(self) -> Boxes:
        from simr.boxes import Boxes

        return Boxes.of(self.links[:, 1:])


class Passage(NamedTuple):
    """A stretch of text, cut in three at a word."""

    before: str
    word: str
    after: str

    @property
    def text(self) -> str:
        return "".join(self)


class Example(NamedTuple):
    """A place in the named document where two words translate each other."""

    document: str
    source: Passage
    target: Passage


class Translation(NamedTuple):
    entry: Entry
    examples: list[Example]


@dataclass(frozen=True)
class Article:
    """What the store says about one word, which is the source of `languages` and of each translation.

    `match` tells how the query led here: it is the word, an inflected form of it, or begins with it.
    """

    word: str
    languages: Languages
    match: Literal["word", "form", "prefix"]
    forms: list[str]
    translations: list[Translation]
