"""Entries that are one, though runs or the user spelled them with different forms of their words.

Two words are variants if some spelling belongs to both. That alone may be an accident, so two entries
are one only if both of their words are the same or variants. Nothing stored is changed.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import product

from sqlalchemy import Connection, select

from db.counted_runs import CountedRun
from db.schema import forms
from db.user_pairs import UserPair
from lexicons.entry import Entry, WordPair

# For more words than this, one pass over all forms is quicker than asking for each.
_FEW_WORDS = 200

Spellings = Mapping[str, set[str]]
"""The words that each inflected form belongs to."""


def variants_of(
    connection: Connection, counted_runs: Sequence[CountedRun], words: Collection[str]
) -> set[str]:
    """Those source words, and all that may be their variants."""
    spellings = _read_spellings(connection, counted_runs, 0, words)
    near = set(words)
    return near.union(*({form, *owners} for form, owners in spellings.items() if near & {form, *owners}))


def join_variants(
    connection: Connection,
    counted_runs: Sequence[CountedRun],
    found: Sequence[dict[WordPair, Entry]],
    user: Mapping[WordPair, UserPair],
) -> list[dict[WordPair, Entry]]:
    """Each run's entries, with those that are one under the same keys: the user's, if the user has a say."""
    strongest: dict[WordPair, Entry] = {}
    for entries in found:
        for keys, entry in entries.items():
            if keys not in strongest or entry.links > strongest[keys].links:
                strongest[keys] = entry
    pairs = strongest.keys() | user.keys()
    spellings = [
        _read_spellings(connection, counted_runs, side, {keys[side] for keys in pairs}) for side in (0, 1)
    ]

    def precedence(keys: WordPair) -> tuple[object, ...]:
        is_decided, is_rejected = keys in user, keys in user and user[keys].standing == "rejected"
        inflected = sum(word in side for word, side in zip(keys, spellings, strict=True))
        links = strongest[keys].links if keys in strongest else 0
        return not is_decided, is_rejected, inflected, -links, sorted(keys)

    heads: dict[WordPair, tuple[WordPair, WordPair]] = {}
    for group in _groups(pairs, spellings):
        head = min(group, key=precedence)
        model = user.get(head) or strongest[head]
        spelled = model.source, model.target
        heads |= {keys: (head, spelled) for keys in group if keys == head or keys not in user}
    return [_joined(entries, heads) if heads else entries for entries in found]


def _read_spellings(
    connection: Connection, counted_runs: Sequence[CountedRun], side: int, words: Collection[str]
) -> Spellings:
    """At least those words and all their forms."""
    queries = [
        select(forms.c.form_key, forms.c.word_key).filter_by(run=counted.id, side=side ^ counted.mirrored)
        for counted in counted_runs
        if counted.documents
    ]
    if len(words) <= _FEW_WORDS:
        own = (connection.scalars(query.where(forms.c.word_key.in_(words))) for query in queries)
        wanted = set(words).union(*own)
        queries = [query.where(forms.c.form_key.in_(wanted)) for query in queries]
    spellings = defaultdict(set)
    for query in queries:
        for form, word in connection.execute(query).all():
            spellings[form].add(word)
    return spellings


def _groups(pairs: set[WordPair], spellings: Sequence[Spellings]) -> Iterator[list[WordPair]]:
    """The sets of two or more pairs that are one."""
    variants: list[dict[str, set[str]]] = [{}, {}]
    for side in (0, 1):
        present = {keys[side] for keys in pairs}
        for form, owners in spellings[side].items():
            if len(alike := present & {form, *owners}) > 1:
                for word in alike:
                    variants[side].setdefault(word, set()).update(alike)
    waiting = {keys for keys in pairs if keys[0] in variants[0] or keys[1] in variants[1]}
    while waiting:
        group = [waiting.pop()]
        for source, target in group:
            fellows = waiting.intersection(
                product(variants[0].get(source, [source]), variants[1].get(target, [target]))
            )
            waiting -= fellows
            group += fellows
        if len(group) > 1:
            yield group


def _joined(
    entries: dict[WordPair, Entry], heads: Mapping[WordPair, tuple[WordPair, WordPair]]
) -> dict[WordPair, Entry]:
    """One run's entries under their heads' keys and spellings. A word that several share counts once."""
    joined = {keys: entry for keys, entry in entries.items() if keys not in heads}
    members: dict[WordPair, dict[WordPair, Entry]] = defaultdict(dict)
    for keys in sorted(entries.keys() & heads.keys()):
        members[heads[keys][0]][keys] = entries[keys]
    for head, group in members.items():
        source, target = heads[head][1]
        joined[head] = max(group.values(), key=lambda entry: entry.links)._replace(
            source=source,
            target=target,
            links=sum(entry.links for entry in group.values()),
            source_count=sum({word: entry.source_count for (word, _), entry in group.items()}.values()),
            target_count=sum({word: entry.target_count for (_, word), entry in group.items()}.values()),
        )
    return joined
