"""Texts on which aligners are known to go astray, or to take quadratic time and memory."""

import random
import tracemalloc

import numpy as np
import pytest

from bootstrap import Settings, run
from bootstrap.gold.numbers import parse_beads
from samples.runs import GOLD, KO_EN, invented, story_texts, write_pair
from simr import Bitext
from simr.evaluation import beads_of_ranges, score_beads


def aligned(texts, langs="ko-en", **choices):
    [(_, alignment)] = run(
        *write_pair("a", texts, KO_EN), Settings(langs=langs, out=None, **choices)
    ).documents
    return alignment


def f1_of_story(texts):
    gold = parse_beads(GOLD.read_text(encoding="utf-8"), GOLD, Bitext("a", *texts))
    return score_beads([(beads_of_ranges(aligned(texts, lines=True, fresh=True).beads), gold)]).f1


def with_endings(text, endings):
    return "\n".join(line + endings.get(number, "") for number, line in enumerate(text.split("\n")))


@pytest.mark.parametrize(
    "endings",
    [
        [{line: f" {line // step}" for line in range(step, 250, step)} for step in (9, 11)],
        [{40: " 7"}, {46: " 7"}],
    ],
    ids=["page numbers", "a lone shared digit"],
)
def test_numbers_that_match_by_accident_do_not_pull_the_map(simr, endings):
    numbered = list(map(with_endings, story_texts(), endings))
    assert f1_of_story(numbered) >= f1_of_story(story_texts()) - 0.01 > 0.9


def one_line(size):
    return [text.replace("\n", " ") for text in invented(1, size)]


def one_sentence_repeated(size):
    return "정부는 새로운 법을 발표했다.\n" * size, "The government announced a new law.\n" * size


def table_of_numbers(size):
    chance = random.Random(1)
    rows = "".join(" ".join(str(chance.randrange(1000)) for _ in range(6)) + "\n" for _ in range(size))
    return f"표\n{rows}", f"Table\n{rows}"


@pytest.mark.parametrize("texts_of", [one_line, one_sentence_repeated, table_of_numbers])
def test_memory_stays_in_proportion_and_the_map_is_right(simr, texts_of):
    aligned(texts_of(100), "qaa-qab", fresh=True)  # Whatever loads once does so here.
    peaks = []
    for size in (400, 2000):
        tracemalloc.start()
        alignment = aligned(texts_of(size), "qaa-qab", fresh=True, max_rounds=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 7 * peaks[0]
    ends = np.array([(pair.source[1], pair.target[1]) for pair in alignment.pairs()])
    assert len(ends) > 1950
    assert np.abs(ends[:, 0] / ends[-1, 0] - ends[:, 1] / ends[-1, 1]).max() < 0.001
