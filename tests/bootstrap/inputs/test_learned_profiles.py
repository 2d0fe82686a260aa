"""Word forms from end to end: learned by a run, kept by the store, saved, corrected and used again."""

import re
import tomllib
from collections import Counter
from pathlib import Path
from random import Random

import pytest

from bootstrap import Settings, run
from bootstrap.inputs.profiles import ProfileFile
from db import Store
from samples.runs import DICTIONARY, INVENTED, invented, pairs_in, write_pair
from simr.morphology.lemmas import lemmas_of

LANGUAGES = ("qaa", "qab")
ENDINGS = ("", "", "", "wi", "jef", "cefi")
COMMONEST = DICTIONARY[:40]
WORD, TRANSLATION = DICTIONARY[0]


def inflected(seed, endings=ENDINGS, sentences=300):
    """An invented bitext in which each source word takes one of the endings."""
    source, target = invented(seed, sentences)
    random = Random(seed)
    return re.sub(r"\w+", lambda word: word[0] + random.choice(endings), source), target


def learned_pairs(files, **options):
    result = run(*files, Settings(langs="qaa-qab", out=None, **options))
    return [entry[:2] for entry in result.lexicon]


def test_a_word_is_one_entry_that_any_form_finds_however_many_jobs_run(simr):
    files = write_pair("a", inflected(1))
    pairs = learned_pairs(files, jobs=1)
    assert set(COMMONEST) <= set(pairs)
    assert max(Counter(target for _, target in pairs)[target] for _, target in COMMONEST) == 1
    assert TRANSLATION in simr("lexicon", "lookup", WORD + "cefi").out
    assert learned_pairs(files, jobs=2) == pairs


@pytest.mark.parametrize("fresh", [False, True])
def test_a_text_without_the_base_form_adds_to_the_same_entry_and_keeps_a_rejection(simr, fresh):
    learned_pairs(write_pair("a", inflected(1)))
    simr("lexicon", "reject", *DICTIONARY[1])
    with Store("simr.db") as store:
        before = {entry[:2]: entry.links for entry in store.lexicon(LANGUAGES)}
    learned_pairs(write_pair("b", inflected(2, ("wi", "wi", "jef"))), fresh=fresh)
    with Store("simr.db") as store:
        entries = [entry for entry in store.lexicon(LANGUAGES) if entry.listed]
    [entry] = [entry for entry in entries if entry.target == TRANSLATION]
    assert entry.source == WORD
    assert entry.links > before[WORD, TRANSLATION]
    assert DICTIONARY[1][1] not in {entry.target for entry in entries}


def test_a_seeds_word_heads_forms_that_the_text_never_writes_bare():
    Path("seed.tsv").write_text(f"{WORD}\t{TRANSLATION}\n")
    files = write_pair("a", inflected(1, ("", "wi", "jef")))
    files[0].write_text(re.sub(rf"(?i)\b{WORD}\b", WORD + "wi", files[0].read_text()))
    assert [pair for pair in learned_pairs(files, seeds=["seed.tsv"]) if TRANSLATION in pair] == [
        DICTIONARY[0]
    ]


def test_a_document_that_is_no_translation_teaches_no_forms():
    write_pair("a", inflected(1))
    write_pair("b", (inflected(2, ("wix", "jefx"))[0], inflected(3)[1]))
    learned_pairs(map(Path, LANGUAGES), save_profile="learned.toml")
    suffixes = tomllib.loads(Path("learned.toml").read_text())["source"]["suffixes"]
    assert "wi" in suffixes
    assert not {"wix", "jefx"} & set(suffixes)


def test_a_saved_profile_shows_what_was_learned_and_a_correction_holds(simr):
    files = write_pair("a", inflected(1))
    simr("run", *files, *INVENTED, "--save-profile", "learned.toml")
    text = Path("learned.toml").read_text()
    saved = tomllib.loads(text)
    assert (saved["format"], saved["langs"]) == (2, "qaa-qab")
    assert set(saved["source"]["suffixes"]) == {"wi", "jef", "cefi"}
    assert set(saved["source"]["forms"][WORD]) >= {WORD + ending for ending in ("cefi", "jef", "wi")}

    corrected = f'{WORD}a = ["{WORD}", "{WORD}cefi", "{WORD}jef"]\n{WORD}wi = []'
    Path("learned.toml").write_text(re.sub(rf"(?m)^{WORD} = .*", corrected, text))
    simr("run", *files, "--profile", "learned.toml", "--save-profile", "again.toml")
    pairs = pairs_in("simr-out/lexicon.tsv")
    assert {source for source, target in pairs if target == TRANSLATION} == {WORD + "a", WORD + "wi"}
    assert ProfileFile.read(Path("again.toml")).table["source"]["forms"][WORD + "wi"] == []


def test_a_profile_turns_off_learning_or_the_lemma_table():
    Path("plain.toml").write_text("[source]\nlearn = false\n")
    assert (WORD + "wi", TRANSLATION) in learned_pairs(write_pair("a", inflected(1)), profile="plain.toml")
    profile = ProfileFile({"source": {"lemma_table": False}}).profile(("fr", "en"))
    assert lemmas_of(["chevaux"], profile.source) == {}
    assert lemmas_of(["horses"], profile.target) == {"horses": "horse"}
