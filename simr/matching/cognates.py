"""Pairs of terms that look or sound alike, found through an index instead of by comparing all pairs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import LCSseq
from rapidfuzz.process import cdist, cpdist

from simr.arrays import Flags, Floats, Ints, largest_by, rows_of
from simr.languages.scripts import is_letter, script_of
from simr.matching.spelling import spell
from simr.profile import CognateSettings
from simr.wordwise import by_character, initials, lengths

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

Strings = NDArray[np.object_]


class Cognates(NamedTuple):
    source: Ints
    target: Ints
    chance: Floats


class Sounds(NamedTuple):
    """Words in Latin letters, with like sounds merged, and with their consonants alone."""

    term: Ints
    script: Ints
    letters: Strings
    sounds: Strings
    skeleton: Strings


def find_cognates(source: dict[str, int], target: dict[str, int], settings: CognateSettings) -> Cognates:
    """Match folded terms: identical strings, then LCSR within a script and sound across scripts."""
    same = np.array([(term, target[key]) for key, term in source.items() if key in target], dtype=np.int64)
    same = same.reshape(-1, 2)
    found = [Cognates(same[:, 0], same[:, 1], np.full(len(same), IDENTICAL))]
    sounds = _sounds(source, settings.romanisation), _sounds(target, settings.romanisation)
    for left, right in _groups(*sounds, INDEX_LETTERS):
        same_script = left.script[:, None] == right.script
        if same_script.any():
            rows, columns = _spelt_alike(left, right, same_script, settings)
            found.append(Cognates(left.term[rows], right.term[columns], np.full(len(rows), SPELT_ALIKE)))
        if settings.phonetic and not same_script.all():
            rows, columns = _sound_alike(left, right, ~same_script)
            found.append(Cognates(left.term[rows], right.term[columns], np.full(len(rows), SOUND_ALIKE)))
    return Cognates(*(np.concatenate(column) for column in zip(*found, strict=True)))


def _sounds(terms: dict[str, int], romanisation: Mapping[str, str]) -> Sounds:
    keys = [
        key
        for key in terms
        if 1 < len(key) <= MAX_LETTERS and key[-1] != "-" and " " not in key and is_letter(key[0])
    ]
    sounds = Sounds(
        np.array([terms[key] for key in keys], dtype=np.int64),
        by_character(script_of, initials(keys), np.int16),
        *(np.array(column[: len(keys)], dtype=object) for column in spell(keys, romanisation)),
    )
    return rows_of(sounds, lengths(sounds.skeleton) >= INDEX_LETTERS)


def _groups(source: Sounds, target: Sounds, letters: int) -> Iterator[tuple[Sounds, Sounds]]:
    groups: dict[str, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, words in enumerate((source, target)):
        for row, skeleton in enumerate(words.skeleton.tolist()):
            groups[skeleton[:letters]][side].append(row)
    for start, (left, right) in groups.items():
        if left and right:
            group = rows_of(source, np.array(left)), rows_of(target, np.array(right))
            if len(left) * len(right) <= MAX_GROUP_PAIRS:
                yield group
            elif len(start) == letters:
                yield from _groups(*group, letters + 1)


def _spelt_alike(left: Sounds, right: Sounds, allowed: Flags, settings: CognateSettings) -> tuple[Ints, Ints]:
    long_enough = [lengths(side.letters) >= settings.min_length for side in (left, right)]
    ratio = cdist(left.letters, right.letters, scorer=LCSseq.normalized_similarity)
    rows, columns = _cells(
        allowed & long_enough[0][:, None] & long_enough[1] & _reaches(ratio, settings.min_lcsr)
    )
    return _closest(rows, columns, ratio[rows, columns])


def _sound_alike(left: Sounds, right: Sounds, allowed: Flags) -> tuple[Ints, Ints]:
    ratio = cdist(left.skeleton, right.skeleton, scorer=LCSseq.normalized_similarity)
    rows, columns = _cells(allowed & (ratio >= MIN_SKELETON_LCSR))
    ratio = cpdist(left.sounds[rows], right.sounds[columns], scorer=LCSseq.normalized_similarity)
    is_short = (lengths(left.skeleton) < MIN_SKELETON)[rows]
    passes = _reaches(ratio, MIN_SOUND_LCSR) & ~(is_short & (ratio < MIN_SHORT_LCSR))
    return _closest(rows[passes], columns[passes], ratio[passes])


def _closest(rows: Ints, columns: Ints, ratio: Floats) -> tuple[Ints, Ints]:
    """These pairs, less those far behind the best match of either word."""
    best = np.maximum(largest_by(rows, ratio)[rows], largest_by(columns, ratio)[columns])
    kept = ratio >= best.astype(ratio.dtype) - MAX_BEHIND_BEST
    return rows[kept], columns[kept]


def _reaches(ratio: Floats, least: float) -> Flags:
    return ratio >= least - 1e-6


def _cells(matrix: Flags) -> tuple[Ints, Ints]:
    """The rows and columns that are true; `np.nonzero` takes ten times as long."""
    return np.divmod(np.flatnonzero(matrix), matrix.shape[1])
