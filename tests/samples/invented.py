"""Invented bitexts whose truth is known, and the loop's parts put together without files or a store."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from random import Random

import numpy as np
from hypothesis import HealthCheck, settings

from bootstrap.inputs.bundling import Bundles
from bootstrap.inputs.profiles import ProfileFile
from bootstrap.loop.round import Loop
from bootstrap.loop.steps.tokenising import analyse
from bootstrap.workers import fetch
from bootstrap.workers.local import LocalWorkers
from lexicons.entry import Entry, WordPair
from lexicons.priors import Priors
from simr.alignment import Alignment
from simr.bitext import Bitext, Marks
from simr.bundles import Bundle
from simr.folding import fold
from simr.mapping import Method

UNMARKED = Marks(), Marks()


def seeded(examples: int) -> settings:
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


def _invented_words(consonants: str, vowels: str, random: Random) -> list[str]:
    syllables = [consonant + vowel for consonant in consonants for vowel in vowels]
    return list(
        dict.fromkeys("".join(random.choices(syllables, k=random.randint(2, 3))) for _ in range(4000))
    )


# The two languages share no letter, so they have no cognates.
DICTIONARY = list(
    zip(
        _invented_words("bdgklm", "aou", Random(1)), _invented_words("nprstv", "eiy", Random(2)), strict=False
    )
)[:1500]
# As in real text, a few words are common and most are rare.
_ZIPF = list(accumulate(1 / (rank + 10) for rank in range(len(DICTIONARY))))


def invented_sentences(count: int) -> tuple[list[str], list[str]]:
    """Sentences and their word-for-word translations by `DICTIONARY`."""
    random = Random(count)
    pairs = [random.choices(DICTIONARY, cum_weights=_ZIPF, k=random.randint(6, 14)) for _ in range(count)]
    source, target = (
        [" ".join(pair[side] for pair in sentence).capitalize() + "." for sentence in pairs]
        for side in (0, 1)
    )
    return source, target


def ends_of(sentences: Sequence[str]) -> list[int]:
    """Where each sentence ends when they are joined by one character."""
    return [end - 1 for end in accumulate(len(sentence) + 1 for sentence in sentences)]


def loop_for(
    source: str,
    target: str,
    languages: tuple[str, str] = ("xx", "yy"),
    *,
    seed: Iterable[WordPair] = (),
    rejected: Iterable[WordPair] = (),
    method: Method = "refined",
    lines: bool = False,
    marks=UNMARKED,
) -> Loop:
    workers = LocalWorkers(1, lambda done, total: None)
    profile = ProfileFile({}).profile(languages)
    entries = [Entry(*pair, origin="seed") for pair in seed]
    known = {fold(entry.source) for entry in entries}, {fold(entry.target) for entry in entries}
    held = workers.hold([Bundle.of([Bitext("sample", source, target, marks)], lines=lines)])
    bundles = Bundles(held, [range(1)], [False])
    prepared = analyse(held, profile, known, workers, lines=lines, discover=True).lay_out()
    priors = Priors.of(*prepared.terms, entries, rejected, profile)
    return Loop(
        workers,
        bundles,
        prepared,
        workers.hold([False]),
        priors,
        np.zeros(0, np.int64),
        profile.search,
        method,
    )


def texts_of(loop: Loop):
    return next(fetch(loop.workers, loop.prepared.texts))


def alignment_by(loop: Loop, rounds: int = 0) -> Alignment:
    return next(fetch(loop.workers, maps_by(loop, rounds).alignments))[0]


def maps_by(loop: Loop, rounds: int = 0):
    state = loop.dry_run(rounds).state if rounds else loop.first_state()
    return loop.map(loop.predicate(state), state)


def paired_text(alignment: Alignment, source: str, target: str) -> list[tuple[str, str]]:
    return [(source[slice(*pair.source)], target[slice(*pair.target)]) for pair in alignment.pairs()]


def assert_sound(alignment: Alignment, source: str, target: str, lines: bool = False) -> None:
    """What holds of any alignment, however wrong."""
    points = alignment.map.points
    assert np.all(np.diff(points, axis=0) >= 0)
    assert points[[0, -1]].tolist() == [[0, 0], [len(source), len(target)]]
    assert np.all((alignment.confidence >= 0) & (alignment.confidence <= 1))
    sides = (
        (source, alignment.source_segments, alignment.members.source),
        (target, alignment.target_segments, alignment.members.target),
    )
    for text, spans, members in sides:
        assert sorted(number for row in members for number in range(*row)) == list(range(len(spans)))
        assert np.all(np.diff(spans.ravel()) >= 0)
        segments = [text[start:end] for start, end in spans]
        assert "".join("".join(segments).split()) == "".join(text.split())
        if lines:
            assert segments == [line.strip() for line in text.removesuffix("\n").split("\n")]
        else:
            assert all(segments)
