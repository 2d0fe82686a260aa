"""The step from format 1 to format 2. Its SQL is written out, since `db/schema.py` will change again."""

from sqlalchemy import Connection

_STATEMENTS = (
    "ALTER TABLE documents ADD COLUMN doubtful BOOLEAN NOT NULL DEFAULT 0",
    "ALTER TABLE findings ADD COLUMN kind TEXT NOT NULL DEFAULT 'word'",
    "ALTER TABLE findings ADD COLUMN is_best BOOLEAN NOT NULL DEFAULT 0",
    "UPDATE findings SET kind = 'term' WHERE instr(source, ' ') OR instr(target, ' ')",
    """CREATE TABLE marks (
        run INTEGER NOT NULL,
        document INTEGER NOT NULL,
        content BLOB NOT NULL,
        PRIMARY KEY (run, document),
        FOREIGN KEY (run, document) REFERENCES documents (run, position) ON DELETE CASCADE
    )""",
    """CREATE TABLE unused_files (
        run INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
        place INTEGER NOT NULL,
        name TEXT NOT NULL,
        status TEXT NOT NULL,
        note TEXT NOT NULL,
        PRIMARY KEY (run, place)
    )""",
    """CREATE TABLE edits (
        id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
        fingerprint TEXT NOT NULL,
        action TEXT NOT NULL,
        run INTEGER REFERENCES runs (id) ON DELETE CASCADE
    )""",
    "CREATE INDEX ix_edits_fingerprint ON edits (fingerprint)",
    """CREATE TABLE corrections (
        edit INTEGER NOT NULL REFERENCES edits (id) ON DELETE CASCADE,
        place INTEGER NOT NULL,
        first_start INTEGER NOT NULL,
        first_end INTEGER NOT NULL,
        second_start INTEGER NOT NULL,
        second_end INTEGER NOT NULL,
        standing TEXT NOT NULL,
        first_wording TEXT,
        second_wording TEXT,
        confidence FLOAT NOT NULL,
        moved BOOLEAN NOT NULL,
        PRIMARY KEY (edit, place)
    ) WITHOUT ROWID""",
)


def migrate(connection: Connection) -> None:
    for statement in _STATEMENTS:
        connection.exec_driver_sql(statement)
