"""The store's one door. Each method opens a transaction and hands it to the module that does the job.

Modules that need numpy or the run lock are imported late, so that looking a word up loads neither.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn, Self

from db import lexicon, lookup, runs, user_pairs
from db.corrections import Corrections
from db.counted_runs import find_counted_runs
from db.database import Database
from db.examples import read_examples
from db.memories import list_stored_documents
from db.records import (
    JSON,
    Article,
    Document,
    Example,
    Knowledge,
    Round,
    Run,
    StoredDocument,
    UnusedFile,
    Verdict,
)
from lexicons.entry import Entry, WordPair
from simr.bitext import Bitext, Languages
from simr.errors import InputError
from simr.folding import fold
from simr.languages.tags import lexicon_languages

if TYPE_CHECKING:
    from db.packing import PackedDocument
    from db.recording import Recording
    from simr.alignment import Alignment
    from simr.arrays import Floats, Ints
    from simr.geometry import BitextMap


class Store:
    """A file of runs and lexicons, for any number of language pairs. Use it in a `with` statement.

    Runs are named by their id, and a run's documents by their index. Wherever `languages` are asked
    for, either direction serves.
    """

    def __init__(self, path: str | PathLike[str], *, create: bool = False) -> None:
        self.path = Path(path)
        self._database = Database(self.path, create=create)
        self.corrections = Corrections(self._database)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._database.close()

    def refuse_as_output(self, path: Path) -> None:
        if path.exists() and path.samefile(self.path):
            raise InputError(path, "this is the store itself; export to another file")

    # The lexicon

    def language_pairs(self) -> list[Languages]:
        """Each pair that has a lexicon, once, in the direction of its oldest run or else the user's.

        Its tags name regions only if all its runs agree on them or, with no run, all the user's pairs.
        """
        with self._database.reading() as connection:
            used = [run.languages for run in runs.list_runs(connection)]
            decided = user_pairs.directions(connection)
        pairs: dict[frozenset[str], Languages] = {}
        for languages in used:
            first = pairs.setdefault(key := frozenset(lexicon_languages(languages)), languages)
            if set(first) != set(languages):
                pairs[key] = lexicon_languages(first)
        for languages in decided:
            pairs.setdefault(frozenset(lexicon_languages(languages)), languages)
        return list(pairs.values())

    def knowledge(
        self, languages: Languages, *, without: Collection[str] = (), learned: bool = True
    ) -> Knowledge:
        """What a run starts from, less the texts with the fingerprints `without`.

        With `learned` false it is only the user's imports and decisions. Entries name no run or round.
        """
        with self._database.reading() as connection:
            return lexicon.read_knowledge(connection, languages, without, learned)

    def lexicon(self, languages: Languages, run: int | None = None, round: int | None = None) -> list[Entry]:
        """The entries of the whole store or of one round, listed or not, best first, less the rejected."""
        if run is None and round is not None:
            raise ValueError("a round needs its run")
        with self._database.reading() as connection:
            if run is None:
                return lexicon.read_lexicon(connection, languages, find_counted_runs(connection, languages))
            return lexicon.read_round_lexicon(connection, languages, run, round)

    def glossaries(self, run: int) -> Iterator[list[Entry]]:
        """The listed entries of each round in turn, less the rejected. Entries name no run or round."""
        with self._database.reading() as connection:
            yield from lexicon.read_glossaries(connection, run)

    def look_up(self, languages: Languages, word: str) -> list[Article]:
        """The words of either language that `word` is or is a form of, or else the longest it begins with."""
        with self._database.reading() as connection:
            return lookup.look_up(connection, languages, word)

    def examples(self, languages: Languages, pairs: Sequence[WordPair], limit: int) -> list[list[Example]]:
        """For each pair, up to `limit` of the examples that the runs chose for it."""
        keys = [(fold(source), fold(target)) for source, target in pairs]
        with self._database.reading() as connection:
            found = read_examples(connection, find_counted_runs(connection, languages), keys, limit)
        return [found[each] for each in keys]

    def near_words(self, languages: Languages, word: str) -> list[str]:
        """A few listed words of either language that are spelled much like `word`, nearest first."""
        with self._database.reading() as connection:
            return lookup.near_words(connection, languages, word)

    # The user's own pairs

    def identify(self, languages: Languages, typed: WordPair) -> WordPair:
        """The pair that a person means by two words, in any case, inflected form or order."""
        with self._database.reading() as connection:
            return lookup.identify_pair(connection, languages, typed)

    def verdict(self, languages: Languages, pair: WordPair) -> Verdict | None:
        keys = fold(pair[0]), fold(pair[1])
        with self._database.reading() as connection:
            found = user_pairs.read_user_pairs(connection, languages, keys[:1]).get(keys)
        return None if found is None or found.standing == "imported" else found.standing

    def decide(self, languages: Languages, pair: WordPair, verdict: Verdict | None) -> None:
        """Accept or reject a pair for good; None takes the decision back."""
        with self._database.writing() as connection:
            user_pairs.set_verdict(connection, languages, [pair], verdict)

    def import_pairs(
        self,
        languages: Languages,
        pairs: Iterable[WordPair],
        *,
        accepted: Iterable[WordPair] = (),
        rejected: Iterable[WordPair] = (),
    ) -> int:
        """Take in a glossary and decisions together. Returns how many `pairs` were not imported before."""
        with self._database.writing() as connection:
            user_pairs.set_verdict(connection, languages, accepted, "accepted")
            user_pairs.set_verdict(connection, languages, rejected, "rejected")
            return user_pairs.import_pairs(connection, languages, pairs)

    def withdraw_pairs(
        self,
        languages: Languages,
        pairs: Iterable[WordPair],
        *,
        accepted: Iterable[WordPair] = (),
        rejected: Iterable[WordPair] = (),
    ) -> int:
        """Undo `import_pairs`. Returns how many of the imports and decisions still stood."""
        with self._database.writing() as connection:
            return (
                user_pairs.withdraw(connection, languages, pairs, "imported")
                + user_pairs.withdraw(connection, languages, accepted, "accepted")
                + user_pairs.withdraw(connection, languages, rejected, "rejected")
            )

    # Runs

    @contextmanager
    def recording(
        self,
        languages: Languages,
        *,
        settings: Mapping[str, JSON],
        key: str,
        documents: Iterable[PackedDocument],
        on_wait: Callable[[], None],
    ) -> Iterator[Recording]:
        """Resume the unfinished run with this `key`, or begin one. Calls `on_wait` if it has to wait."""
        from db.locking import run_lock
        from db.recording import resume_or_begin

        with run_lock(self.path, on_wait):
            yield resume_or_begin(self._database, languages, settings, key, documents)

    def remove_run(self, run: int) -> None:
        """Forget a run and all that it taught. An earlier run of the same text counts again."""
        from db.findings import remove_run
        from db.locking import run_lock
        from db.search_index import discard_index

        def refuse() -> NoReturn:
            raise InputError(self.path, "a run is under way in this store; try again when it has finished")

        self.run(run)  # Refuse an unknown run before touching anything.
        with run_lock(self.path, refuse), self._database.writing() as connection:
            remove_run(connection, runs.find_run(connection, run))
        discard_index(self.path)  # It holds the run's text.

    def runs(self) -> list[Run]:
        """All runs, finished or not, oldest first."""
        with self._database.reading() as connection:
            return runs.list_runs(connection)

    def run(self, run: int) -> Run:
        with self._database.reading() as connection:
            return runs.find_run(connection, run)

    def rounds(self, run: int) -> list[Round]:
        with self._database.reading() as connection:
            return runs.list_rounds(connection, runs.find_run(connection, run).id)

    def round(self, run: int, number: int | None = None) -> Round:
        """One round's figures: by default the chosen round, or the last so far of an unfinished run."""
        with self._database.reading() as connection:
            return runs.find_round(connection, run, number)

    def documents(self, run: int) -> list[Document]:
        with self._database.reading() as connection:
            return runs.list_documents(connection, runs.find_run(connection, run).id)

    def stored_documents(self, languages: Languages, run: int | None = None) -> list[StoredDocument]:
        """The documents that had output: those of one finished run, or else each text of the store once."""
        with self._database.reading() as connection:
            return list_stored_documents(connection, languages, run)

    def unused_files(self, run: int) -> list[UnusedFile]:
        with self._database.reading() as connection:
            return runs.list_unused_files(connection, run)

    def bitext(self, run: int, index: int) -> Bitext:
        with self._database.reading() as connection:
            return runs.read_bitext(connection, run, index)

    def alignment(self, run: int, round: int, index: int) -> Alignment:
        from db.arrays import read_alignment

        with self._database.reading() as connection:
            return read_alignment(connection, run, round, index)

    def maps(self, run: int, index: int) -> Iterator[BitextMap]:
        """One document's map in each round in turn."""
        from db.arrays import read_maps

        with self._database.reading() as connection:
            yield from read_maps(connection, run, index)

    def links(self, run: int, index: int, within: Ints | None = None) -> Ints:
        """The chosen round's word links, as rows of source start and end, then target start and end.

        Given (start, end) spans of the source, in order, only the links that start `within` one.
        """
        from db.arrays import read_links

        with self._database.reading() as connection:
            return read_links(connection, run, index, within)

    def gold_errors(self, run: int, round: int) -> Floats | None:
        """Each gold point's distance from the round's maps, if the run had gold."""
        from db.arrays import read_gold_errors

        with self._database.reading() as connection:
            return read_gold_errors(connection, run, round)
