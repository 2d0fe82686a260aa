"""The text of a LaTeX file. No macro is expanded: an unknown one leaves its arguments as text."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import accumulate

import regex

from bootstrap.documents.formats.blocks import Block, listing, prose, unbroken
from bootstrap.documents.formats.source.paragraphs import LINE_BREAK
from lexicons.files.input_file import InputFile
from lexicons.files.limits import MAX_LATEX_NESTING, nested_too_deeply

_PARAGRAPH_END = "\u2029"
_BODY = re.compile(r"^[^%\n]*?\\begin\{document\}(.*?)(?:^\s*\\end\{document\}|\Z)", re.DOTALL | re.MULTILINE)
_INCLUSION = re.compile(r"^\s*\\(?:input|include)\{", re.MULTILINE)
_VERBATIM = r"[Vv]erbatim|lstlisting|minted|alltt|equation|align|gather|multline|eqnarray|displaymath"
_UNREAD_ENVIRONMENTS = r"comment|tikzpicture|picture|thebibliography|filecontents"
_GROUP = r"(?P<group>\{(?:[^{}\\]++|\\.|(?&group))*+\})"
_OPTIONS = r"(?:\[[^\[\]\n]*\])*"
_COMMENT = r"%[^\n]*(?:\n[ \t]*+(?!\n))?"
# What is not scanned for commands. Escapes and \verb are matched only to be stepped over.
_VERBATIM_OR_COMMENT = re.compile(
    rf"""
      \\begin\{{(?P<environment>(?:{_VERBATIM}|(?P<unread>{_UNREAD_ENVIRONMENTS}))\*?)\}}
      (?:\[[^\]\n]*\]|(?<=minted\}})\{{\w*\}})*(?P<code>.*?)(?:\\end\{{(?P=environment)\}}|\Z)
    | (?:\\\[|\$\$)(?P<formula>.{{0,5000}}?)(?:\\\]|\$\$)
    | \\iffalse\b.*?(?:\\fi\b|\Z)
    | (?P<kept>\\verb(?P<delimiter>[^\w\s*])[^\n]*?(?P=delimiter)|\\(?:url|href)\{{[^{{}}]*\}}|\\.)
    | {_COMMENT}
    """,
    re.DOTALL | re.VERBOSE,
)
_UNREAD_COMMANDS = (
    r"label|index|(?:no|paren|text|auto|foot)?cite[a-z]*|(?:page|eq|auto|[cC])?ref|[hv]space"
    r"|includegraphics|input|include"
    r"|bibliography\w*|(?:re)?new(?:command|environment)|(?:set|addto)(?:length|counter)|usepackage"
    r"|documentclass|(?:this)?pagestyle|color|selectlanguage|rule|cline|addcontentsline|def\\\w+[#\d]*"
)
_INLINE = regex.compile(
    rf"""
      \\verb(?P<delimiter>[^\w\s*])(?P<literal>[^\n]*?)(?P=delimiter) | \\url\{{(?P<literal>[^{{}}]*)\}}
    | \$(?P<math>(?:[^$\\]|\\.){{1,500}}+)\$ | \\\((?P<math>.{{1,500}}?)\\\)
    | ~?\\(?:{_UNREAD_COMMANDS})(?![A-Za-z])\*?(?:{_OPTIONS}{_GROUP})*
    | \\(?:href|textcolor|foreignlanguage|multicolumn\{{\d+\}})\{{[^{{}}]*\}}
    | \\(?:footnote|thanks){_OPTIONS}(?P<note>(?&group))
    | \\(?:part|chapter|(?:sub)*(?:section|paragraph)|caption|(?:frame)?title)\*?{_OPTIONS}
      (?P<heading>(?&group))
    | (?P<end>\\begin\{{(?:tabular[x*]?|longtable|minipage|multicols)\}}(?:{_OPTIONS}(?&group))*
        | \\(?:begin|end)\{{[^{{}}]*\}}{_OPTIONS}
        | \\(?:item|par|hline|(?:top|mid|bottom)rule)(?![A-Za-z]) | &)
      (?:\[(?P<term>[^\[\]]*)\])?
    | (?P<newline>\\\\\*?{_OPTIONS}|\\newline\b)
    | \\(?P<accent>[`'^"~=.]|[cvuHrk](?![A-Za-z]))\ ?(?:\{{\\?(?P<letter>\w)\}}|\\?(?P<letter>\w))
    | \\(?P<command>[A-Za-z]+)\*?[ \t]* | \\(?P<escaped>.) | (?P<ligature>---?|``|''|[~{{}}])
    """,
    regex.DOTALL | regex.VERBOSE,
)
_ACCENTS = dict(
    zip(
        "`'^\"~=.cvuHrk",
        "\u0300\u0301\u0302\u0308\u0303\u0304\u0307\u0327\u030c\u0306\u030b\u030a\u0328",
        strict=True,
    )
)
_LIGATURES = {"--": "–", "---": "—", "``": "“", "''": "”", "~": " "}
_SIGNS = {
    **dict(
        zip(
            ["ss", "ae", "AE", "oe", "OE", "o", "O", "aa", "AA", "l", "L", "i", "S"],
            "ßæÆœŒøØåÅłŁı§",
            strict=True,
        )
    ),
    **{
        "ldots": "…",
        "dots": "…",
        "LaTeX": "LaTeX",
        "TeX": "TeX",
        "textbackslash": "\\",
        "euro": "€",
        "pounds": "£",
    },
    **{"quad": " ", "qquad": " ", "og": "« ", "fg": " »", "glqq": "„", "grqq": "“"},
}


def latex_blocks(file: InputFile) -> list[Block]:
    depths = accumulate(1 if brace == "{" else -1 for brace in re.findall(r"(?<!\\)[{}]", file.text))
    if max(depths, default=0) > MAX_LATEX_NESTING:
        raise nested_too_deeply(file.path, MAX_LATEX_NESTING)
    blocks: list[Block] = []
    notes: list[str] = []
    for source, is_code in _stretches(file.text):
        blocks += listing(source) if is_code else _prose(source, notes)
    file.note(
        "Files that LaTeX would include, not read (give their folder)", len(_INCLUSION.findall(file.text))
    )
    return blocks + [block for note in notes for block in _prose(note, notes)]


def _stretches(source: str) -> Iterator[tuple[str, bool]]:
    """The body's prose without its comments, and the listings and formulas between."""
    if body := _BODY.search(source):
        source = body[1]
    pieces: list[str] = []
    position = 0
    for found in _VERBATIM_OR_COMMENT.finditer(source):
        pieces += source[position : found.start()], found["kept"] or ""
        position = found.end()
        if (code := found["code"] or found["formula"]) and not found["unread"]:
            yield "".join(pieces), False
            yield code, True
            pieces = []
    yield "".join([*pieces, source[position:]]), False


def _prose(source: str, notes: list[str]) -> list[Block]:
    def shown(markup: regex.Match[str]) -> str:
        if markup["note"]:
            notes.append(markup["note"])
        if markup["heading"] or markup["end"]:
            inner = _INLINE.sub(shown, markup["heading"] or markup["term"] or "")
            return f"{_PARAGRAPH_END}{inner}{_PARAGRAPH_END}"
        if markup["accent"]:
            return unicodedata.normalize("NFC", markup["letter"] + _ACCENTS[markup["accent"]])
        if escaped := markup["escaped"]:
            return " " if escaped in ",;: \n" else "" if escaped in "-/@!" else escaped
        if markup["newline"]:
            return LINE_BREAK
        return (
            markup["literal"]
            or markup["math"]
            or _SIGNS.get(markup["command"])
            or _LIGATURES.get(markup["ligature"], "")
        )

    text = _INLINE.sub(shown, re.sub(r"\n[ \t]*\n", _PARAGRAPH_END, source))
    return prose(unbroken(text).replace(LINE_BREAK, "\n").replace(_PARAGRAPH_END, "\n\n"))
