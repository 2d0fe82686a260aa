"""Runs with known content for the tests of reports, exports and search, recorded without running the loop."""

import json
import re
from typing import NamedTuple

import numpy as np

from db import Round
from db.blobs import pack_alignment
from db.packing import pack_document, pack_evidence
from db.records import Share
from lexicons.entry import Entry
from simr.alignment import Alignment
from simr.bitext import Bitext, Marks
from simr.geometry import BitextMap

SCHOOL, WATER, SEA = (
    Entry("학교", "school", 9, 9, 9),
    Entry("물", "water", 5, 5, 5),
    Entry("바다", "sea", 3, 3, 3),
)
MISTAKE, WEAK = Entry("물", "fire", 2, 5, 2), Entry("학교", "the", 1, 9, 40)
FULL_STOP = Entry(".", ".", 9, 9, 9, is_term=False)
LEXICONS = [[SCHOOL, FULL_STOP, MISTAKE], [SCHOOL, FULL_STOP, WATER, SEA, WEAK]]
# A row's text is marked as skipped where it has this.
SKIPPED = "〔.*?〕"


class Row(NamedTuple):
    source: str
    target: str
    confidence: float = 0.99
    moved: bool = False
    code: bool = False


def story(length=60):
    """Row 10 is doubtful, rows 30 and 31 have no translation, and row 50 is moved. They count from 1."""
    rows = [Row(f"{n} 학교에 물이 있다.", f"{n} There is water at school.") for n in range(1, length + 1)]
    rows[9] = rows[9]._replace(confidence=0.4)
    rows[29:31] = [row._replace(target="") for row in rows[29:31]]
    rows[49] = rows[49]._replace(moved=True)
    return rows


def record(
    store,
    documents,
    *,
    languages=("ko", "en"),
    lexicons=LEXICONS,
    unrelated=(),
    doubtful=(),
    unused=(),
    settings=None,
    gold=True,
    finish=True,
):
    """Store a run of `documents`, given as rows by name. Round 0 maps on the diagonal; the last is kept."""
    results = [aligned(name, rows) for name, rows in documents.items()]
    packed = [pack_document(bitext) for bitext, _ in results]
    with store.recording(
        languages, settings=settings or {}, key="key", documents=packed, on_wait=print
    ) as run:
        for number, entries in enumerate(lexicons):
            error, listed = 40 / 10**number, sum(entry.listed for entry in entries)
            figures = Round(number, listed, 2, number, 50, 0.9, 1, error, error / 2 if gold else None, run.id)
            alignments = (each if number else _diagonal(each) for _, each in results)
            run.add_round(figures, entries, map(pack_alignment, alignments), None, b"")
        if finish:
            evidence = (None if b.name in unrelated else _evidence(b, a, lexicons[-1]) for b, a in results)
            doubted = [list(documents).index(name) for name in doubtful]
            run.finish(len(lexicons) - 1, "converged", evidence, ({}, {}), doubtful=doubted, unused=unused)
    return run.id


def content_in(path):
    return json.loads(re.search('type="application/json">(.*?)</script>', path.read_text("utf-8"))[1])


def aligned(name, rows):
    sides = [[row[side] for row in rows] for side in (0, 1)]
    texts = ["".join(f"{line}\n" for line in lines if line) for lines in sides]
    sizes = np.array([[len(line) + bool(line) for line in lines] for lines in sides])
    ends, filled = sizes.cumsum(axis=1), sizes > 0
    segments = [np.column_stack([ends[side] - sizes[side], ends[side] - 1])[filled[side]] for side in (0, 1)]
    is_code = np.array([row.code for row in rows])
    marks = (
        Marks(
            tuple(map(tuple, segments[side][is_code[filled[side]]].tolist())),
            tuple(found.span() for found in re.finditer(SKIPPED, texts[side])),
        )
        for side in (0, 1)
    )
    bitext = Bitext(name, *texts, tuple(marks))
    stops = filled.cumsum(axis=1)
    beads = np.column_stack([stops[0] - filled[0], stops[0], stops[1] - filled[1], stops[1]])
    confidence, moved = np.array([row.confidence for row in rows]), np.array([row.moved for row in rows])
    return bitext, Alignment(BitextMap.through(ends.T, ends[:, -1]), *segments, beads, confidence, moved)


def _diagonal(alignment):
    return Alignment(**vars(alignment) | {"map": BitextMap.through([], alignment.map.terminus)})


def _evidence(bitext, alignment, entries):
    links = []
    for pair in alignment.pairs():
        for place, entry in enumerate(entries):
            x, y = (
                bitext.source.find(entry.source, *pair.source),
                bitext.target.find(entry.target, *pair.target),
            )
            if x >= 0 and y >= 0 and entry != WEAK:
                links.append((place, x, x + len(entry.source), y, y + len(entry.target)))
    counts = [(place, entry.source_count, entry.target_count) for place, entry in enumerate(entries)]
    share = Share(np.array(links, dtype=int).reshape(-1, 5), np.array(counts, dtype=int).reshape(-1, 3))
    return pack_evidence(share, alignment)
