"""The store's format number, and the steps that bring an older store up to it."""

from collections.abc import Callable

from sqlalchemy import Connection

from db import format_2
from db.schema import metadata

APPLICATION_ID = int.from_bytes(b"SIMR")

# The first step takes format 1 to format 2, and so on. Steps are only ever appended.
MIGRATIONS: list[Callable[[Connection], None]] = [format_2.migrate]


def current_format() -> int:
    return 1 + len(MIGRATIONS)


def stored_format(connection: Connection) -> int:
    """The format of the connected store; 0 for a blank file."""
    return int(connection.exec_driver_sql("PRAGMA user_version").scalar_one())


def upgrade(connection: Connection) -> None:
    """Reach the current format in the caller's transaction, so changes and number commit together."""
    found = stored_format(connection)
    if found == 0:
        metadata.create_all(connection)
        connection.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")
    else:
        for migrate in MIGRATIONS[found - 1 :]:
            migrate(connection)
    connection.exec_driver_sql(f"PRAGMA user_version = {current_format()}")
