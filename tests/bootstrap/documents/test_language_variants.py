"""Regions and scripts choose among a file's languages."""

from pathlib import Path

import pytest

from bootstrap.documents import read_corpus
from lexicons.formats import read_lexicon
from samples.files import TEXTS, all_bitexts, write
from simr.errors import InputError

SAID = {"en-US": "Open the software.", "zh-CN": "打开软件。", "zh-TW": "開啟軟體。"}


def memory(*units):
    variants = (
        "".join(f'<tuv xml:lang="{tag}"><seg>{text}</seg></tuv>' for tag, text in unit.items())
        for unit in units
    )
    return "<tmx><body>" + "".join(f"<tu>{unit}</tu>" for unit in variants) + "</body></tmx>"


@pytest.fixture(params=["m.tmx", "codes.tsv", "names.tsv", "folder"])
def three_languages(request):
    texts = "\t".join(SAID.values())
    write(Path("m.tmx"), memory(SAID))
    write(Path("codes.tsv"), f"en_us\tzh_cn\tZH-TW\n{texts}\n")
    write(Path("names.tsv"), f"English (US)\tChinese (China)\tChinese (Taiwan)\n{texts}\n")
    for tag, text in SAID.items():
        write(Path(f"folder/a.{tag}.txt"), text + "\n")
    return Path(request.param)


@pytest.mark.parametrize(
    ("languages", "read"),
    [
        (("en-US", "zh-TW"), ("en-US", "zh-TW")),
        (("zh-Hans", "en"), ("zh-CN", "en-US")),
        (("zh-TW", "zh-CN"), ("zh-TW", "zh-CN")),
    ],
)
def test_the_tag_chooses_the_variant(three_languages, languages, read):
    corpus = read_corpus(three_languages, None, languages=languages)
    [bitext] = all_bitexts(corpus)
    assert (corpus.languages, bitext.source, bitext.target) == (
        languages,
        *(SAID[tag] + "\n" for tag in read),
    )


def test_with_two_variants_and_none_named_it_asks(three_languages):
    with pytest.raises(InputError, match="zh-CN and zh-TW; say which is meant, as in --langs en,zh-CN"):
        read_corpus(three_languages, None, languages=("en", "zh"))


def test_another_variant_never_stands_in():
    path = write(Path("m.tmx"), memory({"en": "File", "pt-PT": "Ficheiro"}))
    with pytest.raises(InputError, match="en, pt-PT"):
        read_corpus(path, None, languages=("en", "pt-BR"))


def test_a_file_s_own_tags_are_kept():
    path = write(Path("m.tmx"), memory({tag: SAID[tag] for tag in ("zh-CN", "zh-TW")}))
    assert read_corpus(path, None).languages == ("zh-CN", "zh-TW")
    path = write(Path("m.tmx"), memory({tag: SAID[tag] for tag in ("en-US", "zh-TW")}))
    assert read_corpus(path, None, languages=("en", "zh")).languages == ("en", "zh-TW")


def test_regions_that_never_meet_in_a_unit_are_one_language():
    path = write(Path("m.tmx"), memory({"ko": "색", "en-GB": "colour"}, {"ko-KR": "물", "en-US": "water"}))
    for languages in (None, ("ko", "en")):
        corpus = read_corpus(path, None, languages=languages)
        assert (corpus.languages, all_bitexts(corpus)[0].target) == (("ko", "en"), "colour\nwater\n")


def test_traditional_chinese_is_told_by_its_text():
    source = write(
        Path("a.txt"), "圖書館在早上九點開門。\n星期天不開放，咖啡館也是。\n有卡的人可以借五本書。\n"
    )
    assert read_corpus(source, write(Path("b.txt"), TEXTS["en"])).languages == ("zh-Hant", "en")


def test_a_termbase_gives_the_variant_that_is_named():
    terms = {"en": "screen", "pt-PT": "ecrã", "pt-BR": "tela"}
    sections = "".join(
        f'<langSet xml:lang="{tag}"><tig><term>{term}</term></tig></langSet>' for tag, term in terms.items()
    )
    path = write(Path("g.tbx"), f"<martif><termEntry>{sections}</termEntry></martif>")
    assert read_lexicon(path, ("en-GB", "pt-BR")).pairs == [("screen", "tela")]
    with pytest.raises(InputError, match="say which"):
        read_lexicon(path, ("en", "pt"))
