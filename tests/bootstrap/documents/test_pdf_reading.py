import sys

import pytest

from bootstrap.documents.formats.unwrapping import Unwrapper
from samples.files import pdf, text_of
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


def test_line_breaks_follow_the_spelling_of_the_document():
    unwrapper = Unwrapper(
        [["큰 도서관에 가는 길, 그 도서관에 있는 책"], ["도서", "관에"], ["a well known road"]]
    )
    assert unwrapper.join(["도서", "관에", "가는 길"]) == "도서관에 가는 길"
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
