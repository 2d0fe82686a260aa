"""Small runs for the store's tests, recorded as the loop records them."""

import re
from dataclasses import dataclass

import numpy as np

from db import Round
from db.blobs import pack_alignment
from db.packing import pack_document, pack_evidence
from db.records import Share, UnusedFile
from lexicons.entry import Entry
from simr.alignment import Alignment
from simr.bitext import Bitext
from simr.geometry import BitextMap

KO_EN, EN_KO = ("ko", "en"), ("en", "ko")
PAIRS = [("학교", "school"), ("정부", "government"), ("서울", "Seoul"), ("물", "water"), (".", ".")]
FORMS = {"학교": ["학교에서", "학교는"], "정부": ["정부는"]}, {"school": ["Schools"]}

SCHOOL = Bitext(
    "school",
    "학교는 크다.\n나는 학교에서 배운다.\n정부는 학교를 짓는다.\n서울 학교.\n",
    "The school is big.\nI learn at school.\nThe government builds a school.\nA Seoul school.\n",
)
STATE = Bitext(
    "state",
    "정부는 말했다.\n정부는 물을 판다.\n정부는 학교를 연다.\n",
    "The government spoke.\nThe government sells water.\nThe government opens a college.\n",
)


def mirrored(bitext):
    return Bitext(bitext.name, bitext.target, bitext.source)


def counts(entries):
    """Each term's links, source count and target count."""
    return {(entry.source, entry.target): entry[2:5] for entry in entries if entry.is_term}


def lines_of(text):
    return np.array([line.span() for line in re.finditer(".+", text)]).reshape(-1, 2)


def by_line(bitext):
    """The alignment of each line with the same line of the other text."""
    source, target = lines_of(bitext.source), lines_of(bitext.target)
    numbers = np.arange(len(source))
    return Alignment(
        BitextMap.through(np.column_stack([source[:, 0], target[:, 0]]), terminus_of(bitext)),
        source,
        target,
        np.column_stack([numbers, numbers + 1, numbers, numbers + 1]),
        np.full(len(numbers), 0.9),
        np.zeros(len(numbers), dtype=bool),
    )


def terminus_of(bitext):
    return len(bitext.source), len(bitext.target)


def evidence_of(bitext, pairs):
    """A link wherever a pair's words stand on the same line."""
    links = []
    for source_line, target_line in zip(lines_of(bitext.source), lines_of(bitext.target), strict=True):
        for place, (source, target) in enumerate(pairs):
            x, y = bitext.source.find(source, *source_line), bitext.target.find(target, *target_line)
            if x >= 0 and y >= 0:
                links.append((place, x, x + len(source), y, y + len(target)))
    rows = [(place, bitext.source.count(s), bitext.target.count(t)) for place, (s, t) in enumerate(pairs)]
    occurring = [row for row in rows if any(row[1:])]
    return Share(np.array(links, dtype=int).reshape(-1, 5), np.array(occurring, dtype=int).reshape(-1, 3))


def packed_evidence(bitext, pairs):
    return pack_evidence(evidence_of(bitext, pairs), by_line(bitext))


def entries_of(bitexts, pairs):
    totals = np.zeros((len(pairs), 3), dtype=int)
    for bitext in bitexts:
        found = evidence_of(bitext, pairs)
        np.add.at(totals[:, 0], found.links[:, 0], 1)
        totals[found.counts[:, 0], 1:] += found.counts[:, 1:]
    return [
        Entry(*pair, *row, is_term=pair[0] != ".", kind="name" if "Seoul" in pair else "word")
        for pair, row in zip(pairs, totals.tolist(), strict=True)
    ]


def figures(number, gold_rms=None):
    return Round(number, 2 + number, 1, 0, 40, 0.75, 3.5, 8.0 / (number + 1), gold_rms, 0.25)


@dataclass
class SampleRun:
    """Two rounds. Round 0 has only the first pair, on the main diagonal; round 1 has all, line by line."""

    bitexts: list[Bitext]
    languages: tuple[str, str] = KO_EN
    key: str = "key"
    seed: str = "built-in"
    unrelated: tuple[int, ...] = ()
    gold: bool = False
    doubtful: tuple[int, ...] = ()
    unused: tuple[UnusedFile, ...] = ()

    @property
    def pairs(self):
        return PAIRS if self.languages[0].startswith("ko") else [pair[::-1] for pair in PAIRS]

    def open(self, store, on_wait=lambda: None):
        settings = {"seed": self.seed, "search": {"chain_size": 8}}
        return store.recording(
            self.languages,
            settings=settings,
            key=self.key,
            documents=map(pack_document, self.bitexts),
            on_wait=on_wait,
        )

    def add_round(self, run, number):
        alignments = [by_line(bitext) for bitext in self.bitexts]
        if number == 0:
            alignments = [
                Alignment(**vars(each) | {"map": BitextMap.through([], each.map.terminus)})
                for each in alignments
            ]
        error = 1.0 if number else 20.0
        run.add_round(
            figures(number, error if self.gold else None),
            entries_of(self.bitexts, self.pairs if number else self.pairs[:1]),
            map(pack_alignment, alignments),
            np.resize([error, -error], 50) if self.gold else None,
            b"after %d" % number,
        )

    def finish(self, run):
        evidence = (
            None if index in self.unrelated else packed_evidence(bitext, self.pairs)
            for index, bitext in enumerate(self.bitexts)
        )
        forms = FORMS if self.languages[0].startswith("ko") else FORMS[::-1]
        run.finish(1, "converged", evidence, forms, doubtful=self.doubtful, unused=self.unused)

    def record(self, store):
        with self.open(store) as run:
            for number in range(len(run.rounds), 2):
                self.add_round(run, number)
            self.finish(run)
        return run.id
