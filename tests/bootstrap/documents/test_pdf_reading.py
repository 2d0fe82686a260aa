import sys

import pytest

from bootstrap.documents.formats.pdf.right_to_left import Glyph, in_reading_order, rows_of
from bootstrap.documents.formats.unwrapping import Unwrapper
from samples.files import blocks_of, notes_on, pdf, text_of
from simr.errors import InputError

PAGES = [
    [
        "Rivers",
        "A river starts high in the hills, where the rain",
        "gathers into streams that join one another. Their",
        "water runs down.",
        "Farmers have always settled along the banks near",
    ],
    ["Bridges, because the soil is rich and because trans-", "port by boat is cheap."],
    ["Floods come in spring, when the snow melts at once.", "Dams hold them back."],
    ["Every river ends in a sea or in a lake, and drops", "its sand there."],
]


def test_paragraphs_without_headers_and_with_footnotes_last(tmp_path):
    pytest.importorskip("pypdfium2")
    sections = ["Sources", "Banks", "Floods", "Mouths"]
    pages = [
        [
            (800, 10, f"A BOOK OF WATER: {section}"),
            *((700 - 12 * row, 10, text) for row, text in enumerate(lines)),
            *([(80, 7, "1 Not in deserts.")] if number == 1 else []),
            (40, 10, str(number)),
        ]
        for number, (section, lines) in enumerate(zip(sections, PAGES, strict=True), 1)
    ]
    assert text_of(tmp_path / "a.pdf", pdf(pages), lines=True).splitlines() == [
        "Rivers",
        " ".join(PAGES[0][1:4]),
        "Farmers have always settled along the banks near Bridges, because the soil is rich and because "
        "transport by boat is cheap.",
        " ".join(PAGES[2]),
        " ".join(PAGES[3]),
        "Not in deserts.",
    ]


def serif(lines, matrix="1 0 0 1 72 700"):
    return f"BT /Serif 10 Tf 12 TL {matrix} Tm " + " ".join(f"({line}) Tj T*" for line in lines) + " ET\n"


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("matrix", ["1 0 0 1 72 700", "0 1 -1 0 72 100", "0 -1 1 0 500 700"])
def test_a_turned_page_is_read_from_its_first_line(tmp_path, rotation, matrix):
    lines = PAGES[0][1:4]
    assert blocks_of(tmp_path / "a.pdf", pdf([serif(lines, matrix)], rotation)) == [" ".join(lines)]


def test_scanned_pages_are_named_and_blank_ones_are_not(tmp_path):
    scan = "q 500 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q"
    notes = notes_on(tmp_path / "a.pdf", pdf([scan, serif(PAGES[2]), "", scan]))
    assert notes == [
        "Pages with a picture but no text, left out (a scan needs OCR): 2 in a.pdf (page 1, page 4)"
    ]


def test_listings_boxes_and_note_marks(tmp_path):
    box = [
        "A boxed warning has margins of its own, so",
        "Its lines stop short of the others, and",
        "Yet run on.",
    ]
    page = (
        serif([*PAGES[0][1:3] * 2, "water runs down."])
        + "BT /F 9 Tf 11 TL 72 630 Td (flow = rain * 2) Tj T* (Print flow) Tj ET\n"
        + serif(box, "1 0 0 1 80 590")
        + "BT /Serif 10 Tf 72 540 Td (Dams) Tj /Serif 6 Tf 4 Ts (1) Tj /Serif 10 Tf 0 Ts ( hold.) Tj ET\n"
        + "BT /Serif 7 Tf 72 80 Td (1 Mostly.) Tj ET"
    )
    blocks = blocks_of(tmp_path / "a.pdf", pdf([page]))
    assert blocks[1:] == ["`flow = rain * 2\nPrint flow`", " ".join(box), "Dams hold.", "Mostly."]


def test_terms_and_the_cells_of_a_table_stand_alone(tmp_path):
    page = (
        "BT /Bold 10 Tf 72 700 Td (weir) Tj /Serif 10 Tf [-600 (A low dam across a river.)] TJ ET\n"
        "BT /Serif 10 Tf 12 TL 72 660 Td [(main river) -9000 (long)] TJ T* [(side river) -9000 (short)] TJ ET"
    )
    blocks = ["weir", "A low dam across a river.", "main river", "long", "side river", "short"]
    assert blocks_of(tmp_path / "a.pdf", pdf([page])) == blocks


def test_an_arabic_line_is_put_in_reading_order():
    # From right to left as drawn. The ligature's letters come reversed, and both brackets face one way.
    drawn = ["س", "ال", "م", " ", "F", "D", "P", " ", "(", "ع", "ا", "م", " ", "5", "2", "("]
    glyphs = [
        Glyph(letter, place, 100 - 5 * place, 0, 105 - 5 * place, 10)
        for place, letters in enumerate(drawn)
        for letter in letters.strip()
    ]
    vowel = Glyph("\u064c", len(drawn), 91, 6, 93, 16)
    assert list(map(in_reading_order, rows_of([*glyphs, vowel]))) == ["سلامٌ PDF (عام 25)"]


def test_line_breaks_follow_the_spelling_of_the_document():
    unwrapper = Unwrapper(
        [["큰 도서관에 가는 길, 그 도서관에 있는 책"], ["도서", "관에"], ["a well known road"]]
    )
    assert unwrapper.join(["도서", "관에", "가는 길"]) == "도서관에 가는 길"
    assert unwrapper.join(["use /dev/", "sda3 or /tmp/", "now"]) == "use /dev/sda3 or /tmp/ now"
    assert unwrapper.join(["図書", "館"]) == "図書館"
    assert unwrapper.join(["well\xad", "known li\xad", "brary"]) == "well-known library"


@pytest.mark.parametrize(("content", "cause"), [(pdf([[]]), "no text"), (b"%PDF-1.4 cut", "damaged")])
def test_unusable_pdf(tmp_path, content, cause):
    pytest.importorskip("pypdfium2")
    with pytest.raises(InputError, match=cause):
        text_of(tmp_path / "a.pdf", content)


def test_without_the_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pypdfium2", None)
    with pytest.raises(InputError, match=r"simr-bootstrap\[pdf\]"):
        text_of(tmp_path / "a.pdf", pdf([[]]))
