"""Reading TBX, in the edition of 2008 and in version 3."""

import re
from collections import defaultdict

from lexicons.files.input_file import InputFile
from lexicons.files.markup import Element, local_name, parse_xml, stated_language
from lexicons.files.variants import choose_variants
from lexicons.formats.records import Record, Term, pairings
from simr.bitext import Languages
from simr.languages.tags import language_labelled

_STATUS_FIELD = re.compile(r"status|normativeAuthorization|usage$", re.IGNORECASE)
_FORBIDDING_STATUS = re.compile(
    r"deprecated|superseded|forbidden|not ?recommended|obsolete|do ?not ?use|rejected|prohibited",
    re.IGNORECASE,
)


def tbx_records(file: InputFile, languages: Languages) -> list[Record]:
    """Every pairing of each entry's terms."""
    root = parse_xml(file)
    if local_name(root).lower() not in ("martif", "tbx"):
        advice = "`simr run` learns a lexicon from a TMX or XLIFF"
        raise file.refusal(f"is XML of the kind <{local_name(root)}>, not a TBX termbase; {advice}")
    entries = [
        (entry.sourceline, _terms(entry, languages)) for entry in root.iter("{*}termEntry", "{*}conceptEntry")
    ]
    variants = choose_variants(languages, (terms for _, terms in entries), file.path)
    if entries and not all(variants):
        present = ", ".join(sorted({tag for _, terms in entries for tag in terms}))
        raise file.refusal(f"has no terms in {languages[variants.index([])]}; its languages are {present}")
    return [
        record
        for line, terms in entries
        for record in pairings(
            line, *([term for tag in tags for term in terms.get(tag, ())] for tags in variants)
        )
    ]


def _terms(entry: Element, languages: Languages) -> dict[str, list[Term]]:
    terms: dict[str, list[Term]] = defaultdict(list)
    for section in entry.iter("{*}langSet", "{*}langSec"):
        label = stated_language(section)
        terms[language_labelled(label, languages) or label] += (
            Term("".join(term.itertext()), _is_forbidden(term)) for term in section.iter("{*}term")
        )
    return terms


def _is_forbidden(term: Element) -> bool:
    group = next(term.iterancestors("{*}tig", "{*}ntig", "{*}termSec"), term)
    statuses = (
        note.text or "" for note in group.iter() if _STATUS_FIELD.search(note.get("type") or local_name(note))
    )
    return any(map(_FORBIDDING_STATUS.search, statuses))
