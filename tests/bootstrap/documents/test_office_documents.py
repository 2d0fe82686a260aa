"""DOCX, ODT and HWPX."""

import pytest

from samples.files import blocks_of, hwpx, notes_on, odt, word, zipped
from simr.errors import InputError

WORD_STYLES = """
<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:styleId="Aside"><w:basedOn w:val="Secret"/></w:style>
<w:style w:styleId="a1"><w:name w:val="Source Code"/></w:style>"""
ODT_STYLES = """
<s:style s:name="T1"><s:text-properties t:display="none"/></s:style>
<s:style s:name="T2"><s:text-properties s:text-position="super 58%"/></s:style>
<s:style s:name="P1" s:parent-style-name="Preformatted_20_Text"/>"""


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*content, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{''.join(content)}</w:p>"


def math(name, **parts):
    inside = "".join(f"<m:{part}><m:r><m:t>{text}</m:t></m:r></m:{part}>" for part, text in parts.items())
    return f"<m:oMath><m:{name}>{inside}</m:{name}></m:oMath>"


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (run("7 ") + '<w:r><w:sym w:font="Symbol" w:char="F06D"/></w:r>' + run("m"), "7 μm"),
        (run("W³", '<w:rFonts w:ascii="Symbol"/>'), "Ω≥"),
        (
            '<w:r><w:Choice><w:symEx w:char="1F30A"/></w:Choice><w:Fallback><w:t>🌊</w:t></w:Fallback></w:r>',
            "🌊",
        ),
        (math("f", num="3", den="4"), "3/4"),
        (math("f", num="a+b", den="2"), "(a+b)/2"),
        (math("sSup", e="x", sup="2"), "x²"),
        (run("10") + run("6", '<w:vertAlign w:val="superscript"/>'), "10⁶"),
        (run("Shown") + run(" not", '<w:rStyle w:val="Aside"/>'), "Shown"),
        (run("Shown", '<w:rStyle w:val="Secret"/><w:vanish w:val="0"/>'), "Shown"),
        (run("Said") + '<w:r><w:footnoteReference w:customMarkFollows="1"/><w:t>*</w:t></w:r>', "Said"),
        ("<w:r><w:t>one</w:t><w:br/><w:t>two</w:t></w:r>", "one\ntwo"),
    ],
)
def test_word_characters(tmp_path, content, text):
    assert blocks_of(tmp_path / "a.docx", word(paragraph(content), WORD_STYLES)) == [text]


def test_word_structure(tmp_path):
    box = f"<w:r><w:pict><w:txbxContent>{paragraph(run('A caption'))}</w:txbxContent></w:pict></w:r>"
    code = '<w:pStyle w:val="a1"/>'
    body = [
        paragraph(run("The tide "), box, run("turned.")),
        paragraph(run("The boats "), properties="<w:rPr><w:del/></w:rPr>"),
        paragraph(run("left.")),
        f"<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>{paragraph(run('Gone'))}</w:tc></w:tr></w:tbl>",
        paragraph(run("if a:"), properties=code),
        paragraph(run("b()"), properties=code),
    ]
    blocks = blocks_of(tmp_path / "a.docx", word("".join(body), WORD_STYLES))
    assert blocks == ["The tide turned.", "A caption", "The boats left.", "`if a:\nb()`"]


def test_picture_fonts_are_counted(tmp_path):
    document = word(paragraph(run("Call"), '<w:r><w:sym w:font="Wingdings" w:char="F028"/></w:r>'))
    assert notes_on(tmp_path / "a.docx", document) == [
        "Signs of picture fonts such as Wingdings, left out: 1 in a.docx"
    ]


def test_odt(tmp_path):
    body = """<t:tracked-changes><t:p>Deleted</t:p></t:tracked-changes><t:h>Tides</t:h>
    <t:p>The<t:s/>tide<t:note><t:note-citation>1</t:note-citation>
    <t:note-body><t:p>A note.</t:p></t:note-body></t:note>
    <o:annotation><t:p>Check</t:p></o:annotation>
    <t:frame><t:text-box><t:p>A caption</t:p></t:text-box></t:frame>
    <t:span t:style-name="T1">secretly </t:span>
    rose 2 m<t:span t:style-name="T2">3</t:span><t:line-break/>or so.</t:p>
    <t:p t:style-name="P1">ls -l</t:p>"""
    blocks = ["Tides", "The tide rose 2 m³\nor so.", "A caption", "`ls -l`", "A note."]
    assert blocks_of(tmp_path / "a.odt", odt(body, ODT_STYLES)) == blocks


def test_hwpx(tmp_path):
    def within(control, text):
        return (
            f"<p:{control}><p:subList><p:p><p:run><p:t>{text}</p:t></p:run></p:p></p:subList></p:{control}>"
        )

    first = f"""<p:p><p:run><p:ctrl>{within("header", "머리말")}</p:ctrl><p:t>밀물이<p:tab/></p:t>
    <p:ctrl>{within("footNote", "각주.")}</p:ctrl><p:tbl><p:tr>{within("tc", "칸")}</p:tr></p:tbl>
    <p:t><p:deleteBegin/>어제 <p:deleteEnd/>들어왔다.</p:t></p:run></p:p>"""
    sections = [first, *(f"<p:p><p:run><p:t>{number}쪽</p:t></p:run></p:p>" for number in range(1, 12))]
    pages = [f"{number}쪽" for number in range(1, 12)]
    assert blocks_of(tmp_path / "a.hwpx", hwpx(sections)) == ["밀물이 들어왔다.", "칸", *pages, "각주."]


def test_a_password_is_named(tmp_path):
    parts = {
        "mimetype": "opendocument.text",
        "content.xml": "?",
        "META-INF/manifest.xml": "<encryption-data/>",
    }
    with pytest.raises(InputError, match="password"):
        blocks_of(tmp_path / "a.odt", zipped(parts))
