from dataclasses import replace
from unicodedata import normalize

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

from samples.invented import alignment_by, loop_for, paired_text, seeded, texts_of
from simr import SimrError
from simr.axes.axis import PART, WORD
from simr.axes.composition import compose
from simr.axes.tokens import BLANK_LINE, JOINED, LINE_BREAK, SPACED, tokenise
from simr.languages.language import Language, bundled_language
from simr.morphology.affixes import strip_affixes


def words(text: str, language: Language) -> list[str]:
    tokens = tokenise(text, language)
    spelt = [text[start:end] for start, end in zip(tokens.start, tokens.end, strict=True)]
    assert spelt == [tokens.forms[form] for form in tokens.form]
    return spelt


def on_axis(text: str, code: str, unit: int, known: tuple[str, ...] = ()) -> list[tuple[str, str]]:
    """The text and the term of each token of one unit."""
    loop = loop_for(text, "x", (code, "yy"), seed=[(word, "x") for word in known])
    axis, display = texts_of(loop)[0].axis, loop.prepared.terms[0].display
    tokens = zip(axis.start, axis.end, axis.terms[axis.term], axis.words, strict=True)
    return [(text[start:end], display[term]) for start, end, term, size in tokens if size == unit]


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        ("en", "Don't pay $3.14, (ever)!", "Don't pay $ 3 14 , ( ever ) !"),
        ("en", "Anna's e-mail to the U.S. is well-known", "Anna s e-mail to the U.S . is well known"),
        ("en", "I/O and/or R&D", "I/O and / or R&D"),
        ("uk", "п’ять об'єктів", "п’ять об'єктів"),
        ("zh-TW", "我们喜欢北京。", "我们 喜欢 北京 。"),
        ("xx", "हिन्दी भाषा।", "हिन्दी भाषा ।"),
        ("xx", "كَتَبَ x\u0301y", "كَتَبَ x\u0301y"),
        ("ko", "API를 3번 불렀다.", "API 를 3 번 불렀다 ."),
        ("zh", "我们喜欢北京。", "我们 喜欢 北京 。"),
        ("zh", "國民議會感到壓力。", "國民議會 感到 壓力 。"),
        ("dz", "རྫོང་ཁ་འདི་ སྐད་ཡིག།", "རྫོང་ ཁ་ འདི་ སྐད་ ཡིག །"),
        ("my", "အစိုးရသည်ဥပဒေသစ်ကို", "အစိုးရ သည် ဥပဒေ သစ် ကို"),
        ("lo", "ລັດຖະບານໄດ້ປະກາດ", "ລັດຖະບານ ໄດ້ ປະກາດ"),
        ("ja", "東京の大学です", "東京 の 大学 です"),
        ("th", "ฉันรักแมว", "ฉัน รัก แมว"),
        ("km", "ខ្ញុំស្រឡាញ់កម្ពុជា", "ខ្ញុំ ស្រឡាញ់ កម្ពុជា"),
        ("th", "😀😀ฉันรักแมว", "😀 😀 ฉัน รัก แมว"),
        ("zh", "😀我们喜欢", "😀 我们 喜欢"),
    ],
)
def test_the_script_decides_where_words_end(code, text, expected):
    assert words(text, bundled_language(code)) == expected.split()


def test_each_token_knows_what_follows_it():
    spacing = tokenise("a, b\nc \n \nd", Language("xx")).spacing
    assert spacing[:-1].tolist() == [JOINED, SPACED, LINE_BREAK, BLANK_LINE]


def test_a_custom_tokeniser_wins_and_leaves_the_rest():
    def names(text):
        return [match.span() for match in regex.finditer(r"C\+\+|New York", text)]

    language = replace(bundled_language("en"), tokeniser=names)
    assert words("C++, in New Yorkers", language) == ["C++", ",", "in", "New York", "ers"]


@pytest.mark.parametrize("spans", [[(1, 1)], [(0, 9)], [(2, 3), (0, 1)], [(0, 2), (1, 3)]])
def test_a_faulty_tokeniser_is_refused(spans):
    with pytest.raises(SimrError, match="offsets"):
        tokenise("abc", Language("xx", tokeniser=lambda text: spans))


def test_korean_forms_lead_to_their_citation_form():
    expected = {
        "정부": ["정부는", "정부가", "정부의"],
        "학교": ["학교에서", "학교를"],
        "먹다": ["먹었다", "먹는다", "먹고"],
        "공부하다": ["공부했다", "공부하는"],
    }
    forms = [form for group in expected.values() for form in group]
    found = strip_affixes(forms, [1] * len(forms), bundled_language("ko"), set())
    assert found == [headword for headword, group in expected.items() for _ in group]


def test_english_inflections_join_and_names_keep_their_capitals():
    terms = [term for _, term in on_axis("Big cities like London grow, as a city must", "en", WORD)]
    assert (terms[1], terms[3], terms[-2]) == ("city", "London", "city")


def glossary_words(text: str, code: str, other: str = "x") -> set[str]:
    terms = loop_for(text, other, (code, "yy")).prepared.terms[0]
    return {word for word, is_word in zip(terms.display, terms.is_word, strict=True) if is_word}


def test_an_auxiliary_or_the_passive_makes_no_new_korean_word():
    text = "공유해주신 글을 삽입하고 글이 삽입되면 오래된 글은 일시적인 글이 되었고 오래되었다"
    assert glossary_words(text, "ko") == {"공유하다", "글", "삽입하다", "오래되다", "일시적", "되다"}


def test_a_korean_verbs_noun_is_a_word_where_it_is_the_commoner():
    text = "크기 크기를 크기가 크기는 크기를 크다 먹기 먹고 먹었다"
    assert glossary_words(text, "ko") == {"크기", "크다", "먹다"}


def test_scraps_of_tokens_are_no_words():
    text = "we don't like the U.S. envoy's 21st plan and won't re-render it in 5km"
    expected = "we not like the U.S. envoy plan and re-render it in"
    assert glossary_words(text, "en") == set(expected.split())
    assert glossary_words("sous l'eau d'or", "fr") >= {"eau", "or"}


def test_a_capitalised_form_joins_its_headword_only_if_that_is_in_use():
    found = glossary_words("an Effect and the Effects of Bill Gates", "en")
    assert {"Effect", "Gates"} <= found
    assert not {"Effects", "gate"} & found


def test_the_english_tables_broken_headwords_are_mended():
    assert glossary_words("playing fixed preferred determining", "en") == {
        "play",
        "fix",
        "prefer",
        "determine",
    }


def test_a_table_leaves_copied_code_words_whole():
    text = "a js file has a span and two files"
    assert {"j", "spin"} <= glossary_words(text, "en")
    assert glossary_words(text, "en", other="js span files") == {
        "a",
        "js",
        "file",
        "have",
        "span",
        "and",
        "two",
    }


@pytest.mark.parametrize(
    ("code", "form", "headword"),
    [
        ("no", "bilene", "bil"),
        ("hr", "gradovima", "grad"),
        ("bs", "knjigama", "knjiga"),
        ("sr", "ženama", "žena"),
    ],
)
def test_languages_reach_their_tables_under_other_codes(code, form, headword):
    assert glossary_words(form, code) == {headword}


def test_a_compound_offers_its_known_parts():
    assert {("Dampf", "Dampf"), ("schiff", "Schiff")} <= set(
        on_axis("ein Dampfschiff, Dampf, Schiff", "xx", PART)
    )
    assert on_axis("北京", "zh", PART) == [("北", "北"), ("京", "京")]


def test_a_listed_phrase_is_found_inflected_but_not_across_lines():
    found = on_axis("운영 체제를 깔았다. 운영\n체제는 크다.", "ko", 2, known=("운영 체제",))
    assert found == [("운영 체제를", "운영 체제")]


@seeded(100)
@given(st.lists(st.sampled_from(["한", "가", "é", "ệ", "が", "a", " ", "\n"]), min_size=1).map("".join))
def test_composed_offsets_lead_back_to_the_decomposed_text(text):
    composed, offsets = compose(normalize("NFD", text))
    assert composed == text
    places = range(len(text) + 1)
    assert offsets.restore(places).tolist() == [len(normalize("NFD", text[:place])) for place in places]


def test_decomposed_text_aligns_like_its_twin_in_its_own_offsets():
    korean = ["정부는 3월에 새 법을 발표했다.", "학교는 문을 닫았다."]
    english = ["The government announced a new law in March.", "The school closed its doors."]
    korean = [normalize("NFD", sentence) for sentence in korean]
    texts = " ".join(korean), " ".join(english)
    alignment = alignment_by(loop_for(*texts, ("ko", "en")))
    assert paired_text(alignment, *texts) == list(zip(korean, english, strict=True))
