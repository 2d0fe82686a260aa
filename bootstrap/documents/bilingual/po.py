"""A gettext catalogue as a bitext."""

import re

import polib

from bootstrap.documents.bilingual.units import UNFINISHED, Unit, Units, in_languages, whole_units
from bootstrap.documents.names import dotted_language, split_extension
from lexicons.files.input_file import InputFile
from simr.bitext import Languages
from simr.languages.identify import excerpt, identify, main_script
from simr.languages.tags import language_named, language_stated

_CHARSET = re.compile(rb"charset=([\w.-]+)")
# polib cuts lines at these too.
_FALSE_LINE_END = re.compile("[\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")


def read_po(asked: Languages | None, file: InputFile) -> Units:
    charset = _CHARSET.search(file.data)
    text = _FALSE_LINE_END.sub(" ", file.decoded(charset[1].decode() if charset else None))
    try:
        # With a line break, polib cannot take the text for the name of a file.
        catalogue = polib.pofile(text + "\n")
    except (OSError, ValueError) as error:
        raise file.refusal(f"is not a valid PO file: {error}") from None
    entries = [entry for entry in catalogue if not entry.obsolete]
    finished = [entry for entry in entries if entry.translated()]
    if not finished:
        raise file.refusal("is a PO file with no finished translation: every entry is untranslated or fuzzy")
    file.note(UNFINISHED, len(entries) - len(finished))
    units = whole_units((unit for entry in finished for unit in _units(entry)), file)
    source, target = (
        language_stated(catalogue.metadata.get(key, "")) for key in ("X-Source-Language", "Language")
    )
    if asked is None:
        stem = split_extension(file.path.name)[0]
        source, target = (
            source or _original_language(units),
            target or language_named(stem) or dotted_language(stem),
        )
    return in_languages(units, (source, target), asked, file)


def _units(entry: polib.POEntry) -> list[Unit]:
    if not entry.msgid_plural:
        return [(entry.msgid, entry.msgstr)]
    forms = [form for _, form in sorted(entry.msgstr_plural.items())]
    # A language with one form uses it for any number. Arabic's six begin with that for none.
    singular = [(entry.msgid, forms[len(forms) == 6])] if len(forms) > 1 else []
    return [*singular, (entry.msgid_plural, forms[-1])]


def _original_language(units: list[Unit]) -> str | None:
    """English, as gettext assumes, unless the text says otherwise. Short messages often say nothing."""
    text = "\n".join(source for source, _ in units)
    return identify(text) or ("en" if main_script(excerpt(text)) == "Latin" else None)
