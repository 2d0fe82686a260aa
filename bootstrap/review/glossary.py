"""The glossary as a person goes through it: its entries, the rejected too, with what was decided."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from db import Store
from db.records import Verdict
from lexicons.entry import Entry, WordPair
from simr.bitext import Languages
from simr.folding import fold

Decision = tuple[WordPair, Verdict | None]


class Item(NamedTuple):
    words: WordPair
    links: int = 0
    status: Literal["undecided", "imported", "accepted", "rejected"] = "undecided"


class Glossary:
    def __init__(self, store: Store, languages: Languages) -> None:
        self._store, self._languages = store, languages

    def items(self, word: str, status: str) -> list[Item]:
        """Best first, and the user's own new pairs before all. A `word` may be inflected, or part of one."""
        own = self._store.knowledge(self._languages, learned=False)
        decided = {
            _keys(entry): Item(entry[:2], status="accepted" if entry.origin == "accepted" else "imported")
            for entry in own.entries
        }
        decided |= {_keys(pair): Item(pair, status="rejected") for pair in own.rejected}
        items = {keys: item for keys, item in decided.items() if keys not in self._listed}
        for keys, entry in self._listed.items():
            if entry.links or keys in decided:
                items[keys] = decided.get(keys, Item(entry[:2]))._replace(links=entry.links)
        if status:
            items = {keys: item for keys, item in items.items() if item.status == status}
        if not (key := fold(word)):
            return list(items.values())
        headwords = {key, *(fold(article.word) for article in self._store.look_up(self._languages, word))}
        exact = {keys: item for keys, item in items.items() if not headwords.isdisjoint(keys)}
        return [*(exact | {keys: item for keys, item in items.items() if key in "\n".join(keys)}).values()]

    def headwords(self, selected: WordPair) -> WordPair:
        """Words as they stand in a text, as the glossary would spell them."""

        def headword(word: str, languages: Languages) -> str:
            articles = self._store.look_up(self._languages, word) if word.strip() else []
            whole = (each.word for each in articles if each.languages == languages and each.match != "prefix")
            return next(whole, word)

        source, target = self._languages
        return headword(selected[0], (source, target)), headword(selected[1], (target, source))

    def decide(self, decisions: Sequence[Decision]) -> list[Decision]:
        """Take the decisions in turn, and return those that would undo them."""
        undoing = [(pair, self._store.verdict(self._languages, pair)) for pair, _ in reversed(decisions)]
        final = {_keys(pair): (pair, verdict) for pair, verdict in decisions}.values()
        # The store keeps a pair's first spelling, so one that is only spelled anew must be cleared first.
        is_respelled = len(final) < len(decisions)
        for pair, verdict in final:
            if verdict is None or is_respelled:
                self._store.decide(self._languages, pair, None)
        self._store.import_pairs(
            self._languages,
            [],
            accepted=[pair for pair, verdict in final if verdict == "accepted"],
            rejected=[pair for pair, verdict in final if verdict == "rejected"],
        )
        # The store lists no rejected entry, so one that comes back may never have been read.
        if any(verdict == "rejected" and _keys(pair) not in self._listed for pair, verdict in undoing):
            self.read_again()
        return undoing

    def read_again(self) -> None:
        vars(self).pop("_listed", None)

    @cached_property
    def _listed(self) -> dict[WordPair, Entry]:
        """Read once, since that is slow, and so that an entry keeps its place when it is decided on."""
        return {_keys(entry): entry for entry in self._store.lexicon(self._languages) if entry.in_glossary}


def _keys(pair: Entry | WordPair) -> WordPair:
    return fold(pair[0]), fold(pair[1])
