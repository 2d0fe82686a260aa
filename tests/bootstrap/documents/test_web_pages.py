"""HTML, EPUB and Markdown, as they are shown."""

import pytest

from samples.files import blocks_of, epub
from simr.errors import InputError


@pytest.mark.parametrize(
    ("page", "blocks"),
    [
        ('<p>A<embed src="a" hidden="true"><p>B', ["A", "B"]),
        ("<p hidden>No<section><p>A</p></section><p>B", ["A", "B"]),
        ('<title/><script src="a.js"/><p>A<a id="b"/>B</p>', ["AB"]),
        ("<dialog>No</dialog><video>No</video><p style='VISIBILITY: hidden'>No<p>A", ["A"]),
        ('<p>A.<sup><a href="#n1">1</a></sup> B<a role="doc-noteref" href="n.html">2</a>.', ["A. B."]),
        (
            '<p>A<a href="notes.html#n"><sup>[3]</sup></a> <span class="pagenum">7</span>B.<sup>4</sup>',
            ["A B."],
        ),
        ('<h1 class="pagebreak">One<a class="headerlink">¶</a></h1>', ["One"]),
        ("<p>Try <code>.[0]</code> or <code>^[12]</code> now.[3]", ["Try .[0] or ^[12] now."]),
        ("<p><i>밀물</i><sup><i>flood tide</i></sup>이", ["밀물(flood tide)이"]),
        ("<p>10<sup>3</sup> on the 1<sup>st</sup>", ["10³ on the 1st"]),
        ("<p>図書\n館 and\nmore", ["図書館 and more"]),
        ('<p>One<br>two</p><p style="white-space: pre-line">three\nfour', ["One\ntwo", "three\nfour"]),
        (
            "<pre>a = 1\n\n<div>b: 2</div></pre><p><code>ls</code><p>Type <code>ls</code>.",
            ["`a = 1\nb: 2`", "`ls`", "Type ls."],
        ),
    ],
)
def test_html(tmp_path, page, blocks):
    assert blocks_of(tmp_path / "a.html", page) == blocks


VERSE = """the tide comes in at night
and lifts the little boats
the keeper trims his light
and buttons both his coats
the gulls are out of sight"""


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.html", f"<pre>{VERSE}</pre>"),
        ("a.md", VERSE),
        ("a.md", "    " + VERSE.replace("\n", "\n    ")),
        ("a.adoc", f"[verse]\n____\n{VERSE}\n____"),
        ("a.rst", "| " + VERSE.replace("\n", "\n| ")),
        ("a.tex", "\\begin{verse}\n" + VERSE.replace("\n", "\\\\\n") + "\n\\end{verse}"),
    ],
)
def test_verse_keeps_its_lines(tmp_path, name, content):
    assert blocks_of(tmp_path / name, content) == [VERSE]


@pytest.mark.parametrize(
    ("source", "blocks"),
    [
        ("Name the <title> tag.\n\nNext.", ["Name the <title> tag.", "Next."]),
        (
            "<script> is a tag.\n\nClone <your repo> <b>now</b>.",
            ["<script> is a tag.", "Clone <your repo> now."],
        ),
        ("<script>\ngo()\n</script>\n\nA List<String>.", ["A List<String>."]),
        ("Match `[^a-z]` or [^a-z], or `{/* this */}`.", ["Match [^a-z] or [^a-z], or {/* this */}."]),
        ("Said.[^why] Done.\n\n[^why]: Ibid.", ["Said. Done.", "Ibid."]),
        ("---\n# draft\ntitle: T\ntags:\n- a\n---\nText.", ["Text."]),
        ("<!-- generated -->\n---\ntitle: T\n---\nText.", ["Text."]),
        ("---\nNote: it is hot.\n\nMore text.\n\n---\n\nEnd.", ["Note: it is hot.", "More text.", "End."]),
        ("## Usage {/*usage*/}\n\n{/* one\n\ntwo */}\nText.", ["Usage", "Text."]),
        ('import Tabs from "@theme/Tabs";\n\nimport duties rose.', ["import duties rose."]),
        ('<Note a={{b: 1}}\n  c="x > y">\n    **Hot** <Step n={2}>tea</Step>.\n</Note>', ["Hot tea."]),
        ("<TerminalBlock>\nnpm install\n</TerminalBlock>\n\nDone.", ["`npm install`", "Done."]),
        ("!!! note\n\n    Indented prose.\n\n{{< figure >}}", ["Indented prose."]),
        ('**`useState`**는 *"훅"*이고, **틀린 **강조도 있다.', ['useState는 "훅"이고, 틀린 강조도 있다.']),
        ("```js\nconst a = {\n\n  b: 1 };\n```\n\n2 ** 3 ** 2", ["`const a = {\nb: 1 };`", "2 ** 3 ** 2"]),
    ],
)
def test_markdown(tmp_path, source, blocks):
    assert blocks_of(tmp_path / "a.md", source) == blocks


def test_an_epub_is_read_in_the_order_of_its_spine(tmp_path):
    pages = {
        "z first.xhtml": "<p>One.</p>",
        "notes.xhtml": "<p>A note.</p>",
        "nav.xhtml": "<p>Contents</p>",
        "a.xhtml": "<p>Two.</p>",
    }
    assert blocks_of(tmp_path / "a.epub", epub(pages)) == ["One.", "Two.", "A note."]


def test_a_locked_epub_is_refused(tmp_path):
    lock = {"META-INF/encryption.xml": '<encryption><CipherReference URI="book/a.xhtml"/></encryption>'}
    with pytest.raises(InputError, match="DRM"):
        blocks_of(tmp_path / "a.epub", epub({"a.xhtml": "scrambled"}, lock))
