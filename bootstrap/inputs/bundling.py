"""Which documents are worked on as one bundle. That depends on their text alone, never on the workers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import log
from typing import NamedTuple
from unicodedata import normalize

from bootstrap.gold.anchors import Anchor
from bootstrap.inputs.marking import anchored
from bootstrap.workers import PerDocument, Value, Workers
from simr.bitext import Bitext, Marks, Sides
from simr.bundles import Bundle
from simr.errors import SimrError

# Fewer documents than this cost little one by one.
MANY_DOCUMENTS = 64
# Sizes count both texts' characters, less white space and code. A larger document keeps its own guide.
MAX_SMALL_SIZE = 10_000
# A larger bundle is no quicker, and leaves workers idle at the end of a step.
MAX_BUNDLE_SIZE, MAX_BUNDLE_DOCUMENTS = 200_000, 128
# A bundle has one slope, so a document joins it only if its ratio of lengths is like the bundle's: the logs
# may differ by so much, and by this over the root of its size. An untranslated page is thus left out.
MAX_SKEW, SKEW_OF_SMALL = 0.35, 4.0
# Decomposed or padded, a text that is so many times too long might still be small.
_MAX_SWELLING = 10


class Description(NamedTuple):
    """What the client knows of a document that the workers hold. Only a small one has `sizes`."""

    name: str
    fingerprint: str
    sizes: Sides[int] | None

    @classmethod
    def of(cls, bitext: Bitext) -> Description:
        texts, sizes = (bitext.source, bitext.target), None
        if sum(map(len, texts)) < _MAX_SWELLING * MAX_SMALL_SIZE and not bitext.marks[0].units:
            source, target = map(_size, texts, bitext.marks)
            sizes = (source, target) if source + target <= MAX_SMALL_SIZE else None
        return cls(bitext.name, bitext.fingerprint(), sizes)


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
    members = members_of([None if apart or each.name in anchors else each.sizes for each in found], repeats)
    groups = [places[own.start : own.stop] for own in members]
    held = workers.regroup(_bundle, (anchors, lines), bitexts, groups)
    return Bundles(held, members, [repeats[own.start] for own in members])


def members_of(sizes: Sequence[Sides[int] | None], repeats: Sequence[bool]) -> list[range]:
    """Runs of documents that have sizes in like proportion, and of which all are repeats or none is."""
    starts: list[int] = []
    so_far = None
    for place, own in enumerate(sizes):
        same_sort = repeats[place] == repeats[place - 1]
        if so_far and own and same_sort and _fits(own, so_far) and place - starts[-1] < MAX_BUNDLE_DOCUMENTS:
            so_far = so_far[0] + own[0], so_far[1] + own[1]
        else:
            starts.append(place)
            so_far = own
    return [range(*edges) for edges in pairwise([*starts, len(sizes)])]


def _fits(document: Sides[int], bundle: Sides[int]) -> bool:
    skew = abs(log(document[0] * bundle[1] / (document[1] * bundle[0])))
    is_alike = skew <= MAX_SKEW + SKEW_OF_SMALL / min(sum(document), sum(bundle)) ** 0.5
    return is_alike and sum(document) + sum(bundle) <= MAX_BUNDLE_SIZE


def _size(text: str, marks: Marks) -> int:
    prose = marks.skipping(marks.code).passage(text, 0, len(text))
    return max(sum(map(len, normalize("NFC", prose).split())), 1)


def _bundle(shared: tuple[Mapping[str, list[Anchor]], bool], bitexts: list[Bitext | None]) -> Bundle:
    anchors, lines = shared
    documents = [
        anchored(each, anchors[each.name]) if each.name in anchors else each for each in bitexts if each
    ]
    if len(documents) < len(bitexts):
        raise SimrError("a worker had to read a document again, and no longer finds it as it was")
    return Bundle.of(documents, lines=lines)
