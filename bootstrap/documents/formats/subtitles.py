"""What is said in SRT and WebVTT subtitles."""

import html
import re
from itertools import pairwise
from pathlib import Path

from simr.errors import InputError

_TIMES = re.compile(r"\s*-?\d+[:：][\d:：,，.． ]+--?>\s*\d+[:：]\d")
_VTT_METADATA = re.compile(r"(?:NOTE|STYLE|REGION)(?:\s|$)")
_STYLING = re.compile(
    r"""
      <rt>[^<]*</rt>                                         # ruby
    | </?(?:[biusvc]|font|lang|ruby|span)(?:[\s.][^<>]*)?>   # <i>, <v Speaker>, <c.yellow>
    | <[\d:.]+>                                              # the time of a single word
    | \{\\[^{}]*\}                                           # {\an8}
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LINE_BREAK = re.compile(r"<br\s*/?>|\\N")


def subtitle_cues(text: str, path: Path) -> list[str]:
    """The text of each cue on one line, without its number, times or styling."""
    lines = [line.strip() for line in text.split("\n")]
    starts = [number for number, line in enumerate(lines) if _TIMES.match(line)]
    if not starts and any(lines):
        raise InputError(path, "has no subtitle cues; if it is plain text, name it .txt")
    is_vtt = text.lstrip().startswith("WEBVTT")
    cues = []
    for start, end in pairwise([*starts, len(lines)]):
        said = lines[start + 1 : end]
        if end < len(lines) and _ends_with_label(said, is_vtt):
            said.pop()
        cues.append(_unstyled(" ".join(_before_metadata(said) if is_vtt else said)))
    return [cue for cue in cues if cue]


def _ends_with_label(lines: list[str], is_vtt: bool) -> bool:
    """Whether the last line is the number or name of the next cue."""
    if not lines:
        return False
    return lines[-1].lstrip("\ufeff").isdigit() or (is_vtt and lines[-2:-1] == [""])


def _before_metadata(lines: list[str]) -> list[str]:
    for number, (previous, line) in enumerate(pairwise(lines)):
        if not previous and _VTT_METADATA.match(line):
            return lines[:number]
    return lines


def _unstyled(cue: str) -> str:
    return " ".join(html.unescape(_STYLING.sub("", _LINE_BREAK.sub(" ", cue))).split())
