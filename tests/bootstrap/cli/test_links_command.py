from pathlib import Path
from random import Random

import pytest

from bootstrap.jobs import links as job
from bootstrap.loop.steps import linking
from lexicons.word_alignment import Symmetrisation
from samples.runs import DICTIONARY, INVENTED, STORY, invented, table, write_pair

TRANSLATION = dict(DICTIONARY)


def reversed_lines(count=200):
    """Tokenised lines whose translations run backwards."""
    source = [line.removesuffix(".").lower().split() for line in invented(1, count)[0].splitlines()]
    return source, [[TRANSLATION[word] for word in reversed(line)] for line in source]


def save(source, target):
    for name, lines in ("a", source), ("b", target):
        Path(name).write_text("".join(" ".join(line) + "\n" for line in lines), encoding="utf-8")
    return "links", "a", "b", *INVENTED


def parsed(text):
    return [{tuple(map(int, link.split("-"))) for link in line.split()} for line in text.split("\n")[:-1]]


def agreement(found, wanted):
    right = sum(len(links & true) for links, true in zip(found, wanted, strict=True))
    return 2 * right / sum(map(len, (*found, *wanted)))


def backwards(source):
    return [{(at, len(line) - 1 - at) for at in range(len(line))} for line in source]


@pytest.mark.parametrize("method", Symmetrisation)
def test_word_order_is_learned_and_links_even_the_words_seen_once(simr, method):
    source, target = reversed_lines()
    assert (
        agreement(parsed(simr(*save(source, target), "--symmetrise", method).out), backwards(source)) > 0.98
    )
    assert not Path("simr.db").exists()


def test_a_corpus_beyond_the_budget_is_linked_from_a_sample(simr, monkeypatch):
    source, target = reversed_lines(600)
    monkeypatch.setattr(job, "TRAINING_BUDGET", 40_000)
    sampled, count = [], linking.count_links
    monkeypatch.setattr(linking, "count_links", lambda *given: sampled.append(given[1]) or count(*given))
    assert agreement(parsed(simr(*save(source, target)).out), backwards(source)) > 0.95
    assert sum(each.pairs.number for each in sampled) < 150


def test_one_file_or_two_and_any_number_of_cores_give_the_same_links(simr, monkeypatch):
    monkeypatch.setattr(job, "CHUNK_SIZE", 5000)
    source, target = reversed_lines()
    simr(*save(source, target), "--jobs", "1", "--out", "one")
    joined = ("\t".join([*left, "|||", *right]) for left, right in zip(source, target, strict=True))
    Path("both").write_text("\r\n".join(joined), encoding="utf-16", newline="")
    assert simr("links", "both", *INVENTED, "--jobs", "3").out == Path("one").read_text()


def test_empty_lines_stay_and_tokens_are_split_only_at_white_space(simr):
    source, target = reversed_lines()
    first, last = DICTIONARY[0], DICTIONARY[1]
    source[:4] = [], ["word"], [], ["e\u0301,(x)", "\u200b", first[0], last[0]]
    target[:4] = [], [], ["word"], [last[1], first[1], "\u200b", "\u00e9,(x)"]
    found = parsed(simr(*save(source, target)).out)
    assert found[:4] == [set(), set(), set(), {(0, 3), (1, 2), (2, 1), (3, 0)}]
    assert len(found) == len(source)
    assert simr(*save([[], []], [[], ["word"]])).out == "\n\n"
    assert simr(*save([], [])).out == ""


def test_a_very_long_line_is_linked_throughout(simr):
    source, target = ([line.lower().split() for line in text.splitlines()] for text in invented(2, 300))
    whole = [[word for line in side for word in line] for side in (source, target)]
    found = parsed(simr(*save([*source, whole[0]], [*target, whole[1]])).out)
    assert agreement(found[-1:], [{(at, at) for at in range(len(whole[0]))}]) > 0.98


def test_an_article_that_the_other_language_lacks_goes_with_its_noun(simr):
    chance, (source, _) = Random(1), reversed_lines()
    target, wanted = [], []
    for line in source:
        words = [
            (at, word)
            for at, noun in enumerate(line)
            for word in ["xo", TRANSLATION[noun]][chance.random() < 0.7 :]
        ]
        target.append([word for _, word in words])
        wanted.append({(at, place) for place, (at, _) in enumerate(words)})
    assert agreement(parsed(simr(*save(source, target)).out), wanted) > 0.97


def test_a_seed_decides_and_a_rejected_pair_never_links(simr):
    source, target = reversed_lines()
    common = DICTIONARY[0]
    source[0], target[0] = ["bbb", "ddd"], ["ppp", "rrr"]
    Path("seed.tsv").write_text("bbb\tppp\nddd\trrr\n")
    assert parsed(simr(*save(source, target)).out)[0] == {(0, 1), (1, 0)}
    simr("lexicon", "reject", *common, *INVENTED)
    found = parsed(simr(*save(source, target), "--seed", "seed.tsv").out)
    assert found[0] == {(0, 0), (1, 1)}
    lines = zip(source, target, found, strict=True)
    assert common not in {(left[x], right[y]) for left, right, links in lines for x, y in links}


def test_bad_input_is_refused_by_name(simr):
    command = save([["a"], ["b"], ["c"]], [["x"], ["y"]])
    assert "a: has 3 lines, but b has 2" in simr(*command, status=2).err
    assert "a: line 1 needs one ' ||| '" in simr("links", "a", status=2).err
    assert "b: is an input" in simr(*command, "--out", "b", status=2).err
    assert "is a folder" in simr(*command, "--out", ".", status=2).err
    assert "missing" in simr("links", "a", "missing", status=2).err


@pytest.mark.parametrize("command", ["run", "map"])
def test_also_links_gives_the_offsets_of_the_text_as_read(simr, command):
    texts = [f"Cafe\u0301 1234.\n{text}" for text in invented(3)]
    Path("seed.tsv").write_text("".join(f"{left}\t{right}\n" for left, right in DICTIONARY[:60]))
    simr(command, *write_pair("a", texts), *INVENTED, "--also", "links", "--seed", "seed.tsv")
    rows = table("simr-out/a.links.tsv")
    linked = [
        [
            text[int(row[f"{side}_start"]) : int(row[f"{side}_end"])].lower()
            for side, text in zip(("source", "target"), texts, strict=True)
        ]
        for row in rows
    ]
    assert sum(TRANSLATION.get(left) == right for left, right in linked) > 0.97 * len(texts[0].split())
    assert all(0.5 < float(row["probability"]) <= 1 for row in rows)


def test_languages_are_guessed_or_done_without(simr):
    lines = [path.read_text(encoding="utf-8").splitlines()[:20] for path in STORY]
    command = save(*([line.split() for line in side] for side in lines))[:3]
    assert "ko-en (guessed" in simr(*command).err
    assert simr(*save([["1", "2"]], [["2", "1"]])[:3]).out == "0-1 1-0\n"
