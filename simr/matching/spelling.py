"""Words as they sound in Latin letters, and learning how a script spells foreign names.

The start is a general romanisation. Names and their translations, aligned letter by letter, amend it.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from anyascii import anyascii
from rapidfuzz.distance import Indel, LCSseq, Levenshtein
from rapidfuzz.process import cpdist

# A name that is less like its translation than this was translated, not spelled out.
MIN_LIKENESS = 0.4
# So many of a letter's commonest readings are tried. One is taken if so many names show it,
# and it adds this much to the sum of their ratios. Lower values learn more rare letters, and more accidents.
RIVAL_READINGS, MIN_VOTES, MIN_GAIN = 3, 3, 1.0
PASSES = 3

# Spellings of one sound, letters that borrowing drops, and the vowel that Korean adds between consonants.
_RESPELLINGS = {
    "(?<=[aeiou])r(?![aeiouy])": "",
    "ph": "f",
    "[cz]h": "j",
    "c(?=[eiy])": "s",
    "x": "ks",
    "(?<=[tsk])h|(?<=n)g|eu|e(?=o)|(?<=a)e|[^a-z\n]": "",
}.items()
# Sounds that scripts confuse when they borrow from each other.
_LIKE_SOUNDS = str.maketrans("bfvdgcqrzyw", "ppptkkkljiu")
_NO_VOWELS = str.maketrans("", "", "aeiouh")
_DOUBLED = re.compile(r"(.)(?=\1)")


class Spellings(NamedTuple):
    """Some words in Latin letters, with like sounds merged, and with their consonants alone."""

    letters: list[str]
    sounds: list[str]
    skeletons: list[str]


def spell(words: Sequence[str], romanisation: Mapping[str, str]) -> Spellings:
    """All the words go through each rule together, as the lines of one text."""
    text = "\n".join(words)
    sounds = letters = text.translate({ord(letter): _romanised(letter, romanisation) for letter in set(text)})
    for pattern, replacement in _RESPELLINGS:
        sounds = re.sub(pattern, replacement, sounds)
    sounds = _DOUBLED.sub("", sounds.translate(_LIKE_SOUNDS))
    return Spellings(*(lines.split("\n") for lines in (letters, sounds, sounds.translate(_NO_VOWELS))))


def learn_romanisation(names: Sequence[tuple[str, str]], given: Mapping[str, str]) -> dict[str, str]:
    """From folded names, each with its Latin spelling, the letters to read otherwise. The `given` stay."""
    table = dict(given)
    for _ in range(PASSES):
        votes: dict[str, Counter[str]] = defaultdict(Counter)
        for name, latin in names:
            for letter, reading in _readings(name, re.sub("[^a-z]", "", anyascii(latin).lower()), table):
                votes[letter][reading] += 1
        for letter in sorted(votes.keys() - given.keys()):
            users = [pair for pair in names if letter in pair[0]]
            for reading, count in votes[letter].most_common(RIVAL_READINGS):
                amended = table | {letter: reading}
                if count >= MIN_VOTES and _likeness(users, amended) >= _likeness(users, table) + MIN_GAIN:
                    table = amended
    return table


def _romanised(letter: str, romanisation: Mapping[str, str]) -> str:
    return romanisation[letter] if letter in romanisation else anyascii(letter).lower()


def _likeness(names: Sequence[tuple[str, str]], table: Mapping[str, str]) -> float:
    """The sum of the ratios by which the names would be judged as cognates."""
    own, latin = (spell(side, table) for side in zip(*names, strict=True))
    ratios = (
        cpdist(*pair, scorer=LCSseq.normalized_similarity) for pair in zip(own[1:], latin[1:], strict=True)
    )
    return float(sum(ratio.sum() for ratio in ratios))


def _readings(name: str, latin: str, table: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """Each letter of a name, and the letters of its Latin spelling that stand in its place."""
    pieces = [_romanised(letter, table) for letter in name]
    guess = "".join(pieces)
    if Indel.normalized_similarity(guess, latin) < MIN_LIKENESS:
        return
    owner = [place for place, piece in enumerate(pieces) for _ in piece]
    found = [""] * len(name)
    for step in Levenshtein.opcodes(guess, latin):
        for offset, letter in enumerate(latin[step.dest_start : step.dest_end]):
            # An added letter goes to the one before, as an abugida's unwritten vowel does.
            at = step.src_start - 1 if step.tag == "insert" else step.src_start + offset
            found[owner[max(at, 0)]] += letter
    # What stands for nothing at either end is an affix.
    spelled = [place for place, reading in enumerate(found) if reading]
    for place in range(spelled[0], spelled[-1] + 1):
        if not name[place].isascii():
            yield name[place], found[place]
