import pytest

from samples.stores import EN_KO, KO_EN, SCHOOL, STATE, SampleRun, mirrored


def test_rounds_lists_runs_and_their_rounds(attempt, taught):
    with SampleRun([STATE]).open(taught):
        pass
    runs = attempt("rounds", "--json").json
    assert [(run["run"], run["first_document"], run["entries"], run["stop_reason"]) for run in runs] == [
        (1, "school", 3, "converged"),
        (2, "state", None, "unfinished"),
    ]
    assert attempt("rounds", "1").out.splitlines() == [
        "Run 1 (ko-en, 2 documents): converged",
        "round  entries  gained  lost  points  coverage  movement  estimated error  gold rms  "
        "seconds  chosen",
        "    0        2       1     0      40      0.75      3.50             8.00     20.00     0.25",
        "    1        3       1     0      40      0.75      3.50             4.00      1.00     0.25  yes",
    ]


def test_remove_a_run(attempt, taught):
    assert attempt("rounds", "1", "--remove").out == "Removed run 1 and all that it taught.\n"
    assert attempt("rounds").out == "The store holds no runs.\n"
    assert taught.lexicon(KO_EN) == []


def test_compare_two_rounds_of_a_run(attempt, taught):
    found = attempt("compare", "1:0", "1", "--json").json
    assert (found["gained"][0]["target"], found["lost"], found["settings"]) == ("government", [], [])
    assert found["gold"] == {"difference": -19, "low": -19, "high": -19, "exceeds_noise": True}
    move = next(move for move in found["moves"] if move["document"] == "school")
    assert (move["offset"], move["distance"]) == (21, pytest.approx(2.6, abs=0.05))
    assert move["source"].startswith("정부는")
    assert move["target_b"].startswith("The government")
    assert "B is worse, by more than noise (+19.00" in attempt("compare", "1", "1:0").out


def test_compare_runs_in_opposite_directions(attempt, taught):
    SampleRun([mirrored(SCHOOL)], EN_KO, seed="none").record(taught)
    found = attempt("compare", "1", "2", "--json").json
    assert found["settings"] == [
        {"setting": "languages", "a": "ko-en", "b": "en-ko"},
        {"setting": "seed", "a": "built-in", "b": "none"},
    ]
    assert (found["shared_documents"], found["moves"], found["gold"]) == (1, [], None)
    assert "물" not in {row["source"] for row in found["gained"]}
    assert "The maps agree in 1 shared document." in attempt("compare", "1", "2").out


def test_compare_finds_entries_that_changed_places(attempt, taught):
    SampleRun([SCHOOL, SCHOOL, SCHOOL]).record(taught)
    reranked = attempt("compare", "1", "2", "--json").json["reranked"]
    assert [(row["source"], row["rank_a"], row["rank_b"]) for row in reranked[:1]] == [("학교", 2, 1)]
