"""What goes into the clean memory, and why the rest does not."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bootstrap.exports import memory
from bootstrap.exports.memory import Memory
from bootstrap.exports.pairs import pairs_of
from samples.reports import Row, aligned

KO_EN, FR_EN = ("ko", "en"), ("fr", "en")
OPENINGS = {
    "ko": "처음",
    "en": "First",
    "fr": "Début",
    "ja": "はじめ",
    "zh": "开始",
    "qaa": "Начало этого текста",
    "pt": "Início",
}


def pairs_in(rows, languages=KO_EN, **options):
    return pairs_of(*aligned("sample", rows), languages, **options)


@pytest.mark.parametrize(
    ("languages", "row", "kind"),
    [
        (KO_EN, Row("물을 마신다.", "I drink water."), "translation"),
        (KO_EN, Row("useState 훅", "The useState Hook", 0.8), "translation"),
        (KO_EN, Row("물을 마신다.", "The bus is late.", 0.79), "doubtful"),
        (KO_EN, Row("// 더한다", "// adds", code=True), "code"),
        (KO_EN, Row("3.1", "3.1."), "number"),
        (KO_EN, Row("— 12 —", "Page twelve"), "number"),
        (KO_EN, Row("Back to top", "Back to Top!", 0.1), "copy"),
        (KO_EN, Row("Restart the server now.", "Then try it once more."), "untranslated"),
        (KO_EN, Row("서버를 켠다.", "서버가 꺼졌다고 한다."), "untranslated"),
        (
            FR_EN,
            Row("Open the file and read each of its lines.", "Open the file and read all of its lines."),
            "copy",
        ),
        (FR_EN, Row("Introduction générale", "General introduction"), "translation"),
        (FR_EN, Row("La table des matières.", "The table of contents."), "translation"),
        (("ja", "en"), Row("設定", "Settings"), "translation"),
        (("ja", "zh"), Row("設定", "设置"), "translation"),
        (("qaa", "en"), Row("Left as it was", "Nobody translated this"), "untranslated"),
        (
            ("pt-BR", "pt-PT"),
            Row("Abra o arquivo e leia cada uma das linhas.", "Abra o ficheiro e leia cada uma das linhas."),
            "translation",
        ),
        (("pt-BR", "pt-PT"), Row("Bom dia.", "Bom dia!"), "copy"),
    ],
)
def test_kinds(languages, row, kind):
    opening = Row(*(OPENINGS[language.split("-")[0]] * 9 for language in languages))
    assert pairs_in([opening, row], languages).kinds[1] == kind


def test_a_language_in_another_script_than_usual_is_not_untranslated():
    assert pairs_in([Row("Yeh ghar hai.", "This is a house.")], ("hi", "en")).kinds == ["translation"]


def test_skipped_text_is_not_exported_and_offsets_still_lead_to_it():
    pairs = pairs_in([Row("데〔7〕비안", "Deb〔-〕ian"), Row("〔8〕", "Gone")])
    assert (pairs.sources, pairs.targets, pairs.offsets) == (["데비안"], ["Debian"], [[0], [6], [0], [9]])


def test_a_doubtful_document_gives_nothing_at_any_confidence():
    pairs = pairs_in([Row("물", "water"), Row("1", "1")], status="doubtful")
    assert Memory(0).admit(pairs).kinds == ["doubtful", "number"]


def test_a_doubtful_pair_makes_no_later_one_a_duplicate():
    pairs = pairs_in([Row("물", "water", 0.1), Row("물", "water"), Row("물", "water"), Row("물", "Water")])
    assert Memory().admit(pairs).kinds == ["doubtful", "translation", "duplicate", "translation"]


@settings(derandomize=True, max_examples=30, deadline=None)
@given(
    st.lists(st.lists(st.tuples(st.sampled_from("가나다"), st.sampled_from("abc")), min_size=1), max_size=5)
)
def test_each_translation_is_kept_once_where_it_first_stands(documents):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(memory, "RECENT_HASHES", 2)
        clean = Memory()
        admitted = [
            clean.admit(pairs_in([Row(*pair) for pair in pairs])).translations() for pairs in documents
        ]
    kept = [pair for pairs in admitted for pair in zip(pairs.sources, pairs.targets, strict=True)]
    assert kept == list(dict.fromkeys(pair for pairs in documents for pair in pairs))
