"""The alignment error rate (Och and Ney 2003) of `simr links`, with no seed.

    python -m benchmarks.links FOLDER ko-en [--content-words]

The folder has text.ko.txt and text.en.txt, tokenised, and text.links for their first lines:
`i-j` is a sure link and `ipj` a possible one.
"""

import argparse
import re
import tempfile
from collections.abc import Iterable
from pathlib import Path

from bootstrap.jobs.links import link_lines
from bootstrap.progress import Progress
from bootstrap.settings import Settings
from lexicons.word_alignment import Symmetrisation


def error_rate(found: Iterable[str], gold: Iterable[str], content_words: bool) -> float:
    """Against a gold of `content_words`, a link is judged only if both its tokens have some gold link."""
    right = total = 0
    for true, line in zip(gold, found, strict=False):
        sure, possible = set(re.findall(r"(\d+)-(\d+)", true)), set(re.findall(r"(\d+)[-p](\d+)", true))
        links = set(re.findall(r"(\d+)-(\d+)", line))
        if content_words:
            sources, targets = {x for x, _ in possible}, {y for _, y in possible}
            links = {(x, y) for x, y in links if x in sources and y in targets}
        right += len(links & sure) + len(links & possible)
        total += len(links) + len(sure)
    return 100 - 100 * right / total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("langs")
    parser.add_argument("--content-words", action="store_true")
    given = parser.parse_args()
    source, target = (given.folder / f"text.{language}.txt" for language in given.langs.split("-"))
    with tempfile.TemporaryDirectory() as empty:
        settings = Settings(langs=given.langs, seeds=["none"], store=Path(empty, "simr.db"))
        found = link_lines(source, target, Symmetrisation.AGREEMENT, settings, Progress())
    gold = (given.folder / "text.links").read_text(encoding="utf-8").splitlines()
    print(f"AER {error_rate(found, gold, given.content_words):.1f}%")


if __name__ == "__main__":
    main()
