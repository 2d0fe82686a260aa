import contextlib
import random
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicons.files.decoding import decode
from samples.files import TEXTS
from simr.errors import InputError, SimrError

PATH = Path("a.txt")
LEGACY = [
    ("ko", "cp949"),
    ("ja", "shift_jis"),
    ("ja", "euc_jp"),
    ("ja", "iso2022_jp"),
    ("zh", "gb18030"),
    ("th", "cp874"),
    ("ru", "cp1251"),
    ("ru", "koi8-r"),
    ("ar", "cp1256"),
    ("fr", "cp1252"),
    ("fr", "gb18030"),
    ("de", "cp1252"),
    ("pl", "cp1250"),
]
WORDS = st.lists(st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1), min_size=2)


@pytest.mark.parametrize(("language", "codec"), LEGACY)
@pytest.mark.parametrize("hint", ["none", "right", "wrong"])
def test_prose_in_a_code_page_is_read_whatever_the_hint(language, codec, hint):
    languages = {"none": [], "right": [language, "en"], "wrong": ["el"]}[hint]
    text = TEXTS[language] * 3
    assert decode(text.encode(codec), PATH, languages=languages) == text


@pytest.mark.parametrize("language", TEXTS)
@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be"])
def test_utf16_needs_no_mark(language, codec):
    assert decode(TEXTS[language].encode(codec), PATH) == TEXTS[language]


@settings(derandomize=True)
@given(
    WORDS, st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]), st.sampled_from(["\n", "\r\n", "\r"])
)
def test_any_unicode_form_and_line_end_gives_the_same_text(words, codec, line_end):
    assert decode(line_end.join(words).encode(codec), PATH) == "\n".join(words)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.binary(max_size=60))
def test_any_bytes_give_text_or_a_message(data):
    with contextlib.suppress(InputError):
        assert "\r" not in decode(data, PATH)


def test_the_language_decides_a_single_word():
    assert decode("칫솔\ttoothbrush".encode("cp949"), PATH, languages=["ko", "en"]) == "칫솔\ttoothbrush"
    assert decode("歯\ttooth".encode("cp932"), PATH, languages=["ja", "en"]) == "歯\ttooth"


def test_windows_quotes_are_not_taken_for_the_other_language():
    text = "It’s the counted_run’s book, and it isn’t mine."
    assert decode(text.encode("cp1252"), PATH, languages=["ja", "en"]) == text


def test_an_unclear_code_page_asks():
    with pytest.raises(InputError, match="pass --encoding"):
        decode("칫솔".encode("cp949"), PATH)


def test_encoding_overrides_the_guess_but_spares_a_utf8_partner():
    assert decode("칫솔".encode("cp949"), PATH, languages=["zh"], encoding="euc-kr") == "칫솔"
    assert decode("café".encode(), PATH, encoding="cp949") == "café"


@pytest.mark.parametrize("name", ["klingon", "hex"])
def test_unknown_encoding(name):
    with pytest.raises(SimrError, match="unknown encoding"):
        decode(b"text", PATH, encoding=name)


def test_damaged_utf8_is_not_taken_for_a_code_page():
    with pytest.raises(InputError, match="line 4 is not valid utf-8"):
        decode(TEXTS["ko"].encode() + b"\xed\x95 end", PATH)


@pytest.mark.parametrize("data", [random.Random(0).randbytes(4000), bytes(500), bytes(range(256)) * 4])
def test_binary(data):
    with pytest.raises(InputError, match="binary"):
        decode(data, PATH)


def test_nothing_is_normalised_or_removed():
    text = unicodedata.normalize("NFD", "한글") + " １２ a \x00 b \x0b c\x1b \u2028 😀 and so on\n"
    assert decode(text.encode(), PATH) == text
