"""Which documents are worked on as one bundle. That depends on their text alone, never on the workers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple
from unicodedata import normalize

from bootstrap.gold.anchors import Anchor
from bootstrap.inputs.marking import anchored
from bootstrap.workers import PerDocument, Value, Workers
from simr.bitext import Bitext
from simr.bundles import Bundle
from simr.errors import SimrError

# Fewer documents than this cost little one by one.
MANY_DOCUMENTS = 64
# Sizes count both texts' characters, less white space. A larger document keeps its own slope and its guide.
MAX_SMALL_SIZE = 10_000
# A larger bundle is no quicker, and leaves workers idle at the end of a step.
MAX_BUNDLE_SIZE, MAX_BUNDLE_DOCUMENTS = 200_000, 128
# Decomposed or padded, a text that is so many times too long might still be small.
_MAX_SWELLING = 10


class Description(NamedTuple):
    """What the client knows of a document that the workers hold. `size` is None unless it is small."""

    name: str
    fingerprint: str
    size: int | None

    @classmethod
    def of(cls, bitext: Bitext) -> Description:
        size = len(bitext.source) + len(bitext.target)
        if size < _MAX_SWELLING * MAX_SMALL_SIZE:
            size = sum(map(len, normalize("NFC", bitext.source + bitext.target).split()))
        is_small = size <= MAX_SMALL_SIZE and not bitext.marks[0].units
        return cls(bitext.name, bitext.fingerprint(), size if is_small else None)


class Bundles(NamedTuple):
    """The bundles, the places of each one's documents, and whether those all repeat earlier ones' text."""

    held: PerDocument[Bundle]
    members: list[range]
    repeats: list[bool]

    def grouped(self, by_document: Sequence[Value]) -> Iterator[Sequence[Value]]:
        return (by_document[places.start : places.stop] for places in self.members)


def bundled(
    workers: Workers,
    bitexts: PerDocument[Bitext | None],
    descriptions: Sequence[Description | None],
    anchors: Mapping[str, list[Anchor]],
    *,
    lines: bool,
    apart: bool,
) -> Bundles:
    """Bundle the `bitexts` that have descriptions. A document with `anchors` is alone; all are if `apart`."""
    places = [place for place, each in enumerate(descriptions) if each]
    found = list(filter(None, descriptions))
    first: dict[str, int] = {}
    repeats = [first.setdefault(each.fingerprint, place) != place for place, each in enumerate(found)]
    apart |= len(found) < MANY_DOCUMENTS
    members = members_of([None if apart or each.name in anchors else each.size for each in found], repeats)
    groups = [places[own.start : own.stop] for own in members]
    held = workers.regroup(_bundle, (anchors, lines), bitexts, groups)
    return Bundles(held, members, [repeats[own.start] for own in members])


def members_of(sizes: Sequence[int | None], repeats: Sequence[bool]) -> list[range]:
    """Runs of documents that have a size, and of which all are repeats or none is."""
    starts: list[int] = []
    room = -1
    for place, size in enumerate(sizes):
        is_full = size is None or size > room or place - starts[-1] == MAX_BUNDLE_DOCUMENTS
        if is_full or repeats[place] != repeats[place - 1]:
            starts.append(place)
            room = MAX_BUNDLE_SIZE
        room = -1 if size is None else room - size
    return [range(*edges) for edges in pairwise([*starts, len(sizes)])]


def _bundle(shared: tuple[Mapping[str, list[Anchor]], bool], bitexts: list[Bitext | None]) -> Bundle:
    anchors, lines = shared
    documents = [
        anchored(each, anchors[each.name]) if each.name in anchors else each for each in bitexts if each
    ]
    if len(documents) < len(bitexts):
        raise SimrError("a worker had to read a document again, and no longer finds it as it was")
    return Bundle.of(documents, lines=lines)
