"""The text of a Markdown file: rendered, and then read as a web page."""

import re
from html import escape

import regex
from markdown_it import MarkdownIt
from markdown_it.token import Token

from bootstrap.documents.formats.blocks import Block, is_verse
from bootstrap.documents.formats.html import UNREAD_TAGS, VOID_TAGS, html_blocks
from bootstrap.documents.formats.source.site_markup import SiteMarkup
from lexicons.files.input_file import InputFile
from lexicons.files.limits import MAX_MARKDOWN_NESTING, nested_too_deeply

# CommonMark leaves the stars of `**굵게(bold)**는` as text, because a letter follows them. So a rare
# punctuation mark is put between the two while the text is parsed.
_SPACER = "\u2e3d"
_UNSPACED = r"[\p{Hangul}\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}]"
_PUNCTUATION = r"[[\p{P}\p{S}]--[*\\]]"
_STARS_AT_LETTER = regex.compile(
    rf"(?<={_PUNCTUATION}\*{{1,3}})(?={_UNSPACED})|(?<={_UNSPACED})(?=\*{{1,3}}{_PUNCTUATION})"
    rf"|(?<=[)\]`\"”:.]\*\*)(?=\p{{L}})",
    regex.V1,
)
_BOLD_MARK = re.compile(r"(?<![*/])(?:(?<! )\*\*|\*\*(?! ))(?![*/])")
_OPENING_TAG = re.compile(r"<([\w-]+)[^>]*(?<!/)>")
_MAY_STAY_OPEN = re.compile(rf"{VOID_TAGS}|[abipsu]|center|d[dlt]|div|em|font|li|[ou]l|span|strong|t[dhr]")


def markdown_blocks(file: InputFile) -> list[Block]:
    parser = MarkdownIt("js-default", {"html": True, "maxNesting": MAX_MARKDOWN_NESTING + 1})
    source = SiteMarkup(file.text).prepare(parser)
    tokens = parser.parse(_STARS_AT_LETTER.sub(_SPACER, source) if "*" in source else source)
    # Past its limit the parser drops text without a word.
    if any(token.level >= MAX_MARKDOWN_NESTING for token in tokens):
        raise nested_too_deeply(file.path, MAX_MARKDOWN_NESTING)
    for token in tokens:
        if token.children:
            _show_named_tags(token)
            _keep_lines_of_verse(token)
            _drop_unrendered_bold(token)
        elif token.type == "code_block":
            # Indented text may be a quotation or a poem, which a bare <pre> leaves open.
            token.type, token.content = "html_block", f"<pre>{escape(token.content)}</pre>"
    return html_blocks(parser.renderer.render(tokens, parser.options, {}).replace(_SPACER, ""), file.path)


def _show_named_tags(paragraph: Token) -> None:
    """A tag that its paragraph never closes is being talked about, like <title> or <your name>."""
    spans = [span for span in paragraph.children or () if span.type == "html_inline"]
    closings = {span.content.lower() for span in spans}
    for span in spans:
        tag = _OPENING_TAG.fullmatch(span.content.lower())
        if tag and f"</{tag[1]}>" not in closings and not _MAY_STAY_OPEN.fullmatch(tag[1]):
            span.type = "text" if "=" not in tag[0] or re.fullmatch(UNREAD_TAGS, tag[1]) else span.type


def _drop_unrendered_bold(paragraph: Token) -> None:
    """Such as `**bold **text`, whose author misplaced a space."""
    spans = [span for span in paragraph.children or () if span.type == "text" and "**" in span.content]
    if sum(len(_BOLD_MARK.findall(span.content)) for span in spans) == 2 and "\\*" not in paragraph.content:
        for span in spans:
            span.content = _BOLD_MARK.sub("", span.content)


def _keep_lines_of_verse(paragraph: Token) -> None:
    if is_verse(paragraph.content.split("\n")):
        for span in paragraph.children or ():
            span.type = "hardbreak" if span.type == "softbreak" else span.type
