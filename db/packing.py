"""One document's rows, ready to insert. Packing needs no store, so a worker can do it."""

from typing import NamedTuple

import numpy as np

from db.blobs import pack_table
from db.example_picker import Candidates, candidates_of
from db.marks import pack_marks
from db.records import Share
from db.texts import PackedText, pack_text
from simr.alignment import Alignment
from simr.bitext import Bitext, Sides
from simr.cores import both


class PackedDocument(NamedTuple):
    name: str
    fingerprint: str
    marks: bytes | None
    texts: Sides[PackedText]


class PackedEvidence(NamedTuple):
    """A document's two tables of evidence, and the `candidates` that it offers as examples."""

    counts: bytes
    links: bytes
    candidates: Candidates


def pack_document(bitext: Bitext) -> PackedDocument:
    texts = both(lambda: pack_text(bitext.source), lambda: pack_text(bitext.target))
    return PackedDocument(bitext.name, bitext.fingerprint(), pack_marks(bitext.marks), texts)


def pack_evidence(share: Share, alignment: Alignment) -> PackedEvidence:
    """`alignment` is the document's in the chosen round."""
    places, in_source, in_target = share.counts.T
    links = np.bincount(share.linked_entries, minlength=places.max(initial=0) + 1)[places]
    counts = np.column_stack([places, links, in_source, in_target])
    packed, candidates = both(lambda: pack_table(share.links), lambda: candidates_of(share, alignment))
    return PackedEvidence(pack_table(counts), packed, candidates)
