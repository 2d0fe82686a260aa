"""The cues of SRT, WebVTT, SAMI and ASS files."""

import html
import re
import warnings
from html.parser import HTMLParser
from itertools import pairwise
from typing import NamedTuple

from lexicons.files.input_file import InputFile

_TIME = r"(\d+[:：][\d:：,，.． ]*\d)"
_TIMES = re.compile(rf"\s*-?{_TIME} *--?>\s*{_TIME}")
_VTT_METADATA = re.compile(r"(?:NOTE|STYLE|REGION)(?:\s|$)")
_STYLING = re.compile(
    r"""
      <r[tp]\b[^<>]*>[^<]*(?:</r[tp]>)?                     # ruby, whose end tag is optional
    | </?(?:[biusc]|font|lang|ruby|span)(?:[\s.][^<>]*)?>   # <i>, <c.yellow>
    | <[\d:.]+>                                             # the time of a single word
    | \{\\[^{}]*\}                                          # {\an8}
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LINE_BREAK = re.compile(r"<br\s*/?>|\\N|</?v(?:[\s.][^<>]*)?>")
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e]")


class Cue(NamedTuple):
    """Times are in seconds. `track` tells languages apart in a SAMI file."""

    start: float
    end: float
    lines: list[str]
    track: str = ""


def srt_cues(file: InputFile) -> list[Cue]:
    """WebVTT too. pysubs2 would take a last line of digits for a cue's number, and keep notes as speech."""
    lines = [line.strip() for line in file.text.split("\n")]
    times = {number: found for number, line in enumerate(lines) if (found := _TIMES.match(line))}
    is_vtt = file.text.lstrip().startswith("WEBVTT")
    cues = []
    for start, end in pairwise([*times, len(lines)]):
        said = lines[start + 1 : end]
        if end < len(lines) and _ends_with_label(said, is_vtt):
            said.pop()
        text = _LINE_BREAK.sub("\n", "\n".join(_before_metadata(said) if is_vtt else said))
        cues.append(
            Cue(
                _seconds(times[start][1]),
                _seconds(times[start][2]),
                _tidy(html.unescape(_STYLING.sub("", text))),
            )
        )
    return cues


def ass_cues(file: InputFile) -> list[Cue]:
    """In order of time, which the file need not keep. A line that is drawn in layers counts once."""
    import pysubs2

    try:
        with warnings.catch_warnings(action="ignore"):  # About styles, which do not matter.
            events = pysubs2.SSAFile.from_string(file.text, format_="ass")
    except (pysubs2.Pysubs2Error, ValueError, TypeError, IndexError) as error:
        raise file.refusal(f"is a damaged ASS subtitle file ({error})") from None
    said = dict.fromkeys((event.start, event.end, event.plaintext) for event in events if event.is_text)
    return [
        Cue(start / 1000, end / 1000, _tidy(text))
        for start, end, text in sorted(said, key=lambda cue: cue[0])
    ]


def sami_cues(file: InputFile) -> list[Cue]:
    """pysubs2 would run the languages of a file together."""
    parser = _SamiParser()
    parser.feed(file.text)
    parser.close()
    cues, ends = [], dict[str, float]()
    for start, track, pieces in reversed(parser.captions):
        cues.append(Cue(start, ends.get(track, start), _tidy("".join(pieces)), track))
        ends[track] = start
    cues.reverse()
    return sorted(cues, key=lambda cue: cue.start)


class _SamiParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.captions: list[tuple[float, str, list[str]]] = []
        self._is_unread = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        # A caption with the id "Source" names the speaker.
        self._is_unread = tag in ("rt", "rp") or attributes.get("id", "").lower() == "source"
        if tag == "sync":
            milliseconds = re.match(r"\d{0,12}", attributes.get("start", ""))
            self.captions.append((int((milliseconds and milliseconds[0]) or 0) / 1000, "", []))
        elif tag == "p" and self.captions:
            self.captions.append((self.captions[-1][0], attributes.get("class", "").upper(), []))
        elif tag == "br" and self.captions:
            self.captions[-1][2].append("\n")

    def handle_endtag(self, tag: str) -> None:
        self._is_unread = False

    def handle_data(self, data: str) -> None:
        if self.captions and not self._is_unread:
            self.captions[-1][2].append(data.replace("\n", " "))


def _seconds(time: str) -> float:
    clock, fraction = [*re.split("[,，.．]", time), "0"][:2]
    parts = reversed(re.findall(r"\d{1,6}", clock)[:3])
    return sum(int(part) * 60**place for place, part in enumerate(parts)) + float(
        "0." + re.sub(r"\D", "", fraction)
    )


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


def _tidy(text: str) -> list[str]:
    lines = (" ".join(line.split()) for line in _DIRECTION_MARKS.sub("", text).split("\n"))
    return [line for line in lines if line]
