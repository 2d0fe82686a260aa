"""What is said in subtitles, once, and with its sentences running on from cue to cue."""

from collections import defaultdict
from itertools import pairwise

from bootstrap.documents.formats.blocks import Document
from bootstrap.documents.formats.subtitles.cues import Cue, ass_cues, sami_cues, srt_cues
from bootstrap.documents.formats.subtitles.sentences import SentenceEnds, run_on
from lexicons.files.input_file import InputFile
from simr.languages.identify import identify
from simr.languages.tags import language_of

_CUE_READERS = {"SRT": srt_cues, "WebVTT": srt_cues, "SAMI": sami_cues, "ASS": ass_cues}
# Captions roll if this share of the cues repeat the one before and add to it.
# In other files a repeat was said twice.
_MIN_ROLLING_SHARE, _MIN_ROLLING_CUES = 0.3, 3


def read_cues(file: InputFile, format: str) -> list[Cue]:
    cues = _CUE_READERS[format](file)
    if not cues and file.text.strip():
        raise file.refusal("has no subtitle cues; if it is plain text, name it .txt")
    return _unrolled([cue for cue in cues if cue.lines])


def subtitle_document(file: InputFile, format: str, *, lines: bool) -> Document:
    return Document(spoken_text(_own_track(read_cues(file, format), file), lines=lines))


def spoken_text(cues: list[Cue], *, lines: bool) -> str:
    """A cue a line if `lines`. Otherwise a line ends only where a sentence may."""
    if lines:
        return "".join(run_on(cue.lines) + "\n" for cue in cues)
    ends = SentenceEnds(cues)
    sentences: list[list[str]] = [[]]
    for cue, ends_sentence in zip(cues, ends.after_cues(), strict=True):
        sentences[-1].append(cue.lines[0])
        for above, line in pairwise(cue.lines):
            if ends.within_cue(above, line):
                sentences.append([])
            sentences[-1].append(line)
        if ends_sentence:
            sentences.append([])
    return "".join(run_on(sentence) + "\n" for sentence in sentences if sentence)


def _own_track(cues: list[Cue], file: InputFile) -> list[Cue]:
    """Of a file with several languages, the one that this side of the bitext is in."""
    tracks = defaultdict(list)
    for cue in cues:
        tracks[cue.track].append(cue)
    if len(tracks) < 2:
        return cues
    shown = {
        name: identify("\n".join(" ".join(cue.lines) for cue in track)) for name, track in tracks.items()
    }
    if len(set(shown.values()) - {None}) < 2:
        return cues
    wanted = [name for name in tracks if shown[name] in set(map(language_of, file.languages))]
    if not wanted:
        raise file.refusal(
            f"has subtitles in several languages ({', '.join(tracks)}); give it alone, or pass --langs"
        )
    file.note("Cues in another language, left out", len(cues) - len(tracks[wanted[0]]))
    return tracks[wanted[0]]


def _unrolled(cues: list[Cue]) -> list[Cue]:
    """Live and automatic captions show each line again as it scrolls up, or as it grows by a word."""
    new_lines = [_new_lines(before.lines, cue.lines) for before, cue in pairwise(cues)]
    repeats = sum(new not in ([], cue.lines) for new, cue in zip(new_lines, cues[1:], strict=True))
    if repeats < max(_MIN_ROLLING_CUES, _MIN_ROLLING_SHARE * len(cues)):
        return cues
    kept = cues[:1]
    for new, cue in zip(new_lines, cues[1:], strict=True):
        if new:
            kept.append(cue._replace(lines=new))
        else:
            kept[-1] = kept[-1]._replace(end=cue.end)
    return kept


def _new_lines(before: list[str], lines: list[str]) -> list[str]:
    for count in range(min(len(before), len(lines)), 0, -1):
        *scrolled, last = before[-count:]
        if scrolled == lines[: count - 1] and f"{lines[count - 1]} ".startswith(f"{last} "):
            return list(filter(None, [lines[count - 1][len(last) + 1 :], *lines[count:]]))
    return lines
