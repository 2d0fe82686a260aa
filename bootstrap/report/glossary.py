"""The listed entries of all rounds, as one table."""

from collections import defaultdict
from collections.abc import Iterable

from bootstrap.report.budget import MAX_ENTRIES
from db.records import JSON
from lexicons.entry import Entry, Origin, WordPair


def glossary_of(glossaries: Iterable[list[Entry]], rounds: int) -> JSON:
    """The pairs that scored best in any round, and how many there were in all.

    A row holds the two words, their origin, and then each round's score in thousandths and each
    round's links. Both are null for a round that did not list the pair.
    """
    scores: dict[WordPair, list[int | None]] = defaultdict(lambda: [None] * rounds)
    links: dict[WordPair, list[int | None]] = defaultdict(lambda: [None] * rounds)
    origins: dict[WordPair, Origin] = {}
    for number, entries in enumerate(glossaries):
        for entry in entries:
            pair = entry.source, entry.target
            scores[pair][number] = round(1000 * entry.score)
            links[pair][number] = entry.links
            origins[pair] = entry.origin
    best = sorted(origins, key=lambda pair: -max(filter(None, scores[pair]), default=0))[:MAX_ENTRIES]
    return {
        "count": len(origins),
        "rows": [(*pair, origins[pair], scores[pair], links[pair]) for pair in best],
    }
