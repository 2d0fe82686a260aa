"""The text of a Markdown file: rendered, and then read as a web page."""

import re
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore

from bootstrap.documents.formats.html import html_blocks
from lexicons.files.limits import MAX_MARKDOWN_NESTING, nested_too_deeply

_FRONT_MATTER = re.compile(r"\A(---|\+\+\+) *\n[\w-]+ *[:=].*?\n\1 *$", re.DOTALL | re.MULTILINE)
# What site generators add to Markdown, and CommonMark would pass on as text.
_SITE_MARKUP = re.compile(
    r"""
      ^<[A-Z]\w*\s[^<>]*/>                # <Component prop={...} />
    | ^\{[#:/%][^{}\n]*\}$                # {#if ...} or {% include ... %}
    | \{\{[<%][^{}]*[>%]\}\}              # {{< shortcode >}}
    | ^\[![A-Z]+\]                        # [!NOTE]
    | ^(?::::|!!!).*$                     # :::tip
    | (?:\[\[[\w-]+\]\]|\{\#[\w-]+\})$    # a heading's anchor
    | \[\^[\w-]+\]:?                      # a footnote's mark
    """,
    re.MULTILINE | re.VERBOSE,
)
# CommonMark leaves the stars of `**굵게(bold)**는` as text, because no space follows them.
_UNRENDERED_BOLD = re.compile(r"\*\*(?=\S)([^*\n]+)(?<=\S)\*\*")


def markdown_blocks(source: str, path: Path) -> list[str]:
    parser = MarkdownIt("js-default", {"html": True, "maxNesting": MAX_MARKDOWN_NESTING + 1})
    parser.core.ruler.before("inline", "site_markup", _drop_site_markup)
    tokens = parser.parse(_FRONT_MATTER.sub("", source))
    # Past its limit the parser drops text without a word.
    if any(token.level >= MAX_MARKDOWN_NESTING for token in tokens):
        raise nested_too_deeply(path, MAX_MARKDOWN_NESTING)
    for token in tokens:
        for span in token.children or ():
            if span.type == "text":
                span.content = _UNRENDERED_BOLD.sub(r"\1", span.content)
    return html_blocks(parser.renderer.render(tokens, parser.options, {}), path)


def _drop_site_markup(state: StateCore) -> None:
    for token in state.tokens:
        if token.type == "inline":
            token.content = _SITE_MARKUP.sub("", token.content)
