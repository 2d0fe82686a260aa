"""A translation memory as a bitext."""

from bootstrap.documents.bilingual.inline import segment_text
from bootstrap.documents.bilingual.units import Units, whole_units
from bootstrap.documents.guess import ASK_FOR_LANGUAGES
from lexicons.files.input_file import InputFile
from lexicons.files.markup import Element, stated_language
from lexicons.files.variants import as_found, choose_variants, sole_pair
from simr.bitext import Languages
from simr.languages.tags import fits, language_stated


def read_tmx(root: Element, languages: Languages | None, file: InputFile) -> Units:
    units = [_segments(unit) for unit in root.iter("{*}tu")]
    present = list(dict.fromkeys(language for unit in units for language in unit))
    if len(present) < 2:
        raise file.refusal("is empty: no unit has text in two languages")
    if languages is None and (languages := sole_pair(units)):
        stated = next((language_stated(header.get("srclang", "")) for header in root.iter("{*}header")), None)
        if (
            stated
            and fits(stated, languages[1])
            and (stated == languages[1] or not fits(stated, languages[0]))
        ):
            languages = languages[1], languages[0]
    sources, targets = choose_variants(languages, units, file.path) if languages else ([], [])
    if not (languages and sources and targets):
        raise file.refusal(f"holds the languages {', '.join(present)}; to choose two, {ASK_FOR_LANGUAGES}")
    pairs = whole_units(((_first(unit, sources), _first(unit, targets)) for unit in units), file)
    return Units(pairs, (as_found(languages[0], sources), as_found(languages[1], targets)))


def _first(unit: dict[str, str], tags: list[str]) -> str:
    return next((unit[tag] for tag in tags if tag in unit), "")


def _segments(unit: Element) -> dict[str, str]:
    segments: dict[str, str] = {}
    for variant in unit.iterchildren("{*}tuv"):
        if language := language_stated(stated_language(variant)):
            segments.setdefault(language, segment_text(variant.find("{*}seg")))
    return segments
