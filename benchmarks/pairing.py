"""The tables of docs/pairing.md: python -m benchmarks.pairing CORPORA [--cost]"""

import resource
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from random import Random

from benchmarks.corpora import load
from benchmarks.speed import simr, write_documents
from benchmarks.tables import Row, print_table
from bootstrap.inputs.profiles import ProfileFile
from bootstrap.pairing import pair_by_content

NEWS_LANGUAGES = ("ko", "ar", "zh", "ja", "th", "hi", "ta", "kk", "ru", "fi", "eu", "vi", "zu")
SHUFFLES = 2
MANY_DOCUMENTS = 2000

Translations = list[tuple[str, str]]
# A folder's texts, each with the number of the translation that it is a side of, or None.
Folder = list[tuple[int | None, str]]
Trial = Callable[[Folder, Folder, Random], tuple[Folder, Folder]]


def articles(corpora: Path, language: str) -> Translations:
    [news] = load(corpora, "ntrex/news", f"{language}-en")
    names = (corpora / "ntrex/articles.txt").read_text(encoding="utf-8").splitlines()
    groups = (list(rows) for _, rows in groupby(zip(names, *news.sides, strict=True), itemgetter(0)))
    return [
        (news.joints[0].join(row[1] for row in rows), " ".join(row[2] for row in rows)) for rows in groups
    ]


def passages(corpora: Path, pattern: str, language: str, beads: int) -> Translations:
    """A corpus cut every so many beads."""
    found = []
    for document in load(corpora, pattern, f"{language}-en"):
        for first in range(0, len(document.gold) - beads + 1, beads):
            source, target = (
                joint.join(
                    lines[line] for bead in document.gold[first : first + beads] for line in bead[side]
                )
                for side, (lines, joint) in enumerate(zip(document.sides, document.joints, strict=True))
            )
            found.append((source, target))
    return found


def tenth_dropped(source: Folder, target: Folder, random: Random) -> tuple[Folder, Folder]:
    kept = len(source) - len(source) // 10
    return random.sample(source, kept), random.sample(target, kept)


def with_copies(source: Folder, target: Folder, random: Random) -> tuple[Folder, Folder]:
    """A third of the targets also lie untranslated among the sources, and a tenth of these are doubled."""
    source, target = tenth_dropped(source, target, random)
    untranslated: Folder = [(None, text) for _, text in random.sample(target, len(target) // 3)]
    return [*untranslated, *source, *random.sample(source, len(source) // 10)], target


def no_translations(source: Folder, target: Folder, random: Random) -> tuple[Folder, Folder]:
    order = random.sample(range(len(source)), len(source))
    return [source[place] for place in order[::2]], [target[place] for place in order[1::2]]


def outcome(translations: Translations, language: str, trial: Trial) -> str:
    profile = ProfileFile({}).profile((language, "en"))
    true = right = wrong = 0
    for shuffle in range(SHUFFLES):
        whole: list[Folder] = [list(enumerate(side)) for side in zip(*translations, strict=True)]
        source, target = trial(whole[0], whole[1], Random(f"{language}{shuffle}"))
        pairs = pair_by_content((text for _, text in source), (text for _, text in target), profile)
        true += len({number for number, _ in source} & {number for number, _ in target})
        found = sum(source[left][0] == target[right][0] for left, right in pairs)
        right, wrong = right + found, wrong + len(pairs) - found
    return f"{right} of {true}, {wrong} wrong" if true else f"{wrong} wrong"


def accuracy(corpora: Path) -> Iterator[Row]:
    cases = [("News", language, articles(corpora, language)) for language in NEWS_LANGUAGES]
    cases += [
        ("Bible, 25 verses", "ko", passages(corpora, "bible/*", "ko", 25)),
        ("Novels, 30 beads", "zh", passages(corpora, "mac-dev/*", "zh", 30)),
        ("Writer's help, 20 lines", "ja", passages(corpora, "libreoffice-ja/*", "ja", 20)),
    ]
    for name, language, translations in cases:
        yield {
            "Documents": f"{name}, {language}",
            "A tenth dropped": outcome(translations, language, tenth_dropped),
            "With copies too": outcome(translations, language, with_copies),
            "No translations": outcome(translations, language, no_translations),
        }


def cost(corpora: Path, scratch: Path) -> Iterator[Row]:
    """What pairing adds to a run, beside a whole run on the same documents paired by name."""
    [manual] = load(corpora, "large/*", "ko-en")
    translations = passages(corpora, "large/*", "ko", len(manual.gold) // MANY_DOCUMENTS)[:MANY_DOCUMENTS]
    sources, targets = zip(*translations, strict=True)
    started = time.process_time()
    pairs = pair_by_content(sources, targets, ProfileFile({}).profile(("ko", "en")))
    right = sum(source == target for source, target in pairs)
    yield {
        "Job": f"Pairing by content: {right:,} pairs found, {len(pairs) - right} wrong",
        "Processor time": f"{time.process_time() - started:.0f} s",
    }
    simr("run", write_documents(scratch, [([source], [target]) for source, target in translations]))
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    yield {"Job": "`simr run`, paired by name", "Processor time": f"{usage.ru_utime + usage.ru_stime:.0f} s"}


if __name__ == "__main__":
    match sys.argv[1:]:
        case [folder]:
            print_table(accuracy(Path(folder)))
        case [folder, "--cost"]:
            with tempfile.TemporaryDirectory() as scratch:
                print_table(cost(Path(folder), Path(scratch)))
        case _:
            sys.exit(__doc__)
