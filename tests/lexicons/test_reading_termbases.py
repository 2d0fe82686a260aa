"""Glossaries with more in them than two columns."""

import io
from pathlib import Path

import openpyxl
import pytest

from lexicons.formats import read_lexicon
from samples.files import workbook, write
from simr.errors import InputError

KO_EN = ("ko", "en")
SHIP, SEA = ("배", "ship"), ("바다", "sea")


def read(name, content):
    return read_lexicon(write(Path(name), content), KO_EN)


def test_every_sheet_whose_header_names_the_languages_is_read():
    sheets = {
        "Cover": [["Project", "Harbour"], ["Owner", "Office"]],
        "A": [KO_EN, SHIP],
        "B": [["English", "한국어"], SEA[::-1]],
    }
    lexicon = read("a.xlsx", workbook(sheets))
    assert (lexicon.pairs, lexicon.notes) == ([SHIP, SEA], ["Sheets passed over: 1 in a.xlsx (Cover)"])


def test_an_escaped_carriage_return_is_white_space():
    assert read("a.xlsx", workbook({"A": [["큰_x000D_\n배", "big ship"]]})).pairs == [("큰 배", "big ship")]


@pytest.mark.parametrize("value", [None, "stray"])
def test_a_far_cell_costs_nothing(value):
    book = openpyxl.Workbook()
    book.active.append(SHIP)
    book.active.cell(900_000, 16_000, value).number_format = "0.0"
    book.save(saved := io.BytesIO())
    if value is None:
        assert read("a.xlsx", saved.getvalue()).pairs == [SHIP]
    else:
        with pytest.raises(InputError, match="column WQJ and row 900000"):
            read("a.xlsx", saved.getvalue())


@pytest.mark.parametrize(
    "header",
    ["Field,Korean name,English equivalent", "Key,Source string,Target string", "English definition,KO,EN"],
)
def test_headers_in_other_words(header):
    lexicon = read("a.csv", f"{header}\nTravel,배,ship\nNature,바다,sea\n")
    assert (lexicon.pairs, lexicon.notes) == (
        [SHIP, SEA],
        [f"Columns passed over: 1 in a.csv ({header.split(',')[0]})"],
    )


@pytest.mark.parametrize(
    "text", ["Domain,Ours,Theirs,Note\nTravel,배,ship,\n", "btn_a,배,ship\nbtn_b,바다,sea\n"]
)
def test_unclear_columns_are_named(text):
    with pytest.raises(InputError, match=f"has the columns {text[:5]}"):
        read("a.csv", text)


def test_columns_of_synonyms_give_every_pairing():
    text = "Korean,Korean,English,Term_Info,English,Term_Info\n배,선박,ship,,boat,NonTerm\n바다,,sea,,,\n"
    lexicon = read("a.csv", text)
    assert lexicon.pairs == [SHIP, ("선박", "ship"), SEA]
    assert lexicon.decisions == {("배", "boat"): "reject", ("선박", "boat"): "reject"}


@pytest.mark.parametrize(
    "term",
    [
        '<tig><term>tub</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig>',
        "<ntig><termGrp><term>tub</term>"
        '<termNote type="normativeAuthorization">supersededTerm</termNote></termGrp></ntig>',
        '<tig><term>tub</term><descrip type="Status">Forbidden</descrip></tig>',
        "<termSec><term>tub</term><usageStatus>notRecommended</usageStatus></termSec>",
    ],
)
def test_forbidden_terms_are_rejected(term):
    good = (
        '<tig><term>ship</term><termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></tig>'
    )
    entry = '<langSet xml:lang="ko"><tig><term>배</term></tig></langSet>'
    entry += f'<langSet xml:lang="en">{good}{term}</langSet>'
    lexicon = read("a.tbx", f"<martif><termEntry>{entry}</termEntry></martif>")
    assert (lexicon.pairs, lexicon.decisions) == ([SHIP], {("배", "tub"): "reject"})


def test_a_correction_replaces_the_translation():
    lexicon = read(
        "a.tsv",
        "source\ttarget\tdecision\tcorrection\tkind\n배\tpear\t\tship\tword\n바다\tsea\tn\tsea\tword\n",
    )
    assert (lexicon.pairs, lexicon.notes) == ([SHIP, SEA], [])
    assert lexicon.decisions == {("배", "pear"): "reject", SHIP: "accept", SEA: "accept"}


@pytest.mark.parametrize(
    ("text", "name"), [('{"배": "ship"}', "JSON"), ('msgid "ship"\nmsgstr "배"\n', "PO file")]
)
def test_other_formats_are_refused_by_name(text, name):
    with pytest.raises(InputError, match=name):
        read("words", text)
