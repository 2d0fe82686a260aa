"""Pairs of terms that look or sound alike, found through an index instead of by comparing all pairs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import LCSseq
from rapidfuzz.process import cdist, cpdist

from simr.arrays import Flags, Floats, Ints
from simr.languages.scripts import is_letter, script_of
from simr.matching.spelling import spell
from simr.profile import CognateSettings

# The chance that a pair of each sort is a translation, until the texts show more.
IDENTICAL, SPELT_ALIKE, SOUND_ALIKE = 0.7, 0.45, 0.3
# Across scripts: the LCSR asked of the consonants, and of the whole romanised words.
MIN_SKELETON_LCSR, MIN_SOUND_LCSR = 0.8, 0.6
# Skeletons shorter than this collide, so their whole words must reach this higher ratio.
MIN_SKELETON, MIN_SHORT_LCSR = 3, 0.85
# A pair whose ratio is this far behind the best of either word is a worse reading of it.
MAX_BEHIND_BEST = 0.15
# Words are compared if their skeletons begin alike; a group with more pairs than this is split further.
INDEX_LETTERS, MAX_GROUP_PAIRS = 2, 250_000
MAX_LETTERS = 40


class Cognates(NamedTuple):
    source: Ints
    target: Ints
    chance: Floats


class Sound(NamedTuple):
    """A word in Latin letters, with like sounds merged, and with its consonants alone."""

    term: int
    script: int
    letters: str
    sounds: str
    skeleton: str


def find_cognates(source: dict[str, int], target: dict[str, int], settings: CognateSettings) -> Cognates:
    """Match folded terms: identical strings, then LCSR within a script and sound across scripts."""
    same = np.array([(term, target[key]) for key, term in source.items() if key in target], dtype=np.int64)
    same = same.reshape(-1, 2)
    found = [Cognates(same[:, 0], same[:, 1], np.full(len(same), IDENTICAL))]
    sounds = _sounds(source, settings.romanisation), _sounds(target, settings.romanisation)
    for left, right in _groups(*sounds, INDEX_LETTERS):
        scripts = [np.array([word.script for word in side]) for side in (left, right)]
        same_script = scripts[0][:, None] == scripts[1]
        terms = [np.array([word.term for word in side]) for side in (left, right)]
        if same_script.any():
            rows, columns = _spelt_alike(left, right, same_script, settings)
            found.append(Cognates(terms[0][rows], terms[1][columns], np.full(len(rows), SPELT_ALIKE)))
        if settings.phonetic and not same_script.all():
            rows, columns = _sound_alike(left, right, ~same_script)
            found.append(Cognates(terms[0][rows], terms[1][columns], np.full(len(rows), SOUND_ALIKE)))
    return Cognates(*(np.concatenate(column) for column in zip(*found, strict=True)))


def _sounds(terms: dict[str, int], romanisation: Mapping[str, str]) -> list[Sound]:
    keys = [
        key
        for key in terms
        if 1 < len(key) <= MAX_LETTERS and is_letter(key[0]) and key[-1] != "-" and " " not in key
    ]
    return [
        Sound(terms[key], script_of(key[0]), *spellings)
        for key, *spellings in zip(keys, *spell(keys, romanisation), strict=False)
        if len(spellings[2]) >= INDEX_LETTERS
    ]


def _groups(
    source: list[Sound], target: list[Sound], letters: int
) -> Iterator[tuple[list[Sound], list[Sound]]]:
    groups: dict[str, tuple[list[Sound], list[Sound]]] = defaultdict(lambda: ([], []))
    for side, words in enumerate((source, target)):
        for word in words:
            groups[word.skeleton[:letters]][side].append(word)
    for start, (left, right) in groups.items():
        if len(left) * len(right) <= MAX_GROUP_PAIRS:
            if left and right:
                yield left, right
        elif len(start) == letters:
            yield from _groups(left, right, letters + 1)


def _spelt_alike(
    left: Sequence[Sound], right: Sequence[Sound], allowed: Flags, settings: CognateSettings
) -> tuple[Ints, Ints]:
    letters = [[word.letters for word in side] for side in (left, right)]
    long_enough = [np.array([len(word) >= settings.min_length for word in side]) for side in letters]
    ratio = cdist(*letters, scorer=LCSseq.normalized_similarity) * allowed
    ratio *= long_enough[0][:, None] & long_enough[1]
    return _closest(ratio, settings.min_lcsr)


def _sound_alike(left: Sequence[Sound], right: Sequence[Sound], allowed: Flags) -> tuple[Ints, Ints]:
    skeletons = [[word.skeleton for word in side] for side in (left, right)]
    ratio = cdist(*skeletons, scorer=LCSseq.normalized_similarity) * allowed
    rows, columns = np.nonzero(ratio >= MIN_SKELETON_LCSR)
    sounds = cpdist(
        [left[row].sounds for row in rows.tolist()],
        [right[column].sounds for column in columns.tolist()],
        scorer=LCSseq.normalized_similarity,
    )
    short = np.array([len(skeleton) < MIN_SKELETON for skeleton in skeletons[0]])[rows]
    alike = np.zeros_like(ratio)
    alike[rows, columns] = np.where(short & (sounds < MIN_SHORT_LCSR), 0, sounds)
    return _closest(alike, MIN_SOUND_LCSR)


def _closest(ratio: Floats, least: float) -> tuple[Ints, Ints]:
    """The pairs that pass, less those far behind the best match of either word."""
    best = np.maximum(ratio.max(axis=1)[:, None], ratio.max(axis=0))
    rows, columns = np.nonzero(ratio >= np.maximum(least - 1e-6, best - MAX_BEHIND_BEST))
    return rows, columns
