"""The pairs that the user imported, accepted or rejected. They belong to no run, and outlast all."""

from collections.abc import Collection, Iterable
from typing import Literal, NamedTuple

from sqlalchemy import Connection, bindparam, delete, func, select, tuple_, update
from sqlalchemy.dialects.sqlite import insert

from db.counted_runs import is_mirrored
from db.records import Verdict
from db.schema import user_pairs
from lexicons.entry import WordPair
from simr.bitext import Languages
from simr.errors import SimrError
from simr.folding import fold
from simr.languages.tags import lexicon_languages

Standing = Literal["imported", "accepted", "rejected"]


class UserPair(NamedTuple):
    """A pair as the user spelled it. A verdict outranks an import."""

    source: str
    target: str
    standing: Standing


def read_user_pairs(
    connection: Connection, languages: Languages, source_keys: Collection[str] | None = None
) -> dict[WordPair, UserPair]:
    """All the user's pairs, or those of some source words, by their keys."""
    stored, mirrored = _stored_direction(connection, languages)
    source, target = ("target", "source") if mirrored else ("source", "target")
    column = user_pairs.c
    query = select(
        *column[f"{source}_key", f"{target}_key", source, target], func.coalesce(column.verdict, "imported")
    ).where(column.source_language == stored[0], column.target_language == stored[1])
    if source_keys is not None:
        query = query.where(column[f"{source}_key"].in_(source_keys))
    return {
        (source_key, target_key): UserPair(*pair)
        for source_key, target_key, *pair in connection.execute(query)
    }


def directions(connection: Connection) -> list[Languages]:
    """The language pairs for which the user has any pairs."""
    languages = user_pairs.c.source_language, user_pairs.c.target_language
    first = select(*languages).order_by(*languages).limit(1)
    found: list[Languages] = []
    # From each to the next through the index, which is far quicker than DISTINCT over a large glossary.
    while row := connection.execute(first.where(tuple_(*languages) > found[-1]) if found else first).first():
        found.append((row.source_language, row.target_language))
    return found


def import_pairs(connection: Connection, languages: Languages, pairs: Iterable[WordPair]) -> int:
    """Mark the pairs as imported, and return how many were not so before."""
    imported = select(func.count()).where(user_pairs.c.imported)
    before = connection.execute(imported).scalar_one()
    _set(connection, languages, pairs, imported=True)
    return connection.execute(imported).scalar_one() - before


def set_verdict(
    connection: Connection, languages: Languages, pairs: Iterable[WordPair], verdict: Verdict | None
) -> None:
    _set(connection, languages, pairs, verdict=verdict)
    _drop_unclaimed(connection)


def withdraw(
    connection: Connection, languages: Languages, pairs: Iterable[WordPair], standing: Standing
) -> int:
    """Take that standing from those of the pairs that have it, and return how many did."""
    (stored, mirrored), column = _stored_direction(connection, languages), user_pairs.c
    keys = [
        {"left": _key(source), "right": _key(target)}
        for source, target in (pair[::-1] if mirrored else pair for pair in pairs)
    ]
    change = update(user_pairs).where(
        column.source_language == stored[0],
        column.target_language == stored[1],
        column.source_key == bindparam("left"),
        column.target_key == bindparam("right"),
    )
    if standing == "imported":
        change = change.filter_by(imported=True).values(imported=False)
    else:
        change = change.filter_by(verdict=standing).values(verdict=None)
    withdrawn = connection.execute(change, keys).rowcount if keys else 0
    _drop_unclaimed(connection)
    return withdrawn


def _drop_unclaimed(connection: Connection) -> None:
    connection.execute(delete(user_pairs).filter_by(imported=False, verdict=None))


def _set(connection: Connection, languages: Languages, pairs: Iterable[WordPair], **values: object) -> None:
    stored, mirrored = _direction_to_write(connection, languages)
    shared = {"source_language": stored[0], "target_language": stored[1], "imported": False} | values
    rows = [
        shared | {"source_key": _key(source), "target_key": _key(target), "source": source, "target": target}
        for source, target in (pair[::-1] if mirrored else pair for pair in pairs)
    ]
    if rows:
        connection.execute(
            insert(user_pairs).on_conflict_do_update(user_pairs.primary_key, set_=values), rows
        )


def _key(word: str) -> str:
    if key := fold(word):
        return key
    raise SimrError("a word cannot be blank")


def _stored_direction(connection: Connection, languages: Languages) -> tuple[Languages, bool]:
    """The tags under which the pair's rows are kept, and whether those run the other way."""
    for stored in directions(connection):
        if (mirrored := is_mirrored(stored, languages)) is not None:
            return stored, mirrored
    return languages, False


def _direction_to_write(connection: Connection, languages: Languages) -> tuple[Languages, bool]:
    """Likewise, but the rows lose their regions once words of other regions join them."""
    (source, target), mirrored = _stored_direction(connection, languages)
    shared = lexicon_languages((source, target))
    if {source, target} in (set(languages), set(shared)):
        return (source, target), mirrored
    rows = update(user_pairs).filter_by(source_language=source, target_language=target)
    connection.execute(rows.values(source_language=shared[0], target_language=shared[1]))
    return shared, mirrored
