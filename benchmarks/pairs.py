"""The tables of sentences and confidence in docs/benchmarks.md: python -m benchmarks.pairs CORPORA"""

import sys
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np

from benchmarks.accuracy import Bench, Case
from benchmarks.corpora import in_lines, substituted
from benchmarks.measures import Scored
from benchmarks.tables import Row, print_table
from simr.evaluation import bead_spans

SENTENCE_CASES = [
    ("News", "ntrex/*", "ko-en"),
    ("News", "ntrex/*", "ru-en"),
    ("Novels", "mac-dev/*", "zh-en"),
    ("Court transcripts", "baf/cour", "fr-en"),
]
CONFIDENCE_CASES: list[Case] = [
    ("News, substituted", "ntrex/*", "ko-en", (substituted,)),
    ("News, substituted", "ntrex/*", "ta-en", (substituted,)),
    ("Novels", "mac-dev/*", "zh-en", ()),
    ("Alpine yearbook", "textberg-dev/*", "de-fr", ()),
]
BANDS = (0, 0.2, 0.5, 0.8, 0.95, 1)


def judged(scored: Scored) -> Iterator[tuple[float, bool]]:
    """Each pair's confidence, and whether gold has a pair with exactly its four offsets."""
    for document, found in scored:
        true = set(map(tuple, bead_spans(document.gold, document.spans(0), document.spans(1)).tolist()))
        yield from ((pair.confidence, pair.source + pair.target in true) for pair in found.alignment.pairs())


def sentences(bench: Bench) -> Iterator[Row]:
    for title, pattern, langs in SENTENCE_CASES:
        documents = bench.documents(pattern, langs)
        right = [is_right for _, is_right in judged(bench.run(documents, langs)[1])]
        wanted = sum(all(bead) for document in documents for bead in document.gold)
        yield {"Text": title, "Pair": langs, "F1": f"{2 * sum(right) / (len(right) + wanted):.3f}"}


def calibration(bench: Bench) -> Iterator[Row]:
    for title, pattern, langs, faults in CONFIDENCE_CASES:
        scored = bench.run(bench.documents(pattern, langs, (*faults, in_lines)), langs, lines=True)[1]
        confidence, is_right = np.array(list(judged(scored))).T
        band = np.digitize(confidence, BANDS[1:-1])
        row = {"Text": title, "Pair": langs}
        for number, (low, high) in enumerate(pairwise(BANDS)):
            some = is_right[band == number]
            row[f"{low} to {high}"] = f"{some.mean():.0%} of {len(some):,}" if len(some) else ""
        yield row


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        for table in (sentences, calibration):
            print_table(table(Bench(Path(sys.argv[1]), Path(scratch))))
