"""The text of an AsciiDoc file, without its comments, attributes and macros."""

import html
import re
from collections.abc import Iterator
from itertools import takewhile

from bootstrap.documents.formats.blocks import Block
from bootstrap.documents.formats.source.paragraphs import LINE_BREAK, Paragraphs
from lexicons.files.input_file import InputFile

_VERBATIM_FENCE = re.compile(r"/{4,}|\+{4,}|-{4,}|\.{4,}|```\w*")
_OTHER_FENCE = re.compile(r"={4,}|\*{4,}|_{4,}|[~^]{4,}|--|\+|'{3,}|<<<")
_BLOCK_ATTRIBUTES = re.compile(r"\[\[.*\]\]|\[(?!.*\].)(?P<style>\w*).*\]")
_ATTRIBUTE_ENTRY = re.compile(r":(?P<name>!?[\w-]+!?):(?:\s+(?P<value>.*))?")
_BLOCK_MACRO = re.compile(r"[a-z]+::\S*\[.*\]")
_TITLE = re.compile(r"(?:[=#]{1,6} +|\.(?=[^\s.]))(.*?)(?: +=+)?")
_ITEM = re.compile(
    r"\s*(?:(?:[*.]{1,5}|-|<\d+>) +(?:\[[ x*]\] )?|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): |(?=\d+\. ))"
)
_TERM = re.compile(r"(\S.*?)(?::{2,4}|;;)(?: +(.*))?")
_CELL_START = re.compile(r"(?:(?<!\S)[\d.+*<^>]*[adehlms]?)?(?<!\\)\|")
_INLINE = re.compile(
    r"""
      `\+?(?P<code>[^`]+?)\+?`
    | (?<!\w)\+{1,3}(?P<literal>[^\s+][^+]*?)\+{1,3}(?!\w)
    | (?:footnote|footnoteref):[\w-]*\[(?P<note>(?:[^\[\]]|\[[^\[\]]*\])*)\]
    | (?:image|icon|indexterm|anchor):[^\s\[]*\[[^\]]*\]
    | \[\[[^\]]*\]\] | \(\(\([^\n]*?\)\)\) | \[[.\#][\w.-]+\](?=[\#*_])
    | (?P<address>(?:link|xref|mailto|https?|kbd|btn|menu|pass):[^\s\[]*)\[(?P<label>[^\]]*?)\^?\]
    | <<(?:[^,<>]*,)?(?P<reference>[^<>]*)>>
    | \{(?P<attribute>[\w-]+)\}
    | (?P<double>\*\*|__|\#\#)(?P<strong>.{1,1000}?)(?P=double)
    | (?<![A-Za-z0-9])(?P<single>[*_\#])(?P<stressed>[^\s*_\#](?:.{0,300}?\S)??)(?P=single)(?![A-Za-z0-9])
    """,
    re.DOTALL | re.VERBOSE,
)


def asciidoc_blocks(file: InputFile) -> list[Block]:
    return _AsciiDocReader(file.text).blocks()


class _AsciiDocReader:
    def __init__(self, source: str) -> None:
        self._lines: Iterator[str] = map(str.rstrip, source.split("\n"))
        self._paragraphs = Paragraphs(self._rendered)
        self._attributes = {"nbsp": " ", "sp": " ", "empty": "", "plus": "+"}
        self._notes: list[str] = []
        self._style = ""
        self._in_table = self._in_verse = False

    def blocks(self) -> list[Block]:
        for line in self._lines:
            if not self._read_markup(line):
                self._read_text(line)
                self._style = ""
        self._paragraphs.end()
        self._paragraphs.add_whole(list(self._notes))
        return self._paragraphs.finished()

    def _read_markup(self, line: str) -> bool:
        """Deal with a line that holds no text, if this is one."""
        if _VERBATIM_FENCE.fullmatch(line):
            self._read_verbatim(line)
        elif line.startswith("//"):
            return True
        elif entry := _ATTRIBUTE_ENTRY.fullmatch(line):
            self._attributes[entry["name"]] = entry["value"] or ""
        elif attributes := _BLOCK_ATTRIBUTES.fullmatch(line):
            self._style = attributes["style"] or self._style
        elif line.startswith("|==="):
            self._in_table = not self._in_table
        elif _OTHER_FENCE.fullmatch(line):
            self._in_verse, self._style = self._style == "verse", ""
        elif line and not _BLOCK_MACRO.fullmatch(line):
            return False
        self._paragraphs.end()
        return True

    def _read_verbatim(self, fence: str) -> None:
        above = self._paragraphs.lines
        if (
            fence[0] in "-+"
            and len(above) == 1
            and abs(len(above[0]) - len(fence)) < 2
            and above[0][-1] not in ".:"
        ):
            return  # It underlines a title.
        closing = "```" if fence[0] == "`" else fence
        lines = list(takewhile(lambda line: line != closing, self._lines))
        if fence[0] not in "/+":
            self._paragraphs.add_code(lines)
            self._style = ""

    def _read_text(self, line: str) -> None:
        paragraphs = self._paragraphs
        is_first = not paragraphs.lines
        if is_first and (title := _TITLE.fullmatch(line)):
            paragraphs.add_whole([title[1]])
        elif self._style == "comment":
            list(takewhile(bool, self._lines))
        elif self._style == "verse" or self._in_verse:
            rest = [] if self._in_verse else takewhile(bool, self._lines)
            paragraphs.lines += (each + LINE_BREAK for each in (line, *rest))
        elif self._in_table:
            continued, *cells = _CELL_START.split(line)
            paragraphs.lines.append(continued)
            for cell in cells:
                paragraphs.begin(cell)
        elif item := _ITEM.match(line):
            paragraphs.begin(line[item.end() :])
        elif self._style in ("source", "listing", "literal") or (is_first and line[0].isspace()):
            paragraphs.add_code([line, *takewhile(bool, self._lines)])
        elif term := _TERM.fullmatch(line):
            paragraphs.add_whole([term[1]])
            paragraphs.begin(term[2] or "")
        else:
            paragraphs.lines.append(line)

    def _rendered(self, text: str) -> str:
        return html.unescape(_INLINE.sub(self._shown, re.sub(r" \+$", LINE_BREAK, text, flags=re.MULTILINE)))

    def _shown(self, markup: re.Match[str]) -> str:
        if markup["note"]:
            self._notes.append(markup["note"])
        if markup["attribute"]:
            return self._attributes.get(markup["attribute"], markup[0])
        if inner := markup["label"] or markup["strong"] or markup["stressed"]:
            return _INLINE.sub(self._shown, inner)
        return (
            markup["code"]
            or markup["literal"]
            or markup["reference"]
            or (markup["address"] or "").removeprefix("link:")
        )
