"""Texts for the end-to-end tests, and ways to read what a run wrote."""

import csv
import random
import sys
from pathlib import Path

from bootstrap.cli.run import SAMPLE

KOREAN, ENGLISH, GOLD = (SAMPLE / f"lighthouse.{ending}" for ending in ("ko.txt", "en.txt", "beads"))
STORY = KOREAN, ENGLISH
KO_EN = ("ko", "en")
INVENTED = "--langs", "qaa-qab"
COMMAND = [sys.executable, "-m", "bootstrap"]


def _words(consonants, vowels):
    chance = random.Random(consonants)
    words = ("".join(chance.choice(consonants) + chance.choice(vowels) for _ in range(3)) for _ in range(900))
    return list(dict.fromkeys(words))[:700]


# Two invented languages with no letter in common. The commonest words come first.
DICTIONARY = list(zip(_words("bdgklmn", "aei"), _words("prstvzh", "ouy"), strict=True))


def invented(seed, sentences=150):
    """A text and its word-for-word translation, a sentence a line."""
    chance = random.Random(seed)
    weights = [1 / (rank + 10) for rank in range(len(DICTIONARY))]
    lines = [chance.choices(DICTIONARY, weights, k=chance.randint(4, 16)) for _ in range(sentences)]
    return tuple(
        "".join(" ".join(pair[side] for pair in line).capitalize() + ".\n" for line in lines)
        for side in (0, 1)
    )


def write_pair(name, texts, languages=("qaa", "qab")):
    """Save the texts as LANGUAGE/NAME.txt, so that they serve as two files or within two folders."""
    paths = [Path(language, f"{name}.txt") for language in languages]
    for path, text in zip(paths, texts, strict=True):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return paths


def story_texts():
    return [path.read_text(encoding="utf-8") for path in STORY]


def story_in_parts(count):
    """The story in two folders, cut where the gold allows."""
    beads = [line.split(":")[:2] for line in GOLD.read_text().splitlines()]
    lines = [text.splitlines(keepends=True) for text in story_texts()]
    for part in range(count):
        some = beads[len(beads) * part // count : len(beads) * (part + 1) // count]
        texts = [
            "".join(lines[side][int(n)] for bead in some for n in bead[side].strip("[]").split(",") if n)
            for side in (0, 1)
        ]
        write_pair(f"part{part}", texts, KO_EN)
    return KO_EN


def table(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def pairs_in(path):
    return {(row["source"], row["target"]) for row in table(path)}


def files_in(folder, *, but=()):
    files = (path for path in Path(folder).rglob("*") if path.is_file() and path.name not in but)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
