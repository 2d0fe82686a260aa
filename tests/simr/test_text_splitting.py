import textwrap

import pytest

from samples.invented import (
    DICTIONARY,
    alignment_by,
    assert_sound,
    invented_sentences,
    loop_for,
    paired_text,
    texts_of,
)


def boundaries_of(text, code):
    return texts_of(loop_for(text, "x", (code, "yy")))[0].boundaries


@pytest.mark.parametrize(
    ("code", "sentences"),
    [
        ("ko", ["회의는 2020. 3. 15. 서울에서 열렸다.", "비가 왔다."]),
        ("ko", ['그는 "비가 온다."라고 말했다.', "나는 웃었다."]),
        ("ko", ['그는 "정말인가?" 라고 물었다.', "나는 웃었다."]),
        ("en", ["We met Dr. Kim and J. Lee.", "They paid 3.50 each."]),
        ("en", ['The screen is 21" wide.', 'He said "Buy it."', "We did."]),
        ("en", ['"This quote never closes.', "The text goes on.", "So it ends!"]),
        ("zh", ["他说：“下雨了。”", "我们走吧！", "好。"]),
        ("en", ["We love it!❤\ufe0f\n\n", "So do they.\u200f", "\u200fAll of them.\x01"]),
    ],
)
def test_firm_cuts_fall_between_sentences(code, sentences):
    text = ("" if code == "zh" else " ").join(sentences)
    boundaries = boundaries_of(text, code)
    firm, (first, last) = boundaries.firm[boundaries.kind], boundaries.extent
    spans = zip([first, *boundaries.end[firm]], [*boundaries.start[firm], last], strict=True)
    assert [text[start:end] for start, end in spans] == [sentence.strip() for sentence in sentences]


@pytest.mark.parametrize(
    ("code", "text"),
    [("zh", "价格3.14元，e-mail给我"), ("km", "ខ្ញុំ\u200bស្រឡាញ់"), ("en", "a \u0301 b\x01c ❤\ufe0f d")],
)
def test_no_possible_cut_drops_anything_but_white_space(code, text):
    boundaries = boundaries_of(text, code)
    dropped = [text[start:end].strip() for start, end in zip(boundaries.start, boundaries.end, strict=True)]
    assert set(dropped) == {""}


def test_hard_wrapped_text_is_paired_by_sentence():
    sentences = invented_sentences(60)
    texts = [textwrap.fill(" ".join(side), width) for side, width in zip(sentences, (50, 72), strict=True)]
    alignment = alignment_by(loop_for(*texts, seed=DICTIONARY[::2]))
    unwrapped = [text.replace("\n", " ") for text in texts]
    assert paired_text(alignment, *unwrapped) == list(zip(*sentences, strict=True))


def test_unpunctuated_text_yields_pairs_of_a_readable_size():
    texts = [" ".join(side).replace(".", "").lower() for side in invented_sentences(60)]
    alignment = alignment_by(loop_for(*texts, seed=DICTIONARY[::2]))
    assert_sound(alignment, *texts)
    assert alignment.paired.all()
    assert max(len(source) for source, _ in paired_text(alignment, *texts)) < 450


def test_two_sentences_pair_with_their_joined_translation():
    source, target = invented_sentences(30)
    target[10:12] = [f"{target[10][:-1]} {target[11].lower()}"]
    alignment = alignment_by(loop_for(" ".join(source), " ".join(target), seed=DICTIONARY[::2]))
    assert alignment.beads[9:12].tolist() == [[9, 10, 9, 10], [10, 12, 10, 11], [12, 13, 11, 12]]


@pytest.mark.parametrize("method", ["refined", "plain", "given"])
def test_with_lines_every_line_is_in_one_bead_blank_ones_too(method):
    source, target = invented_sentences(30)
    pairs = list(zip(source, target, strict=True))
    for place in (30, 12, 12, 0):
        source.insert(place, "")
        target.insert(place if method == "given" else place // 2, "  ")
    texts = "\n".join(source) + "\n", "\n".join(target) + "\n"
    alignment = alignment_by(loop_for(*texts, seed=DICTIONARY, method=method, lines=True))
    assert_sound(alignment, *texts, lines=True)
    assert paired_text(alignment, *texts) == pairs
