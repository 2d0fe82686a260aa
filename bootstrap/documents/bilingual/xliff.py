"""XLIFF 1.2 and 2, with the additions of Trados and memoQ, as a bitext."""

import re
from collections.abc import Iterator
from itertools import chain

from bootstrap.documents.bilingual.inline import segment_text
from bootstrap.documents.bilingual.units import UNFINISHED, Unit, Units, in_languages, whole_units
from bootstrap.documents.guess import ASK_FOR_LANGUAGES
from lexicons.files.input_file import InputFile
from lexicons.files.markup import Element, local_name, stated_language
from simr.bitext import Languages, Sides
from simr.languages.tags import fits, language_stated

# The values of `state` in the standard, of Trados's `conf` and of memoQ's `status`.
_UNFINISHED_STATE = re.compile(
    r"new|initial|needs-.*|Draft|Rejected.*|NotStarted|PartiallyEdited|MachineTranslated"
)
_FINISHED_STATE = re.compile(r"translated|signed-off|final")
_SUGGESTION = re.compile(r"fuzzy-match|mt-suggestion|tm-suggestion|rejected-.*")


def read_xliff(root: Element, asked: Languages | None, file: InputFile) -> Units:
    parts = [(_languages(part, root), part) for part in root.iterchildren("{*}file")]
    if asked and any(_fit(languages, asked) for languages, _ in parts):
        file.note(
            "Parts in other languages, left out", sum(not _fit(languages, asked) for languages, _ in parts)
        )
        parts = [(languages, part) for languages, part in parts if _fit(languages, asked)]
    stated = list(dict.fromkeys(languages for languages, _ in parts))
    if len(stated) > 1:
        tags = dict.fromkeys(filter(None, chain(*stated)))
        raise file.refusal(f"holds the languages {', '.join(tags)}; to choose two, {ASK_FOR_LANGUAGES}")
    units = [
        unit
        for _, part in parts
        for each in part.iter("{*}trans-unit", "{*}unit")
        for unit in _segments(each)
    ]
    finished = [unit for unit, is_finished in units if is_finished and unit[1].strip()]
    if units and not finished:
        raise file.refusal(
            "is XLIFF with no finished translation: every unit is untranslated or still to be reviewed"
        )
    file.note(UNFINISHED, len(units) - len(finished))
    return in_languages(whole_units(finished, file), stated[0], asked, file)


def _languages(part: Element, root: Element) -> Sides[str | None]:
    source = part.get("source-language") or root.get("srcLang") or ""
    target = (
        part.get("target-language")
        or root.get("trgLang")
        or next(map(stated_language, part.iter("{*}target")), "")
    )
    return language_stated(source), language_stated(target)


def _fit(stated: Sides[str | None], asked: Languages) -> bool:
    return all(tag is None or any(fits(tag, wanted) for wanted in asked) for tag in stated)


def _segments(unit: Element) -> Iterator[tuple[Unit, bool]]:
    """Each segment that was to be translated, and whether it was."""
    switches = (each.get("translate") for each in (unit, *unit.iterancestors()))
    if next(filter(None, switches), "yes") == "no":
        return
    if local_name(unit) == "unit":
        for segment in unit.iterchildren("{*}segment"):
            yield _texts(segment.find("{*}source"), segment.find("{*}target")), not _is_unfinished(segment)
        return
    target = unit.find("{*}target")
    is_finished = unit.get("approved") == "yes" or not (_is_unfinished(unit) or _is_unfinished(target))
    sources, targets = _marked_segments(unit.find("{*}seg-source")), _marked_segments(target)
    if not (sources and targets):
        yield _texts(unit.find("{*}source"), target), is_finished
        return
    states = {state.get("id"): state for state in unit.iterfind("{*}seg-defs/{*}seg")}
    for name, source in sources.items():
        state = states.get(name.replace("_x0020_", " "))
        yield _texts(source, targets.get(name)), is_finished and not _is_unfinished(state)


def _marked_segments(side: Element | None) -> dict[str, Element]:
    marks = side.iter("{*}mrk") if side is not None else ()
    return {mark.get("mid", ""): mark for mark in marks if mark.get("mtype") == "seg"}


def _texts(source: Element | None, target: Element | None) -> Unit:
    return segment_text(source), segment_text(target)


def _is_unfinished(element: Element | None) -> bool:
    attributes = {
        name.rpartition("}")[2]: value for name, value in (element.items() if element is not None else ())
    }
    state = attributes.get("state") or attributes.get("conf") or attributes.get("status") or ""
    is_suggestion = _SUGGESTION.fullmatch(
        attributes.get("state-qualifier", "")
    ) and not _FINISHED_STATE.fullmatch(state)
    return bool(is_suggestion or _UNFINISHED_STATE.fullmatch(state))
