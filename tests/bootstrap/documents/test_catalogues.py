"""XLIFF and PO, given alone."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from translate.storage import po, xliff

from bootstrap.documents import read_corpus
from samples.files import all_bitexts, units_of, write
from simr.errors import InputError

TEXT = st.text("ab 한&<>'\"\\#😀", min_size=1).map(lambda text: " ".join(text.split())).filter(bool)
XLIFF_1 = """<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:sdl="sdl" xmlns:mq="mq">
<file source-language="en-US" target-language="ko-KR"><body>
<trans-unit><source>A <g>big</g><x ctype="lb"/>ship</source><target>큰 <bpt>&lt;b></bpt>배</target>
  <alt-trans><target>작은 배</target></alt-trans></trans-unit>
<group translate="no"><trans-unit><source>Logo</source><target>로고</target></trans-unit></group>
<trans-unit><source>Sea</source><target state="needs-review-translation">하늘</target></trans-unit>
<trans-unit><source>Sky</source><target state-qualifier="fuzzy-match">땅</target></trans-unit>
<trans-unit mq:status="NotStarted"><source>Oar</source><target>Oar</target></trans-unit>
<trans-unit><source>Sail</source></trans-unit>
<trans-unit><source>Go. Stop.</source>
  <seg-source><mrk mtype="seg" mid="1">Go.</mrk> <mrk mtype="seg" mid="2">Stop.</mrk></seg-source>
  <target><mrk mtype="seg" mid="1">가<mrk mtype="x-sdl-deleted">지 마</mrk>라.</mrk>
    <mrk mtype="seg" mid="2">서</mrk></target>
  <sdl:seg-defs><sdl:seg id="1" conf="Translated"/><sdl:seg id="2" conf="Draft"/></sdl:seg-defs></trans-unit>
</body></file></xliff>"""
XLIFF_2 = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en-US" trgLang="ko-KR"><file><unit>
<segment><source>A <pc>big</pc><ph id="1"/>ship</source><target>큰 배</target></segment>
<ignorable><source> </source></ignorable>
<segment state="initial"><source>Sea</source><target>하늘</target></segment>
<segment state="final"><source>Go.</source><target>가라.</target></segment></unit></file></xliff>"""
CATALOGUE = """msgid ""
msgstr "Language: ko_KR\\nContent-Type: text/plain; charset=EUC-KR\\n"

msgctxt "harbour"
msgid "A big "
"ship"
msgstr "큰 배"

#, fuzzy
msgid "Sea"
msgstr "하늘"

msgid "Sail"
msgstr ""

msgid "One oar"
msgid_plural "%d oars"
msgstr[0] "노 %d개"

#~ msgid "Old"
#~ msgstr "옛"
"""


@pytest.mark.parametrize(
    ("name", "content", "source", "last", "left_out"),
    [
        ("a.sdlxliff", XLIFF_1, "en-US", ("Go.", "가라."), 5),
        ("a.xlf", XLIFF_2, "en-US", ("Go.", "가라."), 1),
        ("a.po", CATALOGUE.encode("euc-kr"), "en", ("%d oars", "노 %d개"), 2),
    ],
    ids=["XLIFF 1.2", "XLIFF 2", "PO"],
)
def test_only_finished_units_are_read(name, content, source, last, left_out):
    path = Path(name)
    assert units_of(path, content) == [("A big ship", "큰 배"), last]
    assert units_of(path, content, ("ko", "en")) == [("큰 배", "A big ship"), last[::-1]]
    corpus = read_corpus(path, None)
    assert (corpus.languages, corpus.segmented) == ((source, "ko-KR"), True)
    assert corpus.notes.lines() == [f"Fuzzy or untranslated units, left out: {left_out} in {name}"]
    with pytest.raises(InputError, match="ko-KR, not en-ja"):
        read_corpus(path, None, languages=("en", "ja"))


@pytest.mark.parametrize(("name", "store"), [("a.po", po.pofile), ("a.xlf", xliff.xlifffile)])
@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.dictionaries(TEXT, TEXT.map("번역 {}".format), min_size=1))
def test_what_another_tool_writes_is_read_back(tmp_path_factory, name, store, units):
    written = store()
    for source, target in units.items():
        written.addsourceunit(source).target = target
    assert units_of(tmp_path_factory.getbasetemp() / name, bytes(written), ("en", "ko")) == list(
        units.items()
    )


def test_a_folder_of_catalogues():
    (
        write(Path("locale/app.po"), CATALOGUE),
        write(Path("locale/help.xlf"), XLIFF_2),
        write(Path("locale/README"), "Hello"),
    )
    corpus = read_corpus(Path("locale"), None)
    assert [bitext.name for bitext in all_bitexts(corpus)] == ["app", "help"]
    assert [each.name for each in corpus.passed_over] == ["README"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [('msgid "Sail"\nmsgstr ""\n', "no finished translation"), ("Sail away\n", "not a valid PO file")],
)
def test_unusable_catalogues(content, cause):
    with pytest.raises(InputError, match=cause):
        units_of(Path("a.po"), content)
