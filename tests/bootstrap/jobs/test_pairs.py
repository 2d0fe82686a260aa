"""The pairs that a user takes away: whole sentences, with a confidence that says whether they are right."""

from pathlib import Path

import pytest

from samples.runs import INVENTED, STORY, invented, table, write_pair

# Each case is its languages, what joins its sentences, and its true pairs. All are model-written.
CASES = {
    "abbreviations": (
        "de-en",
        " ",
        [
            ("Das Museum öffnet am 4. März 2021 in Bremen.", "The museum opens on 4 March 2021 in Bremen."),
            ("Dr. Albers leitet es seit 2015.", "Dr. Albers has directed it since 2015."),
            ("Es zeigt ca. 300 Objekte, z. B. Karten.", "It shows approx. 300 objects, e.g. maps."),
            ("Der Plan steht in Abb. 6 auf S. 41.", "The plan is in Fig. 6 on p. 41."),
            ("Der Katalog Nr. 9 kostet 25 Euro.", "The catalogue No. 9 costs 25 euros."),
        ],
    ),
    "colons and quotations": (
        "fr-en",
        " ",
        [
            (
                "Marie a déclaré : « Le concert commence à 20 heures. »",
                'Marie declared: "The concert starts at 20 hours."',
            ),
            ("« Pourquoi ? » demanda Victor en 1998.", "'Why?' asked Victor in 1998."),
            (
                "Le piano arrive de Lyon ; la guitare arrive de Madrid.",
                "The piano arrives from Lyon; the guitar arrives from Madrid.",
            ),
            (
                "Le message (Erreur 12. Fichier absent.) apparaît à Paris.",
                "The message (Error 12. File absent.) appears in Paris.",
            ),
        ],
    ),
    "labels": (
        "fr-en",
        "\n",
        [
            ("Section 1. Inscription", "Section 1. Registration"),
            ("1. Le membre paie 40 euros par an.", "1. The member pays 40 euros a year."),
            ("2. Le membre doit :", "2. The member must:"),
            ("a. respecter les statuts ;", "a. respect the statutes;"),
            ("b. informer le président.", "b. inform the president."),
            ("2.1. Le comité compte 7 personnes.", "2.1. The committee has 7 persons."),
            ("IV. Dissolution", "IV. Dissolution of the club"),
        ],
    ),
    "an opening quote after a stop": (
        "ja-en",
        "",
        [
            ("設定は 3 つあります。", "There are 3 settings. "),
            ('"mode=fast" を選んで下さい。', 'Please choose "mode=fast". '),
            ('"make" は 20 秒で終わります。', '"make" ends in 20 seconds.'),
        ],
    ),
    "verse": (
        "fr-en",
        "\n",
        [
            ("la rivière murmure au pied de la montagne", "the river murmurs at the foot of the mountain"),
            ("et le silence passe entre les pins immenses", "and the silence passes through immense pines"),
            ("un voyageur fatigué traverse la campagne", "a tired voyager traverses all the country"),
            ("portant dans son bagage un reste de patience", "bearing in his baggage a remnant of patience"),
            ("la lampe du village illumine la route", "the lamp of the village illumines the route"),
        ],
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_pair_is_a_whole_sentence(simr, case):
    langs, joint, pairs = CASES[case]
    files = write_pair("a", (joint.join(side) for side in zip(*pairs, strict=True)), langs.split("-"))
    simr("run", *files, "--langs", langs)
    found = [(row["source"], row["target"]) for row in table("simr-out/a.pairs.tsv")]
    assert found == [(source.strip(), target.strip()) for source, target in pairs]


def test_an_abbreviation_is_learned_from_the_text(simr):
    source, target = (text.splitlines() for text in invented(1))
    for at in range(0, 150, 5):
        source[at] = f"{source[at][:-1]} gde. {source[at + 1].lower()}"
        target[at] = f"{target[at][:-1]} pry. {target[at + 1].lower()}"
    simr("run", *write_pair("a", map(" ".join, (source, target))), *INVENTED)
    assert [row["source"] for row in table("simr-out/a.pairs.tsv")] == source


WRONG = range(7, 300, 20)


def with_wrong_lines():
    source, target = (text.splitlines() for text in invented(1, 300))
    strangers = invented(2, 300)[1].splitlines()
    for at in WRONG:
        target[at] = min(strangers, key=lambda line: abs(len(line) - len(target[at])))
        strangers.remove(target[at])
    # Invented words are all of one length, and pairs of exactly equal length are suspected of being copies.
    return source, [line.replace(".", " y.") for line in target]


@pytest.mark.parametrize("form", ["lines", "running text", "table"])
def test_an_unrelated_sentence_between_two_right_ones_is_not_sure(simr, form):
    source, target = with_wrong_lines()
    if form == "table":
        Path("a.tsv").write_text(
            "".join(f"{left}\t{right}\n" for left, right in zip(source, target, strict=True))
        )
        simr("run", "a.tsv", *INVENTED)
    else:
        files = write_pair("a", map(("\n" if form == "lines" else " ").join, (source, target)))
        simr("run", *files, *INVENTED, *["--lines"] * (form == "lines"))
    sure = {row["source"] for row in table("simr-out/a.pairs.tsv") if float(row["confidence"]) >= 0.5}
    wrong = {source[at] for at in WRONG}
    assert len(sure & wrong) <= 1
    assert len(set(source) - wrong - sure) <= 3


def test_resplit_cuts_long_units_and_never_across_them(simr):
    source, target = (text.splitlines() for text in invented(1, 160))
    units = [[source[at : at + 4], target[at : at + 4]] for at in range(0, 160, 4)]
    units[11][1].insert(0, units[10][1].pop())
    Path("a.tsv").write_text("".join(f"{' '.join(left)}\t{' '.join(right)}\n" for left, right in units))
    simr("run", "a.tsv", *INVENTED, "--resplit")
    found = [(row["source"], row["target"]) for row in table("simr-out/a.pairs.tsv")]
    assert len(set(found) & set(zip(source, target, strict=True))) >= 156
    assert all(any(left in " ".join(x) and right in " ".join(y) for x, y in units) for left, right in found)


def test_a_block_of_code_is_one_pair_and_joins_no_sentence(simr):
    code = "```\nfirst: 1. Then more;\n\nsecond(2). Done\n```\n\n"
    source, target = ([line + "\n\n" for line in text.splitlines()] for text in invented(1))
    source[40:40] = target[40:40] = [code]
    source[90:90] = [code.replace("first", "other")]
    for name, blocks in (("a.qaa.md", source), ("a.qab.md", target)):
        Path(name).write_text("".join(blocks))
    simr("run", "a.qaa.md", "a.qab.md", *INVENTED)
    rows = table("simr-out/a.pairs.tsv")
    listings = [(row["source"], row["kind"]) for row in rows if "second" in row["source"] + row["target"]]
    assert listings == [("first: 1. Then more; second(2). Done", "code")]
    assert len(rows) == 151


@pytest.mark.parametrize("command", [["map"], ["run", "--max-rounds", 0]])
def test_a_thin_lexicon_does_not_cast_doubt_on_a_good_translation(simr, command):
    simr(*command, *STORY)
    confidences = [float(row["confidence"]) for row in table("simr-out/lighthouse.pairs.tsv")]
    assert sum(confidence < 0.5 for confidence in confidences) < 0.05 * len(confidences)
