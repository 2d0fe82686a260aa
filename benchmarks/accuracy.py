"""The accuracy tables of docs/benchmarks.md: python -m benchmarks.accuracy CORPORA"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import measures
from benchmarks.corpora import Document, damaged, in_lines, load, mirrored, scanned, swapped, write
from benchmarks.measures import Scored
from benchmarks.tables import Row, print_table
from bootstrap import Result, Settings, map_texts, run
from simr.evaluation import beads_of_ranges

Fault = Callable[[Document], Document]
Case = tuple[str, str, str, tuple[Fault, ...]]

MAP_CASES: list[Case] = [
    ("Debian guide", "debian/*", "ko-en", ()),
    ("Lecture subtitles", "cs231n/*", "ko-en", ()),
    ("News, damaged", "ntrex/*", "ko-en", (damaged,)),
    ("News, damaged, scanned", "ntrex/*", "ko-en", (damaged, scanned)),
    ("Python manuals, damaged", "pydocs/*", "ko-en", (damaged,)),
    ("Bible, damaged", "bible/*", "ko-en", (damaged,)),
    ("Novels", "mac-dev/*", "zh-en", ()),
    ("News, damaged", "ntrex/*", "ja-en", (damaged,)),
    ("News, damaged", "ntrex/*", "th-en", (damaged,)),
    ("Court transcripts", "baf/cour", "fr-en", ()),
    ("Hansard", "baf/hans", "fr-en", ()),
    ("Abridged novel", "baf/verne", "fr-en", ()),
]
BEAD_CASES: list[Case] = [
    *(
        ("News, damaged", "ntrex/*", f"{code}-en", (damaged,))
        for code in ("ko", "ja", "th", "ar", "ru", "fi", "hi")
    ),
    ("News, passages swapped", "ntrex/*", "ko-en", (swapped,)),
    ("Bible, damaged", "bible/*", "ko-en", (damaged,)),
    ("Lecture subtitles", "cs231n/*", "ko-en", ()),
    ("Novels", "mac-dev/*", "zh-en", ()),
    ("Alpine yearbook", "textberg-dev/*", "de-fr", ()),
    ("Hansard", "baf/hans", "fr-en", ()),
    ("Abridged novel", "baf/verne", "fr-en", ()),
]
LEXICON_CASES = [("News", "ntrex/*", f"{code}-en") for code in ("ko", "zh", "ja")] + [
    ("Python manuals", "pydocs/*", "ko-en")
]


class Bench:
    """Runs cases with no seed lexicon, each in a folder of its own and by default with an empty store."""

    def __init__(self, corpora: Path, scratch: Path) -> None:
        self.corpora, self.scratch = corpora, scratch

    def documents(self, pattern: str, langs: str, faults: tuple[Fault, ...] = ()) -> list[Document]:
        loaded = load(self.corpora, pattern, langs)
        return [reduce(lambda made, fault: fault(made), faults, document) for document in loaded]

    def job(self, documents: list[Document], langs: str, **choices: Any) -> tuple[Path, Path, Settings]:
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        source, target, gold = write(documents, folder)
        settings = Settings(langs=langs, store=folder / "simr.db", out=None, seeds=["none"], gold=gold)
        return source, target, replace(settings, **choices)

    def run(self, documents: list[Document], langs: str, **choices: Any) -> tuple[Result, Scored]:
        result = run(*self.job(documents, langs, **choices))
        return result, list(zip(documents, result.documents, strict=True))

    def maps(self) -> Iterator[Row]:
        for title, pattern, langs, faults in MAP_CASES:
            documents = self.documents(pattern, langs, faults)
            result, scored = self.run(documents, langs)
            error, near = measures.map_error(scored)
            first, kept = result.rounds[0], result.rounds[result.chosen]
            yield {
                "Text": title,
                "Pair": langs,
                "RMS": f"{error:.1f}",
                "Within 10": f"{near:.1%}",
                "Plain SIMR": f"{measures.map_error(self.run(documents, langs, refine=False)[1])[0]:.1f}",
                "Round 0 (estimate)": f"{first.gold_rms:.1f} ({first.estimated_error:.1f})",
                "Estimate": f"{kept.estimated_error:.1f}",
                "Best round": f"{min(figures.gold_rms or 0 for figures in result.rounds):.1f}",
                "Gaps found, right": "{:.0%}, {:.0%}".format(*measures.gap_scores(scored)) if faults else "",
            }

    def beads(self) -> Iterator[Row]:
        for title, pattern, langs, faults in BEAD_CASES:
            documents = self.documents(pattern, langs, (*faults, in_lines))
            _, scored = self.run(documents, langs, lines=True)
            _, reverse = self.run(
                list(map(mirrored, documents)), "-".join(langs.split("-")[::-1]), lines=True
            )
            yield {
                "Text": title,
                "Pair": langs,
                "F1": f"{measures.strict_f1(scored):.3f}",
                "Wrong pairs: all, surest 80%": "{:.1%}, {:.1%}".format(*measures.wrong_beads(scored)),
                "Same when swapped": f"{np.mean(list(_agreements(scored, reverse))):.1%}",
            }

    def lexicons(self) -> Iterator[Row]:
        for title, pattern, langs in LEXICON_CASES:
            lexicon = self.run(self.documents(pattern, langs), langs)[0].lexicon
            confirmed = measures.confirmed_share(lexicon, self.corpora / "dictionaries" / f"{langs}.tsv.gz")
            yield {
                "Text": title,
                "Pair": langs,
                "Entries": f"{len(lexicon):,}",
                "Confirmed": f"{confirmed:.1%}",
            }

    def growth(self) -> Iterator[Row]:
        genesis = self.documents("bible/*Genesis", "ko-en", (damaged,))
        for title, pattern in (
            ("Nothing", None),
            ("Python manuals", "pydocs/*"),
            ("Mark and Acts", "bible/4*"),
        ):
            store = self.scratch / f"{title}.db"
            if pattern:
                self.run(self.documents(pattern, "ko-en"), "ko-en", store=store)
            mapped = list(zip(genesis, map_texts(*self.job(genesis, "ko-en", store=store)), strict=True))
            yield {"The store has read": title, "RMS": f"{measures.map_error(mapped)[0]:.1f}"}


def _agreements(scored: Scored, reverse: Scored) -> Iterator[bool]:
    for (_, found), (_, mirror) in zip(scored, reverse, strict=True):
        theirs = {(target, source) for source, target in beads_of_ranges(mirror.alignment.beads)}
        yield from (bead in theirs for bead in beads_of_ranges(found.alignment.beads))


def main(corpora: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(corpora, Path(scratch))
        for table in (bench.maps, bench.beads, bench.lexicons, bench.growth):
            print_table(table())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
