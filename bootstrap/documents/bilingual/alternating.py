"""A text whose lines, paragraphs or cues are in two languages by turns."""

import math
from collections import Counter
from itertools import groupby, pairwise

import regex

from bootstrap.documents.bilingual.units import Unit, Units, in_languages, whole_units
from bootstrap.documents.formats.subtitles import spoken_text
from bootstrap.documents.formats.subtitles.cues import Cue
from bootstrap.documents.formats.subtitles.sentences import SentenceEnds, run_on
from lexicons.files.input_file import InputFile
from simr.bitext import Languages, Sides
from simr.languages.identify import identify

# Letters that one language of a pair may have to itself.
_TELLING_LETTERS = [
    regex.compile(letters, regex.V1)
    for letters in (
        r"[\p{L}--\p{Latin}]",
        r"\p{Hangul}",
        r"[\p{Hiragana}\p{Katakana}]",
        r"\p{Cyrillic}",
        r"\p{Arabic}",
    )
]
_LETTER = regex.compile(r"\p{L}")
# A line is in that language if this share of its letters are such, since names and code are Latin in any.
_MIN_TELLING_SHARE = 0.1
# Each language must have this share of the lines, or the file is one text that quotes another.
_MIN_SIDE_SHARE = 0.25
_MIN_TURNS = 2
_SORTING_ROUNDS = 4
# A line whose spelling says less than this keeps its turn.
_MIN_LOG_ODDS = 5.0


def read_alternating(paragraphs: list[list[str]], asked: Languages | None, file: InputFile) -> Units:
    """`paragraphs` are lists of lines. Where the turns are even, each is paired with the next."""
    lines = [line for paragraph in paragraphs for line in paragraph]
    sides = _sides(paragraphs, asked, file)
    owners = [number for number, paragraph in enumerate(paragraphs) for _ in paragraph]
    turns = [list(turn) for _, turn in groupby(range(len(lines)), sides.__getitem__)]
    if len(turns) % 2 == 0 and all(owners[turn[0]] == owners[turn[-1]] for turn in turns):
        texts = [run_on([lines[number] for number in turn]) for turn in turns]
        return in_languages(
            whole_units(zip(texts[::2], texts[1::2], strict=True), file), (None, None), asked, file
        )
    parts: Sides[list[str]] = [], []
    for (_, side), part in groupby(range(len(lines)), lambda number: (owners[number], sides[number])):
        parts[side].append("".join(lines[number] + "\n" for number in part))
    first, second = map("\n".join, parts)
    return in_languages([(first, second)], (None, None), asked, file)._replace(is_paired=False)


def read_dual_subtitles(cues: list[Cue], asked: Languages | None, file: InputFile, *, lines: bool) -> Units:
    """Cues that show both languages at once are units, joined where both sides' sentences run on."""
    sides = iter(_sides([cue.lines for cue in cues], asked, file))
    tracks: tuple[list[Cue], list[Cue]] = [], []
    for _, group in groupby(cues, lambda cue: cue.start):
        shown = list(group)
        said = [(line, next(sides)) for cue in shown for line in cue.lines]
        for side, track in enumerate(tracks):
            if own := [line for line, line_side in said if line_side == side]:
                track.append(shown[0]._replace(lines=own))
    if [cue.start for cue in tracks[0]] != [cue.start for cue in tracks[1]]:
        first, second = (spoken_text(track, lines=lines) for track in tracks)
        return in_languages([(first, second)], (None, None), asked, file)._replace(is_paired=False)
    ends = zip(*(SentenceEnds(track).after_cues() for track in tracks), strict=True)
    cuts = [0, *(place for place, end in enumerate(ends, 1) if lines or any(end))]
    units: list[Unit] = [
        (_said(tracks[0][start:end]), _said(tracks[1][start:end])) for start, end in pairwise(cuts)
    ]
    return in_languages(whole_units(units, file), (None, None), asked, file)


def _said(cues: list[Cue]) -> str:
    return run_on([line for cue in cues for line in cue.lines])


def _sides(paragraphs: list[list[str]], asked: Languages | None, file: InputFile) -> list[bool]:
    """For each line, whether it is in the other language than the first line."""
    lines = [line for paragraph in paragraphs for line in paragraph]
    by_paragraph = [number % 2 == 1 for number, paragraph in enumerate(paragraphs) for _ in paragraph]
    by_line = [number % 2 == 1 for number in range(len(lines))]
    for letters in _TELLING_LETTERS:
        if _are_balanced(sides := _by_script(lines, letters)):
            return [side != sides[0] for side in sides]
    for seed in (by_line, by_paragraph):
        sides = _by_spelling(lines, seed)
        if _are_balanced(sides) and _are_two_languages(lines, sides, seed if asked else None):
            return [side != sides[0] for side in sides]
    raise file.refusal(
        "does not seem to hold two languages, in a table or by turns; give its translation as a second file"
    )


def _by_script(lines: list[str], telling: regex.Pattern[str]) -> list[bool]:
    """A line without letters goes with the one before."""
    sides: list[bool] = []
    for line in lines:
        letters = len(_LETTER.findall(line))
        is_other = len(telling.findall(line)) > _MIN_TELLING_SHARE * letters
        sides.append(is_other if letters or not sides else sides[-1])
    return sides


def _by_spelling(lines: list[str], sides: list[bool]) -> list[bool]:
    """Sort the lines again and again, each by the letter trigrams of all the others."""
    trigrams = [
        Counter(f" {line.lower()} "[start : start + 3] for start in range(len(line))) for line in lines
    ]
    for _ in range(_SORTING_ROUNDS):
        counts = Counter[str](), Counter[str]()
        for own, side in zip(trigrams, sides, strict=True):
            counts[side].update(own)
        sides = [_likelier_side(own, side, counts) for own, side in zip(trigrams, sides, strict=True)]
    return sides


def _likelier_side(own: Counter[str], side: bool, counts: Sides[Counter[str]]) -> bool:
    """The line's own trigrams, which are among the `counts` of its `side`, do not vote."""
    odds = sum(
        math.log((counts[1][trigram] - count * side + 1) / (counts[0][trigram] - count * (not side) + 1))
        for trigram, count in own.items()
    )
    return side if abs(odds) < _MIN_LOG_ODDS else odds > 0


def _are_balanced(sides: list[bool]) -> bool:
    turns = sum(side != following for side, following in pairwise(sides))
    return turns >= _MIN_TURNS and _MIN_SIDE_SHARE <= sum(sides) / len(sides) <= 1 - _MIN_SIDE_SHARE


def _are_two_languages(lines: list[str], sides: list[bool], seed: list[bool] | None) -> bool:
    """Languages that cannot be identified are taken on trust, if they were named and keep their turns."""
    shown = [
        identify("\n".join(line for line, own in zip(lines, sides, strict=True) if own == side))
        for side in (0, 1)
    ]
    if any(shown):
        return shown[0] != shown[1] and (all(shown) or seed is not None)
    return sides == seed
