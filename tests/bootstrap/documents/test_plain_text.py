"""Plain text stays as it is, and only gets marks."""

import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bootstrap.documents.formats.plain import plain_document
from samples.files import TEXTS, notes_on
from samples.runs import story_texts

KOREAN, ENGLISH = (" ".join(text.split()) for text in story_texts())


def unskipped(text, *, lines=False):
    document = plain_document(text, lines=lines)
    assert document.text == text
    return document.marks.passage(text, 0, len(text))


def test_korean_words_that_a_wrap_cut_are_whole_again():
    wrapped = "\n".join(KOREAN[start : start + 44].strip() for start in range(0, len(KOREAN), 44))
    words = set(KOREAN.split())
    cut_before, cut_after = (
        sum(word not in words for word in text.split()) for text in (wrapped, unskipped(wrapped))
    )
    assert cut_after < cut_before / 5
    assert unskipped(wrapped, lines=True) == wrapped


@pytest.mark.parametrize(("text", "width"), [(KOREAN, 44), (ENGLISH, 72)], ids=["ko", "en"])
def test_text_wrapped_at_spaces_keeps_them_all(text, width):
    assert unskipped(textwrap.fill(text, width, break_on_hyphens=False)).split() == text.split()


def test_japanese_wraps_stand_for_nothing():
    text = TEXTS["ja"].replace("\n", "") * 6
    assert unskipped("\n".join(textwrap.wrap(text, 25))) == text


def test_a_hyphen_at_a_wrap_stays_only_in_a_compound():
    text = (
        "The keeper of a well known light wrote to his daugh-\n"
        "ter every week about the weather and about the well-\n"
        "known ships that passed by the island in the night and\n"
        "at dawn.\n"
    )
    assert "his daughter every" in unskipped(text) and "the well-known ships" in unskipped(text)


@pytest.mark.parametrize("lines", [False, True])
def test_page_numbers_are_skipped(lines):
    pages = [f"{TEXTS['en'] * 4}- {number} -\n" for number in range(7, 12)]
    assert unskipped("".join(pages), lines=lines).split() == TEXTS["en"].split() * 20


def test_a_sentence_runs_on_over_a_page_break():
    lines = textwrap.wrap(ENGLISH[:4000], 70)
    text = "".join(line + (f"\n\n{n // 12}\n\n" if n % 12 == 11 else "\n") for n, line in enumerate(lines))
    assert f"{lines[11]}\n{lines[12]}" in unskipped(text)


@pytest.mark.parametrize("gaps", [(1, 1, 1, 1), (9, 40, 12, 90)])
def test_numbers_of_rows_and_sections_stay(gaps):
    text = "".join(f"{number}\n" + "A line.\n" * gap for number, gap in enumerate((*gaps, 1), 1))
    assert unskipped(text) == text


def test_running_lines_between_form_feeds_are_skipped():
    bodies = ["In 1990 it began.", "In 1995 it grew.", "In 2001 it moved.", "It ended."]
    text = "\f".join(f"Report, page {n}\n\n{body}\n\n- {n} -\n" for n, body in enumerate(bodies, 8))
    assert unskipped(text).split() == " ".join(bodies).split()


def test_note_marks_go_but_powers_and_indices_stay():
    text = "It fell.¹ It rose.[2][3] It had 5 m² ^[4] of a[1] and (a+b)²."
    assert unskipped(text) == "It fell. It rose. It had 5 m² of a[1] and (a+b)²."


@pytest.mark.parametrize(
    "block", ["┌───┐\n│ a │\n└───┘", "+---+\n| a |\n+---+", "# Set the name.\n# name = x"]
)
def test_drawn_tables_and_scripts_are_code(block):
    text = f"# Title\n\nBefore.\n\n{block}\n\nAfter.\n"
    assert [text[start:end] for start, end in plain_document(text, lines=False).marks.code] == [block]


def test_control_characters_are_counted(tmp_path):
    notes = notes_on(tmp_path / "a.txt", TEXTS["en"] + "\x01\x07")
    assert notes == ["Control characters, taken for spaces: 2 in a.txt"]


PIECES = [
    "\n",
    "\n\n",
    "\f",
    " ",
    "12",
    "13",
    "• ",
    ".¹",
    "^[1]",
    "# ",
    "-",
    "도서관에서 책을 빌려 읽는 사람들" * 2,
    "word " * 12,
]


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join), st.booleans())
def test_marks_rise_and_never_overlap(text, lines):
    marks = plain_document(text, lines=lines).marks
    spans = sorted(marks.code + marks.skipped)
    edges = [0, *(edge for span in spans for edge in span), len(text)]
    assert edges == sorted(edges) and all(start < end for start, end in spans)
