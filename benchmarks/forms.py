"""How near learned word forms come to bundled knowledge: python -m benchmarks.forms CORPORA

Each text is run under its own code, and under one that nothing is known of, with and without learning.
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.tables import Row, print_table
from bootstrap import Settings, run
from lexicons.entry import WordPair
from simr.axes.forms import FormCounts
from simr.axes.tokens import tokenise
from simr.folding import fold
from simr.languages.language import bundled_language
from simr.morphology.headwords import find_headwords

LANGUAGES = {"Korean": "ko", "Finnish": "fi"}
UNKNOWN = "qaa"
WAYS = {"Bundled": (False, ""), "Learned": (True, ""), "Neither": (True, "[source]\nlearn = false\n")}


def bundled_headwords(path: Path, code: str) -> dict[str, str]:
    """The headword that rules or tables give each folded spelling of a text."""
    language = bundled_language(code)
    counts = FormCounts.of(tokenise(path.read_text(encoding="utf-8"), language), language)
    found = find_headwords(counts, language, set(), {})
    return dict(zip(found.folded, found.keys, strict=True))


def single_words(source: Path, target: Path, code: str, profile: str) -> list[WordPair]:
    """The folded entries of kind `word` or `name` that have one word a side, from an empty store."""
    with tempfile.TemporaryDirectory() as scratch:
        store, profile_path = Path(scratch, "simr.db"), Path(scratch, "profile.toml")
        profile_path.write_text(profile)
        settings = Settings(
            langs=f"{code}-en",
            lines=True,
            seeds=["none"],
            store=store,
            out=None,
            profile=profile_path,
            jobs=1,
        )
        entries = (entry for entry in run(source, target, settings).lexicon if entry.kind != "function")
    return [
        (fold(entry.source), fold(entry.target))
        for entry in entries
        if " " not in entry.source + entry.target
    ]


def rows(corpora: Path) -> Iterator[Row]:
    for name, code in LANGUAGES.items():
        source, target = (corpora / "ntrex" / f"news.{side}.txt" for side in (code, "en"))
        headwords = bundled_headwords(source, code)
        reference: set[WordPair] = set()
        for way, (is_unknown, profile) in WAYS.items():
            started = time.process_time()
            entries = single_words(source, target, UNKNOWN if is_unknown else code, profile)
            seconds = time.process_time() - started
            reference = reference or set(entries)
            words = (
                {(headwords.get(word, word), gloss) for word, gloss in entries} if is_unknown else reference
            )
            found = words & reference
            yield {
                "Language": name,
                "Forms": way,
                "Entries": f"{len(entries):,}",
                "Repeats": f"{1 - len(words) / len(entries):.1%}",
                "Bundled entries found": f"{len(found) / len(reference):.1%}",
                "Of those, spelled alike": f"{len(found.intersection(entries)) / len(found):.1%}",
                "Processor seconds": f"{seconds:.1f}",
            }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print_table(rows(Path(sys.argv[1])))
