"""What MDX and site generators add to Markdown, and CommonMark would pass on as text.

It is dropped by rules of the parser, which never reach into code.
"""

import re
from bisect import bisect_left

import regex
from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, html_block
from markdown_it.rules_inline import StateInline

from bootstrap.documents.formats.html import UNREAD_TAGS

_FRONT_MATTER = re.compile(
    r"\A\s*(?:<!--(?:(?!-->).)*-->\s*)?(?P<fence>---|\+\+\+) *\n(?P<fields>.*?)\n(?:(?P=fence)|\.\.\.) *$",
    re.DOTALL | re.MULTILINE,
)
_FIELD = re.compile(r"""["']?[\w.-]+["']? *(?::(?!\S)|=)""")
_OTHER_FRONT_MATTER_LINE = re.compile(r"$|[\s#\[\]]|- ")
_NOTE_DEFINITION = re.compile(r"^\[\^([^\]\s]+)\]:", re.MULTILINE)
_NOTE_MARK = re.compile(r"\[\^([^\]\s]+)\]")
_BRACES = r"(?P<braces>\{(?:[^{}]++|\{(?:[^{}]++|\{(?:[^{}]++|\{[^{}]*+\})*+\})*+\})*+\})"
_TAG = regex.compile(
    rf"""<(?P<end>/?)(?P<name>[A-Za-z][\w.]*+)(?P<props>(?:[^<>"'{{]|"[^"]*+"|'[^']*+'|{_BRACES}){{0,500}}+)>"""
)
_COMPONENT_NAME = re.compile(r"[A-Z]\w*[a-z]")
_CODE_COMPONENT = re.compile(r"Terminal|Console|CodeBlock")
_MDX_COMMENT = re.compile(r"\{/\*.{0,20000}?\*/\}", re.DOTALL)
_MDX_STATEMENT = re.compile(
    r"""(?:import [^\n]*(?:from )?["'][^\s"']+["'];?$|import \{$"""
    r"""|export (?:const|default|function) )(?:[^\n]|\n(?=[^\n]))*""",
    re.MULTILINE,
)
_UNREAD_OPENING = re.compile(rf"<({UNREAD_TAGS}|pre)\b", re.IGNORECASE)
_INLINE_MARKUP = re.compile(
    r"""
      ^\{[#:/][^{}\n]*\}$                      # {#if ...} or {: .class}
    | \{%[^{}]*%\}                             # {% include ... %}
    | \{\{[<%][^{}]*[>%]\}\}                   # {{< shortcode >}}
    | ^\[![A-Z]+\]                             # [!NOTE]
    | ^(?::::|!!!).*$                          # :::tip
    | (?:\[\[[\w-]+\]\]|\{:?\ ?\#[\w-]+\ ?\})$  # a heading's anchor
    """,
    re.MULTILINE | re.VERBOSE,
)
# Under a component or an admonition, indented text is still prose.
_INDENTING_MARKUP = re.compile(r"^(?:!!! \w|</[A-Z]\w*[a-z]\w*>)", re.MULTILINE)


class SiteMarkup:
    def __init__(self, source: str) -> None:
        self._source = source
        self._note_labels = set(_NOTE_DEFINITION.findall(source))
        self._closed_tags = set(re.findall(r"</([\w.]+)", source))

    def prepare(self, parser: MarkdownIt) -> str:
        """Add the rules to the parser, and return the source for it."""
        ends_these = ["paragraph", "reference", "blockquote"]
        parser.block.ruler.at("html_block", self._block_rule, {"alt": ends_these})
        parser.inline.ruler.before("link", "site_markup", self._inline_rule)
        if _INDENTING_MARKUP.search(self._source):
            parser.disable("code")
        return _NOTE_DEFINITION.sub("\n", _without_front_matter(self._source))

    def _block_rule(self, state: StateBlock, line: int, end_line: int, silent: bool) -> bool:
        start = state.bMarks[line] + state.tShift[line]
        tag = self._component_at(state.src, start)
        markup = (
            tag
            or _MDX_COMMENT.match(state.src, start)
            or (not silent and _MDX_STATEMENT.match(state.src, start))
        )
        if not markup:
            opening = _UNREAD_OPENING.match(state.src, start)
            never_ends = opening is not None and opening[1] not in self._closed_tags
            return not never_ends and html_block(state, line, end_line, silent)
        last = bisect_left(state.eMarks, markup.end(), line, end_line)
        if last == end_line or state.src[markup.end() : state.eMarks[last]].strip():
            return False
        if not silent:
            state.line = last + 1
            if tag and _CODE_COMPONENT.search(tag["name"]) and not tag["props"].endswith("/"):
                state.push("html_block", "", 0).content = "</code></pre>" if tag["end"] else "<pre><code>"
        return True

    def _inline_rule(self, state: StateInline, silent: bool) -> bool:
        source, start = state.src, state.pos
        note = _NOTE_MARK.match(source, start)
        markup = (
            (note if note and (note[1] in self._note_labels or note[1].isdigit()) else None)
            or self._component_at(source, start)
            or _MDX_COMMENT.match(source, start)
            or _INLINE_MARKUP.match(source, start)
        )
        if markup is None or markup.end() > state.posMax:
            return False
        state.pos = markup.end()
        return True

    def _component_at(self, source: str, start: int) -> regex.Match[str] | None:
        """A tag of JSX, as against one of HTML, or the <String> of a type's name."""
        tag = _TAG.match(source, start) if source.startswith("<", start) else None
        if tag is None or tag["props"][:1].strip() not in ("", "/"):
            return None
        is_whole = tag["name"] in self._closed_tags or tag["props"].endswith("/")
        return tag if tag["braces"] or (_COMPONENT_NAME.match(tag["name"]) and is_whole) else None


def _without_front_matter(source: str) -> str:
    """Two rules may also have prose between them."""
    matter = _FRONT_MATTER.match(source)
    if matter is None:
        return source
    lines = [line for line in matter["fields"].split("\n") if not _OTHER_FRONT_MATTER_LINE.match(line)]
    return source[matter.end() :] if lines and all(map(_FIELD.match, lines)) else source
