"""What a run learned of its languages, as a profile that a person can correct and use again."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bootstrap.inputs.reading import Inputs
from bootstrap.loop.morphology.names import with_romanisation
from bootstrap.loop.steps.tokenising import Prepared
from lexicons.entry import Entry
from simr.axes.vocabulary import Vocabulary
from simr.folding import fold
from simr.languages.language import Language

# A rarer word may be linked to a function word only for want of a better partner.
MIN_STOP_WORD_USES = 15


def save_learned_profile(path: Path, inputs: Inputs, prepared: Prepared, lexicon: Sequence[Entry]) -> None:
    """Write the run's own profile, if it had one, with what it learned. `lexicon` comes best first."""
    additions = {name: _side(prepared, side, lexicon) for side, name in enumerate(("source", "target"))}
    if romanisation := with_romanisation(prepared.profile.cognates, lexicon).romanisation:
        additions["cognates"] = {"romanisation": dict(sorted(romanisation.items()))}
    seeds = [seed.path for seed in inputs.seeds if seed.path]
    inputs.profile_file.amended(additions).save(path, inputs.languages, seeds)


def _side(prepared: Prepared, side: int, lexicon: Sequence[Entry]) -> dict[str, Any]:
    language = prepared.profile.languages[side]
    table: dict[str, Any] = {
        "stop_words": [] if language.stop_words else _function_words(lexicon, side),
        "abbreviations": sorted(prepared.abbreviations[side] - language.abbreviations),
    }
    if language.learns_forms and language.forms:
        prefixes, suffixes = map(list, language.likely_affixes)
        forms = _forms_by_word(language, prepared.vocabularies[side])
        table |= {"learn": True, "prefixes": prefixes, "suffixes": suffixes, "forms": forms}
    return {key: value for key, value in table.items() if value}


def _function_words(lexicon: Sequence[Entry], side: int) -> list[str]:
    """The common words whose main translation makes a function entry, commonest first."""
    main: dict[str, Entry] = {}
    for entry in sorted(lexicon, key=lambda entry: -entry.links):
        main.setdefault(fold(entry[:2][side]), entry)
    uses = {
        word: (entry.source_count, entry.target_count)[side]
        for word, entry in main.items()
        if entry.kind == "function" and " " not in word
    }
    return sorted((word for word in uses if uses[word] >= MIN_STOP_WORD_USES), key=lambda word: -uses[word])


def _forms_by_word(language: Language, vocabulary: Vocabulary) -> dict[str, list[str]]:
    """The commonest words first, since a mistake there matters most."""
    # Of two spellings of one headword, the one with a capital is a person's.
    spelled = {fold(word): word for word in sorted(language.forms.values(), reverse=True)}
    uses = {key: vocabulary.uses[vocabulary.terms[key]] for key in spelled if key in vocabulary.terms}
    forms: dict[str, list[str]] = {
        key: [] for key in sorted(spelled, key=lambda key: (-uses.get(key, 0), key))
    }
    for form, word in sorted(language.forms.items()):
        if form not in spelled:
            forms[fold(word)].append(form)
    return {spelled[key]: listed for key, listed in forms.items()}
