"""Profiles, custom tokenisers and `simr tune`."""

import json
import re
from pathlib import Path

import pytest

from bootstrap import Settings, run
from bootstrap.inputs.profiles import ProfileFile
from db import Store
from samples.runs import DICTIONARY, GOLD, KO_EN, STORY, invented, pairs_in, write_pair

FROZEN = Path(__file__).parent / "frozen" / "format-1.toml"


def test_a_frozen_profile_opens_and_steers_a_run(simr):
    shown = simr("run", *STORY, "--profile", FROZEN).out
    assert "seed.tsv: 1 entry read" in shown
    assert "guessed" not in shown
    with Store("simr.db") as store:
        settings = store.run(1).settings
    assert (settings["chain_size"], settings["max_dispersal"], settings["phonetic"]) == (7, 18.5, False)
    assert ("섬", "island") in pairs_in("simr-out/lexicon.tsv")
    profile = ProfileFile.read(FROZEN).profile(KO_EN)
    assert {"lighthouse", "the"} <= profile.target.stop_words
    assert "capt" in profile.target.abbreviations
    assert ("미팅", "meeting") in profile.faux_amis


def test_a_saved_profile_reads_back_the_same():
    original = ProfileFile.read(FROZEN)
    original.save(Path("new/copy.toml"), KO_EN, original.seeds)
    copy = ProfileFile.read(Path("new/copy.toml"))
    assert copy.profile(KO_EN) == original.profile(KO_EN)
    assert copy.seeds[0].samefile(original.seeds[0])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[search]\nchainsize = 6", "unknown key 'search.chainsize'; did you mean 'chain_size'?"),
        ("[search]\nchain_size = 6.5", "must be a whole number from 3 to 30"),
        ("[source]\nstop_words = 'the'", "must be a list of strings"),
        ("[source.forms]\ntalo = 'talon'", "source.forms must be a table of lists of strings"),
        ("[source.forms]\ntalo = ['talon']\ntalous = ['Talon']", "'talon' under both 'talo' and 'talous'"),
        ("[cognates.romanisation]\n'кс' = 'x'", "must be a table from single letters to letters a-z"),
        ("search = 3", "must be a [search] table"),
        ("format = 3", "newer version"),
        ("langs = 'fi-en'", "is a profile for fi-en"),
        ("langs = ", "not valid TOML"),
    ],
)
def test_a_faulty_profile_is_refused(simr, content, message):
    Path("pair.toml").write_text(content)
    assert message in simr("run", *STORY, "--langs", "ko-en", "--profile", "pair.toml", status=2).err


def test_a_custom_tokeniser_finds_the_words():
    def every_six_letters(text):
        return (word.span() for word in re.finditer(r"\w{6}", text))

    source, target = invented(1, 300)
    files = write_pair("a", (source.replace(" ", ""), target))
    result = run(*files, Settings(langs="qaa-qab", tokenisers={"qaa": every_six_letters}))
    assert {entry[:2] for entry in result.lexicon} >= set(DICTIONARY[:10])


def test_tune_mends_bad_parameters_and_does_so_repeatably(simr):
    Path("bad.toml").write_text("[search]\nchain_size = 30\nmax_dispersal = 0.5\n")
    tune = "tune", *STORY, "--gold", GOLD, "--profile", "bad.toml", "--save"
    before, tuned = json.loads(simr(*tune, "first.toml", "--json").out)
    assert tuned["held_out_rms"] < before["held_out_rms"] / 2
    assert (before["saved"], tuned["saved"]) == (False, True)
    assert ProfileFile.read(Path("first.toml")).profile(KO_EN).search.chain_size == tuned["chain_size"]
    assert "with the tuned parameters" in simr(*tune, "second.toml").out
    assert Path("first.toml").read_bytes() == Path("second.toml").read_bytes()
    assert not Path("simr.db").exists()


def test_tune_refuses_too_little_gold_and_a_file_that_is_no_profile(simr):
    Path("few.map.tsv").write_text("x\ty\n30\t69\n90\t200\n")
    assert "tuning needs" in simr("tune", *STORY, "--gold", "few.map.tsv", "--save", "a.toml", status=2).err
    assert ".toml" in simr("tune", *STORY, "--gold", GOLD, "--save", "few.map.tsv", status=2).err
