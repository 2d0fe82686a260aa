"""The job behind `simr search`: a concordance over the store, in either language."""

import json
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from itertools import islice
from typing import NamedTuple

from bootstrap.exports.concordance import blocks
from bootstrap.exports.concordance.phrases import folded, passage_at
from bootstrap.exports.kinds import Kind
from bootstrap.exports.pairs import Pairs
from bootstrap.exports.stored import read_document
from bootstrap.progress import Progress
from db import Store
from db.records import Example, Passage, StoredDocument
from db.search_index import IndexUnavailableError, SearchIndex, open_index
from lexicons.entry import WordPair
from simr.bitext import Languages
from simr.errors import SimrError

# Characters that are read through in about half a second. A store with more gets an index.
MIN_INDEXED_SIZE = 5_000_000


class Hit(NamedTuple):
    """A pair, each side cut at the phrase if it holds it. `offsets` are the pair's four."""

    run: int
    document: str
    source: Passage
    target: Passage
    confidence: float
    kind: Kind
    offsets: Sequence[int]


def search(
    store: Store, languages: Languages, phrase: str, run: int | None = None, progress: Progress | None = None
) -> Iterator[Hit]:
    """The pairs of every kind that hold the phrase, the latest run's first. A repeat is a `duplicate`."""
    key = folded(" ".join(phrase.split()))
    documents = sorted(store.stored_documents(languages, run), key=lambda stored: -stored.run.id)
    seen = set()
    for stored, found in _candidates(store, documents, key, progress or Progress()):
        pairs = _holding(found.mirrored() if stored.mirrored else found, key)
        rows = zip(
            pairs.sources,
            pairs.targets,
            pairs.confidence.tolist(),
            pairs.kinds,
            pairs.spans.rows().tolist(),
            strict=True,
        )
        for source, target, confidence, kind, offsets in rows:
            if kind == "translation":
                kind = "duplicate" if (source, target) in seen else kind
                seen.add((source, target))
            passages = passage_at(source, key), passage_at(target, key)
            yield Hit(stored.run.id, pairs.document, *passages, confidence, kind, offsets)


def examples_of(
    store: Store, languages: Languages, pair: WordPair, limit: int, progress: Progress | None = None
) -> list[Example]:
    """The examples that the runs chose for an entry, and then other translations that hold both its words."""
    (chosen,) = store.examples(languages, [pair], limit)
    source_key, target_key = map(folded, pair)
    shown = {" ".join(example.source.text.split()) for example in chosen}
    found = (
        Example(
            hit.document, passage_at(hit.source.text, source_key), passage_at(hit.target.text, target_key)
        )
        for hit in search(store, languages, max(pair, key=lambda word: len(word.encode())), progress=progress)
        if hit.kind == "translation" and hit.source.text not in shown
    )
    with_both = (example for example in found if example.source.word and example.target.word)
    return [*chosen, *islice(with_both, limit - len(chosen))]


def _holding(pairs: Pairs, key: str) -> Pairs:
    if not pairs.kinds:
        return pairs
    sources, targets = (folded("\n".join(side)).split("\n") for side in (pairs.sources, pairs.targets))
    return pairs.where(
        [key in source or key in target for source, target in zip(sources, targets, strict=True)]
    )


def _candidates(
    store: Store, documents: Sequence[StoredDocument], key: str, progress: Progress
) -> Iterator[tuple[StoredDocument, Pairs]]:
    """Pairs among which are all that hold the phrase."""
    if (
        sum(stored.document.source_size + stored.document.target_size for stored in documents)
        >= MIN_INDEXED_SIZE
    ):
        is_under_way = False
        try:
            with open_index(store.path) as index:
                _update(index, store, documents, progress)
                may_match = blocks.signature_test(key)
                for stored in documents:
                    for content in index.contents(stored.place, may_match):
                        if pairs := blocks.pairs_in(content, stored.document.name, key):
                            is_under_way = True
                            yield stored, pairs
            return
        except IndexUnavailableError as error:
            if is_under_way:
                raise SimrError(f"{error}; repeat the search") from error
            progress.note(f"Searching without an index, which is slower ({error})")
    yield from ((stored, read_document(store, stored).pairs()) for stored in documents)


def _update(
    index: SearchIndex, store: Store, documents: Sequence[StoredDocument], progress: Progress
) -> None:
    """Index the documents that are new, or have been corrected since."""
    revisions, held = store.corrections.revisions(), index.stamps()
    layout = version("simr-bootstrap"), blocks.LAYOUT

    def stamp(stored: StoredDocument) -> str:
        # Another store may have taken this one's name, so a run's number alone proves nothing.
        fingerprint = stored.document.fingerprint
        return json.dumps([stored.run.started, fingerprint, revisions.get(fingerprint), layout])

    stale = [stored for stored in documents if held.get(stored.place) != stamp(stored)]
    if stale:
        progress.working("Indexing new text")
    for done, stored in enumerate(stale, 1):
        index.replace(stored.place, stamp(stored), blocks.blocks_of(read_document(store, stored).pairs()))
        progress.advanced(done, len(stale))
