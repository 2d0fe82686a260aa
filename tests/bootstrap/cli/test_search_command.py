"""`simr search`, which must find the same with an index as without."""

import unicodedata
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bootstrap.exports.concordance import blocks
from bootstrap.jobs import search as job
from samples.reports import Row, record
from simr.corrections import Correction

KO_EN, INDEX = ("ko", "en"), Path("simr.db.search")
ROWS = [
    Row("학교에서 배운다.", "We learn at School."),
    Row("대학 교수다.", "It’s a professor, 100% sure.", 0.3),
    Row("학〔3〕교는 크다.", "The  school is big."),
    Row("school = 1", "school = 1", code=True),
    Row("학교에서 배운다.", "We learn at School."),
    Row(unicodedata.normalize("NFD", "큰 강이다."), "Große ＲＩＶＥＲ."),
]


@pytest.fixture(params=["scanned", "indexed"])
def either_way(request, monkeypatch):
    if request.param == "indexed":
        request.getfixturevalue("indexed")


@pytest.fixture
def indexed(monkeypatch):
    monkeypatch.setattr(job, "MIN_INDEXED_SIZE", 0)
    monkeypatch.setattr(blocks, "BLOCK_SIZE", 40)


@pytest.fixture
def found(simr):
    return lambda *arguments: [hit["target"] for hit in simr("search", *arguments, "--json").json]


def test_two_syllables_are_found_and_marked(store, simr, either_way):
    record(store, {"notes": ROWS})
    assert simr("search", "학교").out.splitlines() == [
        "notes (run 1, confidence 0.99)",
        "  [학교]에서 배운다.",
        "  We learn at School.",
        "notes (run 1, confidence 0.99)",
        "  [학교]는 크다.",
        "  The school is big.",
        "2 pairs found. Not shown without --all: 1 duplicate.",
    ]


@pytest.mark.parametrize(
    ("phrase", "shown"),
    [
        ("SCHOOL  IS", "The [school is] big."),
        ("it's", "[It’s] a professor"),
        ("100%", "confidence 0.30, doubtful"),
        ("강", f"[{unicodedata.normalize('NFD', '강')}]"),
        ("grosse river", "[Große ＲＩＶＥＲ]."),
        ('_ OR "', "No pair found."),
    ],
)
def test_spellings_and_signs(store, simr, either_way, phrase, shown):
    record(store, {"notes": ROWS})
    assert shown in simr("search", phrase).out


def test_limits_kinds_and_runs(store, simr, found, either_way):
    record(store, {"notes": ROWS})
    record(store, {"turned": [Row("A new school.", "새 학교.")]}, languages=("en", "ko"))
    assert found("school") == ["A new school.", "We learn at School.", "The school is big."]
    assert len(found("school", "--all", "--limit", 0)) == 5
    assert found("school", "--run", 2) == ["새 학교."]
    assert simr("search", "school", "--limit", 2).out.endswith("The first 2 pairs; --limit shows more.\n")
    assert simr("search", "school", "--limit", 3).out.splitlines()[-1].startswith("3 pairs found.")


def test_corrections_show_at_once_and_go_when_undone(store, found, either_way):
    run = record(store, {"notes": ROWS})
    assert found("college") == []
    bitext, first = store.bitext(run, 0), next(store.alignment(run, 1, 0).pairs())
    edit = store.corrections.save(
        bitext, run, "reword", [Correction(*first[:2], wording=(None, "At college."))]
    )
    assert found("college") == ["At college."]
    store.corrections.undo(bitext, edit)
    assert found("college") == []


def test_the_index_leaves_the_store_alone_and_goes_with_a_run(store, found, indexed):
    run = record(store, {"notes": ROWS})
    before = store.path.read_bytes()
    assert found("big")
    assert INDEX.exists() and store.path.read_bytes() == before
    store.remove_run(run)
    assert not INDEX.exists()


def test_a_damaged_index_is_made_again_and_another_file_is_left_alone(store, simr, found, indexed):
    record(store, {"notes": ROWS})
    assert found("big")
    INDEX.write_bytes(INDEX.read_bytes()[:200])
    assert "without an index" in simr("search", "big").err
    assert (simr("search", "big").err, INDEX.exists()) == ("", True)
    INDEX.write_text("My notes")
    assert (found("big"), INDEX.read_text()) == (["The school is big."], "My notes")


WORDS = st.text("가나é😀ab", min_size=1, max_size=7)


@settings(
    derandomize=True,
    max_examples=25,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.lists(st.tuples(WORDS, WORDS), min_size=1, max_size=12), st.data())
def test_the_index_misses_nothing(store, indexed, pairs, data):
    run = record(store, {"any": [Row(*pair) for pair in pairs]})
    text = data.draw(st.sampled_from([text for pair in pairs for text in pair]))
    phrase = text[data.draw(st.integers(0, len(text) - 1)) :][: data.draw(st.integers(1, 7))]
    hits = [(hit.source.text, hit.target.text) for hit in job.search(store, KO_EN, phrase, run)]
    assert hits == [pair for pair in pairs if any(phrase in text for text in pair)]
