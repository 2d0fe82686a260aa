import unicodedata

import pytest

from bootstrap.documents import read_corpus
from samples.files import TEXTS, write
from simr.errors import SimrError
from simr.languages.identify import identify
from simr.languages.tags import lexicon_languages, pair_name, parse_languages

NEIGHBOURS = {
    "uk": "Бібліотека відкривається о дев’ятій, і це зручно. Вона не працює в неділю, як і кафе на розі.",
    "mk": "Библиотеката се отвора во девет и не работи во недела, "
    "а со картичка ќе може да се земе книга за дома.",
    "fa": "کتابخانه در ساعت نه باز می شود و این برای همه خوب است که با کارت از آن کتاب بگیرند.",
    "mr": "ग्रंथालय सकाळी नऊ वाजता उघडते आणि ते रविवारी बंद असते. हे एक चांगले ठिकाण आहे की नाही?",
    "no": "Biblioteket åpner klokka ni og er stengt på søndag. "
    "Det er lov å ta med en av bøkene ut etter at du har betalt.",
    "af": "Die biblioteek is nie op Sondag oop nie, "
    "en jy kan vyf van die boeke met 'n kaart vir 'n maand leen.",
}


@pytest.mark.parametrize(
    ("pair", "tags"),
    [
        *((pair, "ko en") for pair in ("ko-en", "KO-EN", "kor-eng", "ko_en")),
        *((pair, "ko-KR en-US") for pair in ("ko_KR-en_US", "ko-KR,en-US", "kor_kr,EN-us")),
        ("ko-KR-en", "ko-KR en"),
        ("jje-zh-Hant", "jje zh-Hant"),
        ("zh-CN,zh-TW", "zh-CN zh-TW"),
    ],
)
def test_ways_to_write_a_pair(pair, tags):
    languages = parse_languages(pair)
    assert " ".join(languages) == tags
    assert parse_languages(pair_name(languages)) == languages


@pytest.mark.parametrize(
    ("pair", "kept_under"),
    [
        ("ko-KR,en-US", ("ko", "en")),
        ("pt-BR,en", ("pt", "en")),
        ("zh-CN,en", ("zh", "en")),
        ("zh-TW,en", ("zh-Hant", "en")),
        ("zh-HK,zh-Hans", ("zh-Hant", "zh")),
        ("sr-Latn-RS,en", ("sr-Latn", "en")),
        ("pt-BR,pt-PT", ("pt-BR", "pt-PT")),
    ],
)
def test_regions_share_a_lexicon_and_scripts_do_not(pair, kept_under):
    assert lexicon_languages(parse_languages(pair)) == lexicon_languages(kept_under) == kept_under


@pytest.mark.parametrize(
    ("pair", "cause"),
    [
        ("ko", "as in ko-en"),
        ("", "as in ko-en"),
        ("ko-en-fr", "as in"),
        ("en-EN", "twice"),
        ("kr-en", "'ko'"),
    ],
)
def test_bad_pairs(pair, cause):
    with pytest.raises(SimrError, match=cause):
        parse_languages(pair)


@pytest.mark.parametrize("language", TEXTS)
def test_identify(language):
    assert identify(TEXTS[language]) == identify(unicodedata.normalize("NFD", TEXTS[language])) == language


@pytest.mark.parametrize("language", NEIGHBOURS)
def test_no_language_passes_as_its_neighbour(language):
    assert identify(NEIGHBOURS[language]) in (language, None)


def test_korean_among_code():
    assert identify(TEXTS["ko"] + "for item in the_list: print(item)\n" * 8) == "ko"


def guess(folder, source_name, source, target_name, target):
    return read_corpus(write(folder / source_name, source), write(folder / target_name, target)).languages


@pytest.mark.parametrize("names", [("a.mr.txt", "b.txt"), ("mr/a.txt", "en/a.txt"), ("a_mr.txt", "a_en.txt")])
def test_a_name_settles_what_the_text_cannot(tmp_path, names):
    assert guess(tmp_path, names[0], NEIGHBOURS["mr"], names[1], TEXTS["en"]) == ("mr", "en")


def test_ordinary_words_in_a_path_are_not_tags(tmp_path):
    assert guess(tmp_path / "de", "do-it.txt", TEXTS["ko"], "say-no.txt", TEXTS["en"]) == ("ko", "en")


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.txt", NEIGHBOURS["mr"], "cannot tell"),
        ("a.txt", "12 34 56", "cannot tell"),
        ("a.ko.txt", TEXTS["ja"], "named as 'ko', but its text looks like 'ja'"),
        ("a.ko.txt", NEIGHBOURS["mr"], "another script"),
        ("a.txt", TEXTS["en"] * 2, "both sides"),
    ],
)
def test_doubt_asks_for_langs(tmp_path, name, text, cause):
    with pytest.raises(SimrError, match=f"{cause}.*--langs"):
        guess(tmp_path, name, text, "b.txt", TEXTS["en"])
