import unicodedata

import pytest

from bootstrap.gold.reading import LINES, find_gold, read_gold
from simr.bitext import Bitext
from simr.errors import InputError

KO_EN = ("ko", "en")
BITEXT = Bitext(
    "tale",
    "비가 왔다.\n길이 젖었다.\n집에 갔다.\n옮긴이의 말\n끝.\n",
    "It rained.\nThe road was wet and we went home.\nThe end.\n",
)
BEADS = [((0,), (0,)), ((1, 2), (1,)), ((3,), ()), ((4,), (2,))]
POINTS = [[6, 10], [21, 45], [31, 54]]
UNITS = [
    ("비가 왔다.", "It rained."),
    ("길이 젖었다. 집에 갔다.", "The road was wet and we went home."),
    ("끝.", "The end."),
]
TABLE = "".join(f"{ko}\t{en}\n" for ko, en in UNITS)
TMX = "<tmx version='1.4'><header srclang='en'/><body>{}</body></tmx>".format(
    "".join(
        f"<tu><tuv xml:lang='en-US'><seg><ph>br</ph>{en}</seg></tuv>"
        f"<tuv xml:lang='ko'><seg>{ko}</seg></tuv></tu>"
        for ko, en in UNITS
    )
)


def read(tmp_path, name, text, bitext=BITEXT):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return read_gold(tmp_path / name, bitext, KO_EN)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.beads", "[0]:[0]:0.1\n[1, 2]:[1]:0.2\n[3]:[]:0\n[4]:[2]:0.1\n"),
        ("a.gold", "# checked\n[0]:[0]\r\n\n[1,2] : [1]\n[3]:[]\n[4]:[2]"),
        ("a.ladder", "0\t0\t0.5\n1\t1\t-0.3\n3\t2\t0\n4\t2\t1\n5\t3\t0\n"),
        ("a.gold", "0 0\n1  1\n3 2\n4 2\n5 3\n"),
        ("a.tmx", TMX),
        ("a.tsv", TABLE),
        ("a.tsv", "Korean\tEnglish\n" + unicodedata.normalize("NFD", TABLE).replace(" ", "\xa0 ")),
        ("a.csv", "".join(f"{en},{ko}\n" for ko, en in UNITS)),
    ],
)
def test_every_form_gives_the_same_gold(tmp_path, name, text):
    gold = read(tmp_path, name, text)
    assert gold.points.tolist() == POINTS
    assert sorted(gold.beads) == BEADS


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.map.tsv", "x\ty\n6\t10\n21\t45\n31\t54\n"),
        ("a.csv", "note;Y;X\na;10,0;6\nb;45;21\nc;54;31\n"),
        ("a.txt", "6E+00 1.0e1\n21 45\n31 54\n"),
    ],
)
def test_a_map_has_points_but_no_beads(tmp_path, name, text):
    gold = read(tmp_path, name, text)
    assert (gold.points.tolist(), gold.beads) == (POINTS, None)


def test_line_aligned_files(tmp_path):
    (tmp_path / "gold.en").write_text("\n".join(en for _, en in UNITS))
    assert read(tmp_path, "gold.ko", "\n".join(ko for ko, _ in UNITS)).points.tolist() == POINTS
    with pytest.raises(InputError, match=r"has 1 lines, but gold\.en has 3"):
        read(tmp_path, "gold.ko", "끝.\n")


def test_line_aligned_texts():
    gold = read_gold(find_gold(LINES, "a"), Bitext("a", "하나\n둘\n", "One\nTwo"), KO_EN)
    assert (gold.points.tolist(), gold.beads) == ([[2, 3], [4, 7]], [((0,), (0,)), ((1,), (1,))])
    with pytest.raises(InputError, match="5 lines and the target 3"):
        read_gold(LINES, BITEXT, KO_EN)


def test_units_inside_lines_give_points_only(tmp_path):
    running = Bitext("tale", BITEXT.source.replace("\n", " "), BITEXT.target.replace("\n", " "))
    gold = read(tmp_path, "a.tmx", TMX, running)
    assert (gold.points.tolist(), gold.beads) == (POINTS, None)


def test_repeated_moved_and_altered_units(tmp_path):
    bitext = Bitext("a", "네.\n아, 네. 빠짐\n네.\n가\n나\n다\n", "Yes.\nYes.\nB\nA\nC\n")
    gold = read(tmp_path, "a.tsv", "네.\tYes.\n네.\tYes.\n가\tA\n나\tB\n다\tsee\n", bitext)
    assert gold.beads[:4] == [((0,), (0,)), ((2,), (1,)), ((3,), (3,)), ((4,), (2,))]
    assert (gold.points.tolist(), gold.unlocated) == ([[2, 4], [14, 9]], 1)


def test_gold_may_cover_only_the_start(tmp_path):
    assert read(tmp_path, "a.beads", "[0]:[0]\n").points.tolist() == POINTS[:1]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.beads", "[0]:[0]\n[5]:[2]\n", "source segment 5, but the source has 5 lines"),
        ("a.beads", "[0]:[0]\n1:1\n", "line 2 is not a bead"),
        ("a.beads", "[0]:[0]:0.1\n[1]:[1]:0.1\n", "2 and 2 segments, but the texts have 5 and 3 lines"),
        ("a.beads", "[0]:[]\n", "pairs nothing"),
        ("a.beads", "", "pairs nothing"),
        ("a.ladder", "0 0\n2 2\n1 3\n", "line 3: .* never decrease"),
        ("a.gold", "0 0\n5 4\n", "the target has 3 lines"),
        ("a.map.tsv", "x\ty\n70\t54\n", "offset 70, but the source has 32 characters"),
        ("a.map.tsv", "x\ty\n6\t10\n#N/A\t12\n", "line 3"),
        ("a.tsv", "해가 떴다.\tThe sun rose.\n", "does not fit tale.*The sun rose"),
        ("a.txt", "Just some prose.\n", "is not a map"),
    ],
)
def test_gold_that_does_not_fit_is_refused(tmp_path, name, text, cause):
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        read(tmp_path, name, text)


def test_finding_gold_in_a_folder(tmp_path):
    assert find_gold(tmp_path, "v1.2") is None
    for name in ("v1.2.tmx", "v1.2.gold", "v1.2.map.tsv"):
        (tmp_path / name).touch()
        assert find_gold(tmp_path, "v1.2") == find_gold(tmp_path / name, "other") == tmp_path / name
    with pytest.raises(InputError, match="no such file"):
        find_gold(tmp_path / "missing", "v1.2")
