"""The lexicon as it stands: every counted run's findings added up, under the user's imports and decisions."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache

from sqlalchemy import Connection, select

from db.counted_runs import CountedRun, find_counted_runs, is_mirrored
from db.forms import read_forms
from db.records import Knowledge
from db.runs import find_round, find_run, list_rounds
from db.schema import findings
from db.snapshots import read_snapshot, read_strong_terms, trace_entries
from db.user_pairs import UserPair, read_user_pairs
from db.variants import join_variants, variants_of
from lexicons.entry import Entry, Origin, WordPair, kind_by_spelling
from simr.bitext import Languages
from simr.errors import SimrError
from simr.folding import fold
from simr.languages.tags import pair_name

Entries = dict[WordPair, Entry]
"""Entries by the keys of their two words."""


def read_knowledge(
    connection: Connection, languages: Languages, without: Collection[str], learned: bool
) -> Knowledge:
    counted_runs = find_counted_runs(connection, languages) if learned else []
    user, left_out = read_user_pairs(connection, languages), frozenset(without)
    entries = _overlay(_sum_findings(connection, counted_runs, user, without=left_out), user)
    rejected = sorted(
        (source, target) for source, target, standing in user.values() if standing == "rejected"
    )
    teaching = [counted for counted in counted_runs if not left_out.issuperset(counted.documents.values())]
    forms = read_forms(connection, teaching, 0), read_forms(connection, teaching, 1)
    return Knowledge(_best_first(entries.values()), rejected, forms)


def read_lexicon(
    connection: Connection,
    languages: Languages,
    counted_runs: Sequence[CountedRun],
    source_keys: Collection[str] | None = None,
) -> list[Entry]:
    """The whole store's entries, or those of some source words."""
    near = None if source_keys is None else variants_of(connection, counted_runs, source_keys)
    user = read_user_pairs(connection, languages, near)
    entries = _sum_findings(connection, counted_runs, user, source_keys=near)
    _note_first_found(connection, entries, counted_runs, source_keys)
    return _best_first(
        entry
        for (key, _), entry in _overlay(entries, user).items()
        if source_keys is None or key in source_keys
    )


def read_round_lexicon(
    connection: Connection, languages: Languages, run: int, round: int | None
) -> list[Entry]:
    """One round's entries with their own counts, under the user's decisions of today."""
    record = find_run(connection, run)
    stored = record.languages
    if (mirrored := is_mirrored(stored, languages)) is None:
        raise SimrError(f"run {run} is {pair_name(stored)}, not {pair_name(languages)}")
    number = find_round(connection, run, round).number
    snapshot = read_snapshot(connection, run, number)
    if number == record.chosen:  # Its findings were traced when the run finished.
        traced = select(*findings.c["source_key", "target_key", "first_round"]).filter_by(run=run)
        rows = connection.execute(traced.order_by(findings.c.place)).all()
        first_rounds = {(source_key, target_key): first for source_key, target_key, first in rows}
    else:
        first_rounds = trace_entries(connection, run, number, snapshot)
    entries = {
        # The user may since have taken back what the round knew as accepted.
        keys: entry._replace(origin="seed" if entry.origin == "seed" else "learned", run=run, round=first)
        for entry, (keys, first) in zip(snapshot, first_rounds.items(), strict=True)
    }
    older = [counted for counted in find_counted_runs(connection, stored) if counted.id < run]
    _note_first_found(connection, entries, older, None)
    user = {keys: pair for keys, pair in read_user_pairs(connection, stored).items() if keys in entries}
    ranked = sorted(_overlay(entries, user).values(), key=lambda entry: -entry.score)
    return list(map(_mirrored, ranked)) if mirrored else ranked


def read_glossaries(connection: Connection, run: int) -> Iterator[list[Entry]]:
    """Each round's listed entries under the user's decisions of today, untraced and so much quicker."""
    user = read_user_pairs(connection, find_run(connection, run).languages)
    key_of = cache(fold)
    # Only the user can have a weak entry listed.
    read = read_snapshot if user else read_strong_terms
    for figures in list_rounds(connection, run):
        entries = [
            entry if entry.origin in ("seed", "learned") else entry._replace(origin="learned")
            for entry in read(connection, run, figures.number)
        ]
        if user:
            keyed = {(key_of(entry.source), key_of(entry.target)): entry for entry in entries}
            decided = _overlay(keyed, {keys: user[keys] for keys in keyed if keys in user})
            entries = [entry for entry in decided.values() if entry.listed]
        yield entries


def _sum_findings(
    connection: Connection,
    counted_runs: Sequence[CountedRun],
    user: Mapping[WordPair, UserPair],
    *,
    without: frozenset[str] = frozenset(),
    source_keys: Collection[str] | None = None,
) -> Entries:
    """The pairs that have links. Each is spelled and classed as by the run that linked it most."""
    entries: Entries = {}
    strongest: Entries = {}
    found = [dict(_findings(connection, counted, without, source_keys)) for counted in counted_runs]
    for of_run in join_variants(connection, counted_runs, found, user):
        for keys, entry in of_run.items():
            known = entries.get(keys)
            if known is None:
                entries[keys] = entry
                continue
            strongest[keys] = max(strongest.get(keys, known), entry, key=_strength)
            entries[keys] = strongest[keys]._replace(
                links=known.links + entry.links,
                source_count=known.source_count + entry.source_count,
                target_count=known.target_count + entry.target_count,
            )
    return {keys: entry for keys, entry in entries.items() if entry.links}


def _strength(entry: Entry) -> tuple[object, ...]:
    """Ties break alike in both directions, and in whatever order the runs were made."""
    return (
        entry.links,
        entry.is_term,
        entry.origin,
        entry.kind,
        entry.is_best,
        sorted((entry.source, entry.target)),
    )


def _findings(
    connection: Connection, counted: CountedRun, without: frozenset[str], source_keys: Collection[str] | None
) -> Iterable[tuple[WordPair, Entry]]:
    kept = [index for index, fingerprint in counted.documents.items() if fingerprint not in without]
    if not kept:
        return
    source, target = counted.sides("source", "target")
    keys = findings.c[f"{source}_key", f"{target}_key"]
    counts = findings.c["links", f"{source}_count", f"{target}_count"]
    query = select(
        *keys, *findings.c[source, target, "from_seed", "is_term", "kind", "is_best", "place"], *counts
    )
    query = query.filter_by(run=counted.id)
    if source_keys is not None:
        query = query.where(findings.c[f"{source}_key"].in_(source_keys))

    totals = None
    if len(kept) < len(counted.documents):
        from db.arrays import count_findings, sum_counts

        links, *uses = sum_counts(
            connection, counted.id, kept, count_findings(connection, counted.id)
        ).T.tolist()
        totals = list(zip(links, *counted.sides(*uses), strict=True))
    for row in connection.execute(query).all():
        source_key, target_key, source, target, from_seed, is_term, kind, is_best, place, *stored = row
        links, in_source, in_target = totals[place] if totals else stored
        origin: Origin = "seed" if from_seed else "learned"
        entry = Entry(
            source, target, links, in_source, in_target, origin, is_term, kind=kind, is_best=is_best
        )
        yield (source_key, target_key), entry


def _note_first_found(
    connection: Connection,
    entries: Entries,
    counted_runs: Sequence[CountedRun],
    source_keys: Collection[str] | None,
) -> None:
    """Give each entry the oldest run that had it, even if later runs have replaced its evidence."""
    waiting = set(entries)
    for counted in counted_runs:
        if not waiting:
            break
        source, target = counted.sides(findings.c.source_key, findings.c.target_key)
        query = select(source, target, findings.c.first_round).filter_by(run=counted.id)
        if source_keys is not None:
            query = query.where(source.in_(source_keys))
        for source_key, target_key, first_round in connection.execute(query).all():
            if (keys := (source_key, target_key)) in waiting:
                waiting.remove(keys)
                entries[keys] = entries[keys]._replace(run=counted.id, round=first_round)


def _overlay(entries: Entries, user: Mapping[WordPair, UserPair]) -> Entries:
    for keys, (source, target, standing) in user.items():
        if standing == "rejected":
            entries.pop(keys, None)
            continue
        entry = entries.get(keys) or Entry(source, target)
        # What the user vouches for belongs in the glossary, even a function word.
        kind = entry.kind if entry.kind in ("term", "name") else kind_by_spelling(source, target)
        entries[keys] = entry._replace(source=source, target=target, origin=standing, is_term=True, kind=kind)
    return entries


def _best_first(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: (-entry.score, entry.source, entry.target))


def _mirrored(entry: Entry) -> Entry:
    return entry._replace(
        source=entry.target,
        target=entry.source,
        source_count=entry.target_count,
        target_count=entry.source_count,
    )
