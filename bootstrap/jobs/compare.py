"""How two rounds differ, in one run or in two: settings, entries, maps and error against gold."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from db import Document, Round, Run, Store
from db.counted_runs import is_mirrored
from db.records import JSON
from lexicons.entry import Entry, WordPair
from simr.errors import SimrError
from simr.evaluation import Difference, paired_difference
from simr.folding import fold
from simr.geometry import BitextMap
from simr.languages.tags import pair_name

MOVES_KEPT = 10
# Source characters to a passage. Smaller would report one lost trail as many moves.
PASSAGE_SIZE = 300
# Maps that lie closer than this many characters agree.
MIN_MOVE = 1.0
EXCERPT_SIZE = 60


class ComparedRound(NamedTuple):
    """One of the two rounds compared."""

    run: Run
    figures: Round


class SettingChange(NamedTuple):
    setting: str
    a: JSON
    b: JSON


class RankChange(NamedTuple):
    """An entry of both rounds. Ranks count from 1, among the entries that both have."""

    source: str
    target: str
    rank_a: int
    rank_b: int
    score_a: float
    score_b: float


class Move(NamedTuple):
    """A place where the maps lie `distance` characters apart, and what each puts opposite the source."""

    document: str
    offset: int
    distance: float
    source: str
    target_a: str
    target_b: str


@dataclass(frozen=True)
class Comparison:
    """B against A, in A's direction, with the largest changes first. Only listed entries are compared.

    `moves` cover the `shared_documents`. `gold` is None unless both had gold for the same documents.
    """

    a: ComparedRound
    b: ComparedRound
    settings: list[SettingChange]
    gained: list[Entry]
    lost: list[Entry]
    reranked: list[RankChange]
    shared_documents: int
    moves: list[Move]
    gold: Difference | None


def compare_rounds(store: Store, first: tuple[int, int | None], second: tuple[int, int | None]) -> Comparison:
    """Compare two (run, round)s. A round of None is the run's chosen one."""
    a, b = (ComparedRound(store.run(run), store.round(run, number)) for run, number in (first, second))
    if is_mirrored(a.run.languages, b.run.languages) is None:
        pairs = (f"run {side.run.id} is {pair_name(side.run.languages)}" for side in (a, b))
        raise SimrError(f"cannot compare different languages: {' and '.join(pairs)}")
    entries_a, entries_b = (
        _listed(store.lexicon(a.run.languages, side.run.id, side.figures.number)) for side in (a, b)
    )
    shared = _shared_documents(store, a.run, b.run)
    return Comparison(
        a,
        b,
        settings=_setting_changes(a.run, b.run),
        gained=[entry for keys, entry in entries_b.items() if keys not in entries_a],
        lost=[entry for keys, entry in entries_a.items() if keys not in entries_b],
        reranked=_rank_changes(entries_a, entries_b),
        shared_documents=len(shared),
        moves=_largest_moves(store, a, b, shared),
        gold=_gold_difference(store, a, b),
    )


def _setting_changes(a: Run, b: Run) -> list[SettingChange]:
    before, after = (
        dict(_flattened({"languages": pair_name(run.languages), "version": run.version, **run.settings}))
        for run in (a, b)
    )
    changes = (SettingChange(name, before.get(name), after.get(name)) for name in sorted(before | after))
    return [change for change in changes if change.a != change.b]


def _flattened(settings: Mapping[str, JSON], prefix: str = "") -> Iterator[tuple[str, JSON]]:
    for name, value in settings.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _listed(entries: Sequence[Entry]) -> dict[WordPair, Entry]:
    return {(fold(entry.source), fold(entry.target)): entry for entry in entries if entry.listed}


def _rank_changes(a: Mapping[WordPair, Entry], b: Mapping[WordPair, Entry]) -> list[RankChange]:
    ranks_a = {keys: rank for rank, keys in enumerate((keys for keys in a if keys in b), start=1)}
    changes = [
        RankChange(b[keys].source, b[keys].target, ranks_a[keys], rank, a[keys].score, b[keys].score)
        for rank, keys in enumerate((keys for keys in b if keys in a), start=1)
        # An entry that others merely passed has not changed.
        if rank != ranks_a[keys] and a[keys].score != b[keys].score
    ]
    return sorted(changes, key=lambda change: -abs(change.rank_a - change.rank_b))


def _shared_documents(store: Store, a: Run, b: Run) -> list[tuple[Document, Document]]:
    """Documents with the same content. Their sizes must agree too, or their offsets would not."""

    def by_content(run: Run) -> dict[tuple[str, int, int], Document]:
        found = {}
        for document in reversed(store.documents(run.id)):
            sizes = document.source_size, document.target_size
            source_size, target_size = sizes[::-1] if is_mirrored(run.languages, a.languages) else sizes
            found[document.fingerprint, source_size, target_size] = document
        return found

    in_a, in_b = by_content(a), by_content(b)
    return [(document, in_b[content]) for content, document in reversed(in_a.items()) if content in in_b]


class _Peak(NamedTuple):
    distance: float
    document: int
    x: int
    y_a: int
    y_b: int


def _largest_moves(
    store: Store, a: ComparedRound, b: ComparedRound, shared: Sequence[tuple[Document, Document]]
) -> list[Move]:
    def peaks() -> Iterator[_Peak]:
        for in_a, in_b in shared:
            map_a = store.alignment(a.run.id, a.figures.number, in_a.index).map
            map_b = store.alignment(b.run.id, b.figures.number, in_b.index).map
            if is_mirrored(a.run.languages, b.run.languages):
                map_b = BitextMap(map_b.y, map_b.x)
            yield from _peaks(in_a.index, map_a, map_b)

    largest = heapq.nlargest(MOVES_KEPT, peaks(), key=lambda peak: peak.distance)
    bitexts = {index: store.bitext(a.run.id, index) for index in {peak.document for peak in largest}}
    moves = []
    for distance, index, x, y_a, y_b in largest:
        bitext = bitexts[index]
        excerpts = _excerpt(bitext.source, x), _excerpt(bitext.target, y_a), _excerpt(bitext.target, y_b)
        moves.append(Move(bitext.name, x, distance, *excerpts))
    return moves


def _peaks(document: int, a: BitextMap, b: BitextMap) -> Iterator[_Peak]:
    """The widest point of each passage in which the maps lie farther apart than in those beside it."""
    x = np.concatenate([a.x, b.x])
    distances = np.abs(np.concatenate([b.errors(a.points), a.errors(b.points)]))
    passages = (x // PASSAGE_SIZE).astype(np.int64)
    order = np.lexsort((-distances, passages))
    widest = order[np.unique(passages[order], return_index=True)[1]]
    heights = np.pad(distances[widest], 1)
    here = heights[1:-1]
    peaks = widest[(here >= MIN_MOVE) & (here > heights[:-2]) & (here >= heights[2:])]
    columns = (
        values.astype(int).tolist() for values in (x[peaks], a.target_at(x[peaks]), b.target_at(x[peaks]))
    )
    for distance, *offsets in zip(distances[peaks].tolist(), *columns, strict=True):
        yield _Peak(distance, document, *offsets)


def _excerpt(text: str, start: int) -> str:
    return " ".join(text[start : start + EXCERPT_SIZE].split())


def _gold_difference(store: Store, a: ComparedRound, b: ComparedRound) -> Difference | None:
    errors_a, errors_b = (store.gold_errors(side.run.id, side.figures.number) for side in (a, b))
    texts_a, texts_b = ([each.fingerprint for each in store.documents(side.run.id)] for side in (a, b))
    if errors_a is None or errors_b is None or len(errors_a) != len(errors_b) or texts_a != texts_b:
        return None
    return paired_difference(errors_a, errors_b)
