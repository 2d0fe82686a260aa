import html
import io

import docx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from samples.files import epub, hwpx, odt, text_of, word, zipped
from simr.errors import InputError

PARAGRAPHS = st.lists(
    st.text("ab 한글&<>'\"😀1.", min_size=1).map(lambda text: " ".join(text.split())).filter(bool),
    min_size=1,
    max_size=20,
)


def test_plain_text_is_untouched(tmp_path):
    text = "  one\n\n\n<b>two</b>\t\n12\nthree"
    assert text_of(tmp_path / "a.txt", text) == text_of(tmp_path / "a.txt", text, lines=True) == text


def test_html(tmp_path):
    page = """<html><head><title>Site</title><style>p {}</style></head><body><nav><a>Home</a></nav>
    <h1>Tea &amp; cake<a class="headerlink">¶</a></h1><!-- note --><script>if (a < b) go()</script>
    <p>One <b>bo</b>ld
    word<br>next line<p hidden>secret</p><ul><li>item<li><ruby>茶<rt>ちゃ</rt></ruby></ul>
    <table><tr><td>left<td>right</table><pre>a = 1\n\nb = 2</pre></body></html>after"""
    blocks = [
        "Tea & cake",
        "One bold word\nnext line",
        "item",
        "茶",
        "left",
        "right",
        "a = 1\nb = 2",
        "after",
    ]
    assert text_of(tmp_path / "a.html", page) == "\n\n".join(blocks) + "\n"
    lines = text_of(tmp_path / "a.html", page, lines=True).splitlines()
    assert lines == [block.replace("\n", " ") for block in blocks]


@pytest.mark.parametrize("codec", ["cp949", "utf-8", "utf-16"])
def test_html_charset_yields_to_unicode(tmp_path, codec):
    page = '<meta http-equiv="Content-Type" content="text/html; charset=EUC-KR"><p>칫솔'
    assert text_of(tmp_path / "a.html", page.encode(codec)) == "칫솔\n"


@settings(derandomize=True, deadline=None, max_examples=50)
@given(PARAGRAPHS)
def test_markup_round_trips(tmp_path_factory, paragraphs):
    folder = tmp_path_factory.getbasetemp()
    escaped = [html.escape(text) for text in paragraphs]
    runs = "".join(f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>" for text in escaped)
    files = {
        "a.html": "".join(f"<p>{text}</p>" for text in escaped),
        "a.srt": "".join(f"{n}\n00:00:01,000 --> 00:00:02,000\n{text}\n\n" for n, text in enumerate(escaped)),
        "a.docx": word(runs),
        "a.odt": odt("".join(f"<t:p>{text}</t:p>" for text in escaped)),
        "a.hwpx": hwpx([f"<p:p><p:run><p:t>{text}</p:t></p:run></p:p>" for text in escaped]),
        "a.epub": epub({f"{n}.xhtml": f"<p>{text}</p>" for n, text in enumerate(escaped)}),
        "a.smi": "<SAMI>" + "".join(f"<SYNC Start={n}><P>{text}" for n, text in enumerate(escaped)),
        "a.ass": "[Events]\n"
        + "".join(
            f"Dialogue: 0,0:00:{n:02}.00,0:01:00.00,,,0,0,0,,{text}\n" for n, text in enumerate(paragraphs)
        ),
    }
    for name, content in files.items():
        assert text_of(folder / name, content, lines=True).splitlines() == paragraphs


def test_markdown(tmp_path):
    source = (
        "---\ntitle: Notes\n---\n# Start [[start]]\n\n<Banner page={8}\n  wide />\n\n"
        "A [link](http://example.org) and `code`,\n*wrapped*.[^1] ![logo](a.png)\n\n"
        "> [!TIP]\n> **굵게(bold)**는\n\n- one\n- two\n\n| a | b |\n|---|---|\n| c | d |\n\n"
        "```py\nf(**x)\n```\n"
    )
    expected = ["Start", "A link and code, wrapped.", "굵게(bold)는", "one", "two", *"abcd", "f(**x)"]
    assert text_of(tmp_path / "a.md", source, lines=True).splitlines() == expected


def test_docx_keeps_tables_in_place_and_drops_headers(tmp_path):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Running header"
    document.add_heading("제목")
    cells = document.add_table(1, 2).rows[0].cells
    cells[0].text, cells[1].text = "left", "right"
    paragraph = document.add_paragraph("One\tsen")
    paragraph.add_run("hidden").font.hidden = True
    paragraph.add_run("tence.").bold = True
    document.save(saved := io.BytesIO())
    assert text_of(tmp_path / "a.docx", saved.getvalue()) == "제목\n\nleft\n\nright\n\nOne sentence.\n"


def test_docx_with_tracked_changes_and_a_footnote(tmp_path):
    body = "<w:del><w:r><w:delText>Old</w:delText></w:r></w:del><w:ins><w:r><w:t>New</w:t></w:r></w:ins>"
    parts = {
        "word/footnotes.xml": '<w:p xmlns:w="w"><w:r><w:t>Note</w:t></w:r></w:p>',
        "word/document.xml": f'<w:p xmlns:w="w">{body}</w:p>',
    }
    assert text_of(tmp_path / "a.docx", zipped(parts)) == "New\n\nNote\n"


def test_srt(tmp_path):
    cues = (
        "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<i>It was</i>\nthe year\n"
        "2\n00:00:02,000 --> 00:00:03,000\n1984\n\n3\n0:00:03.0-->0:00:04.0\n\n\n"
        "4\n00:00:04,000 --> 00:00:05,000\na < b\n"
    )
    assert text_of(tmp_path / "a.srt", cues, lines=True) == "It was the year\n1984\na < b\n"


def test_vtt(tmp_path):
    cues = (
        "WEBVTT\nKind: captions\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Mina>Hello &amp;\n\n"
        "NOTE checked\nagain\n\nend\n00:02.000 --> 00:03.000\ngood<00:02.500><c>bye</c>\n"
    )
    assert text_of(tmp_path / "a.vtt", cues, lines=True) == "Hello &\ngoodbye\n"


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", " \n", "is empty"),
        ("a.html", "", "is empty"),
        ("a.html", "<script>go()</script>", "is empty"),
        ("a.docx", "not a zip", "damaged"),
        ("a.odt", zipped({"content.xml": "<a/>"}), "OpenDocument file other than text"),
        ("a.hwp", b"\xd0\xcf\x11\xe0....", "save it as DOCX"),
        ("a.rtf", "{\\rtf1 text}", "is RTF"),
        ("a.srt", "No times here.", "no subtitle cues"),
        ("a.tmx", "<tmx/>", "TMX.*give it alone"),
        ("a.po", 'msgid "a"', "PO file.*give it alone"),
        ("a.json", "{}", "is JSON.*XLIFF"),
        ("a.txt", '{"text": "One."}\n{"text": "Two."}\n', "is JSON"),
        ("a.yml", "a: b", "is YAML"),
        ("a.txt", '<?xml version="1.0"?><TEI/>', "is TEI XML"),
        ("a.xml", "<menu>Soup</menu>", "is XML of the kind <menu>"),
        ("a.pptx", zipped({"ppt/presentation.xml": ""}), "PowerPoint"),
        (
            "a.epub",
            zipped({"META-INF/container.xml": "<a><rootfile full-path='b'/></a>"}),
            "part b is missing",
        ),
    ],
)
def test_unusable_documents(tmp_path, name, content, cause):
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        text_of(tmp_path / name, content)
