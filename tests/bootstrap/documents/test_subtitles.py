import pytest

from bootstrap.documents.formats import DocumentReader
from samples.files import TEXTS, srt, text_of, units_of, write
from simr.errors import InputError

UNITS = list(zip(TEXTS["ko"].splitlines(), TEXTS["en"].splitlines(), strict=True))
SAMI = "<SAMI><HEAD><TITLE>A film</TITLE></HEAD><BODY>" + "".join(
    f"<SYNC Start={n}000><P Class=KRCC>{ko}<P Class=ENCC>{en}<SYNC Start={n}900><P Class=KRCC>&nbsp;\n"
    for n, (ko, en) in enumerate(UNITS, 1)
)


@pytest.mark.parametrize(
    ("cues", "sentences"),
    [
        (
            ["The tide\ncame in,", "and Mina and", "I left...", "...at last.", "Why?"],
            ["The tide came in, and Mina and I left... ...at last.", "Why?"],
        ),
        (["- Who is it?\n- The keeper."], ["- Who is it?", "- The keeper."]),
        (
            ["배가 왔습니다.", "우리는 배를", "탔습니다", "끝."],
            ["배가 왔습니다.", "우리는 배를 탔습니다", "끝."],
        ),
        (["船が来たので、", "乗った。"], ["船が来たので、乗った。"]),
        (["no stops\nat all", "in this one"], ["no stops at all", "in this one"]),
        (["No.", "No.", "No.", "No.", "Yes."], ["No.", "No.", "No.", "No.", "Yes."]),
    ],
)
def test_sentences_run_on_from_cue_to_cue(tmp_path, cues, sentences):
    assert text_of(tmp_path / "a.srt", srt(cues)).splitlines() == sentences
    assert text_of(tmp_path / "a.srt", srt(cues), lines=True).splitlines() == [
        cue.replace("\n", " ") for cue in cues
    ]


@pytest.mark.parametrize(
    "cues",
    [
        ["a b", "a b", "a b\nc d", "c d", "c d\ne f", "e f", "e f\ng h"],
        ["a b", "a b\nc d", "a b\nc d\ne f", "c d\ne f\ng h"],
        ["a", "a b", "a b c", "a b c d", "e", "e f", "e f g h"],
    ],
)
def test_rolling_captions_are_read_once(tmp_path, cues):
    assert text_of(tmp_path / "a.srt", srt(cues)).split() == [*"abcdefgh"]


def test_line_ends_converted_twice(tmp_path):
    assert text_of(tmp_path / "a.srt", srt(["One.", "Two."]).replace("\n", "\r\r\n")) == "One.\nTwo.\n"


def test_ruby_and_voices(tmp_path):
    cues = "WEBVTT\n\n00:01.000 --> 00:02.000\n<v A><ruby>港<rt.x>みなと</ruby>&lrm; A<v B>b\n"
    assert text_of(tmp_path / "a.vtt", cues, lines=True) == "港 A b\n"


def test_ass(tmp_path):
    events = [
        r"Dialogue: 0,0:00:05.00,0:00:06.00,Default,,0,0,0,,{\i1}Two,\Nthree.",
        "Comment: 0,0:00:00.00,0:00:01.00,Default,,0,0,0,,Check this",
        r"Dialogue: 0,0:00:00.00,0:00:01.00,Default,,0,0,0,,{\p1}m 0 0 l 9 9",
        *["Dialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,One."] * 2,
    ]
    assert (
        text_of(tmp_path / "a.ass", "[Script Info]\n[Events]\n" + "\n".join(events)) == "One.\nTwo, three.\n"
    )


def test_a_sami_file_gives_the_language_of_its_side(tmp_path):
    path, reader = write(tmp_path / "a.smi", SAMI.encode("utf-16")), DocumentReader()
    assert [reader.read(path, language).text for language in ("ko", "en")] == [TEXTS["ko"], TEXTS["en"]]
    with pytest.raises(InputError, match="several languages"):
        reader.read(path)


@pytest.mark.parametrize(
    ("name", "content"), [("a.smi", SAMI), ("a.srt", srt([f"{ko}\n{en}" for ko, en in UNITS]))]
)
def test_dual_subtitles_are_a_bitext(tmp_path, name, content):
    assert units_of(tmp_path / name, content) == UNITS


def test_dual_cues_are_joined_where_both_sentences_run_on(tmp_path):
    cues = ["배가 오면,\nWhen the boat comes,", "떠납니다.\nwe leave.", "좋아요.\nGood."]
    units = units_of(tmp_path / "a.srt", srt(cues), ("en", "ko"))
    assert units == [("When the boat comes, we leave.", "배가 오면, 떠납니다."), ("Good.", "좋아요.")]
