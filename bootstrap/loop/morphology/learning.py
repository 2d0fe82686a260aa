"""The profile by which the texts are read: what was given, what the store has, and what a dry run shows."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from bootstrap.loop.morphology.forms import learn_forms, needs_learning
from bootstrap.loop.morphology.names import with_romanisation
from bootstrap.loop.morphology.windows import dry_run, translated_terms, word_windows
from bootstrap.loop.round import Loop
from bootstrap.progress import Progress
from lexicons.entry import Entry
from lexicons.selection import entries_of
from simr.bitext import Sides
from simr.folding import fold
from simr.languages.language import Language
from simr.profile import Profile

# With fewer, no association stands out from chance.
MIN_WINDOWS = 30


def with_stored_forms(profile: Profile, forms: Sides[Mapping[str, str]]) -> Profile:
    """A word keeps the headword that earlier runs learned for it, unless the profile says otherwise."""

    def informed(language: Language, stored: Mapping[str, str]) -> Language:
        if not language.learns_forms:
            return language
        headwords = set(stored.values())
        kept = {
            form: language.forms.get(word, word) for form, word in stored.items() if form not in headwords
        }
        return replace(language, forms=kept | dict(language.forms))

    source, target = map(informed, profile.languages, forms)
    return replace(profile, source=source, target=target)


def learn_profile(loop: Loop, entries: Sequence[Entry], given: Profile, progress: Progress) -> Profile | None:
    """The loop's profile with what a dry run adds to it, or None if there is nothing to learn."""
    prepared = loop.prepared
    sides = [side for side in range(2) if needs_learning(prepared, side)]
    if not sides:
        return None
    progress.working("Learning word forms")
    played = dry_run(loop)
    windows = word_windows(loop, played)
    if windows[0].shape[0] < MIN_WINDOWS:
        return None
    languages = list(prepared.profile.languages)
    for side in sides:
        fixed = set(map(fold, given.languages[side].forms.values()))
        languages[side] = learn_forms(
            prepared, side, windows, translated_terms(loop, played, side), entries, fixed
        )
    found = entries_of(played.state.learned, loop.priors, *prepared.terms)
    cognates = with_romanisation(prepared.profile.cognates, found)
    learned = replace(prepared.profile, source=languages[0], target=languages[1], cognates=cognates)
    return None if learned == prepared.profile else learned
