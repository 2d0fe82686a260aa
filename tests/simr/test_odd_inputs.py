"""Whatever the texts, the loop either refuses them or gives a sound alignment."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bootstrap
from samples.invented import DICTIONARY, alignment_by, assert_sound, invented_sentences, loop_for, seeded
from simr import InputError, SimrError

SCRAPS = [
    *[
        "word",
        "Word",
        "a",
        "Dr.",
        "don't",
        "e-mail",
        "3.14",
        "7",
        "٣",
        "정부는",
        "학교에서",
        "갔다",
        "ᄀ",
        "ᅡ",
    ],
    *[
        "中文",
        "の",
        "ภาษา",
        "Лондон",
        "שלום",
        "e\u0301",
        "\u0301",
        "😀",
        "❤\ufe0f",
        "ﬁ",
        "İ",
        "ﷺ",
        "ͺ",
        "ﾞ",
        "¨",
    ],
    *[".", ". ", "?", "。", ",", '"', "“", "”", "(", ")", "-", "…"],
    *[" ", " ", " ", "\n", "\n", "\n\n", "\t", "\x01", "\x0c", "\x85", "\u2028", "\u200b", "\u200f", "\xad"],
]
scraps = st.lists(st.sampled_from(SCRAPS), min_size=1, max_size=25).map("".join)
texts = st.one_of(
    scraps, st.builds(str.__mul__, scraps, st.integers(2, 40)), st.text(min_size=1, max_size=30)
)
languages = st.sampled_from([("ko", "en"), ("zh", "en"), ("en", "ko"), ("xx", "yy")])
LONG = " ".join(invented_sentences(60)[0])


@seeded(50)
@given(texts, texts, languages, st.sampled_from(["refined", "plain"]), st.booleans())
def test_any_two_texts_align_soundly(source, target, pair, method, lines):
    with suppress(InputError):
        loop = loop_for(source, target, pair, method=method, lines=lines)
        assert_sound(alignment_by(loop, rounds=1), source, target, lines)


@seeded(15)
@given(st.lists(st.tuples(scraps, scraps), min_size=1, max_size=6), languages)
def test_given_units_are_never_regrouped(units, pair):
    source, target = ("".join(unit[side].replace("\n", " ") + "\n" for unit in units) for side in (0, 1))
    with suppress(InputError):
        alignment = alignment_by(loop_for(source, target, pair, method="given", lines=True), rounds=1)
        assert_sound(alignment, source, target, lines=True)
        paired = alignment.beads[alignment.paired]
        assert np.array_equal(paired, paired[:, :1] + [0, 1, 0, 1])


ODD_PAIRS = {
    "one word": ("정부", "government"),
    "one character": ("가", "a"),
    "punctuation": ("?!...", "(,)"),
    "blank lines": ("\n\n하나\n\n\n둘\n\n", "one\n\n\n\n\ntwo"),
    "controls": ("가\x01나 다. " + "라 " * 99 + "\x1b", "\x02a b. " + "c " * 99),
    "lone marks": ("\u0301 가 \u0301", "a. \u0301\n\u0301"),
    "short source": ("가", LONG),
    "short target": (LONG[:300], "a"),
}


@pytest.mark.parametrize(("refine", "lines"), [(True, False), (False, True)])
@pytest.mark.parametrize("case", ODD_PAIRS)
def test_odd_files_go_through_a_whole_run(tmp_path, case, refine, lines):
    paths = tmp_path / "odd.ko.txt", tmp_path / "odd.en.txt"
    for path, text in zip(paths, ODD_PAIRS[case], strict=True):
        path.write_text(text, encoding="utf-8")
    settings = bootstrap.Settings(
        langs="ko-en", store=tmp_path / "simr.db", out=None, refine=refine, lines=lines, max_rounds=1, jobs=1
    )
    for bitext, alignment in [
        *bootstrap.run(*paths, settings).documents,
        *bootstrap.map_texts(*paths, settings),
    ]:
        assert_sound(alignment, bitext.source, bitext.target, lines)


def test_a_table_goes_through_a_whole_run_row_by_row(tmp_path):
    path = tmp_path / "units.tsv"
    path.write_text(
        "가\ta\n...\t?\n\u0301\tb\n학교에 갔다. 비가 왔다.\tI went to school.\n", encoding="utf-8"
    )
    settings = bootstrap.Settings(langs="ko-en", store=tmp_path / "simr.db", out=None, jobs=1)
    [(bitext, alignment)] = bootstrap.run(path, None, settings).documents
    assert_sound(alignment, bitext.source, bitext.target, lines=True)
    assert alignment.beads.tolist() == [[row, row + 1, row, row + 1] for row in range(4)]


@pytest.mark.parametrize("nothing", ["", " \n\n", "\x01\u200b", "\u0301"])
def test_a_side_with_no_token_is_refused(nothing):
    with pytest.raises(SimrError, match="the target has no text"):
        loop_for("word", nothing)


SENTENCES = invented_sentences(80)
passages = st.lists(st.tuples(st.integers(0, 79), st.integers(1, 40), scraps), min_size=1, max_size=4)


@seeded(15)
@given(passages, passages, st.sampled_from([" ", "\n"]), st.sampled_from(["refined", "plain"]), st.booleans())
def test_passages_dropped_repeated_and_moved_align_soundly(source, target, joint, method, lines):
    source, target = (
        joint.join(joint.join([*sentences[first : first + size], scrap]) for first, size, scrap in chosen)
        for sentences, chosen in zip(SENTENCES, (source, target), strict=True)
    )
    loop = loop_for(source, target, seed=DICTIONARY[:400], method=method, lines=lines)
    assert_sound(alignment_by(loop, rounds=1), source, target, lines)
