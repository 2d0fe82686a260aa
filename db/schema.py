"""The tables of the current format. Any change here needs a step in `db/migrations.py`.

A `key` of a word is its folded spelling, which with its language identifies it. Everything that a
run stores is in the run's own direction and goes when the run goes. docs/store.md describes the blobs.
"""

from sqlalchemy import (
    Boolean,
    Column,
    Float,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    text,
)

metadata = MetaData()


def _run_column() -> Column[int]:
    return Column("run", Integer, ForeignKey("runs.id", ondelete="CASCADE"), primary_key=True)


runs = Table(
    "runs",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("source_language", Text, nullable=False),
    Column("target_language", Text, nullable=False),
    Column("settings", Text, nullable=False),  # a JSON object
    Column("resume_key", Text, nullable=False),
    Column("version", Text, nullable=False),
    Column("started", Text, nullable=False),
    Column("finished", Text),
    Column("chosen", Integer),
    Column("stop_reason", Text),
    sqlite_autoincrement=True,  # People note run numbers down, so none is used twice.
)

# Each distinct text once, whichever runs read it.
texts = Table(
    "texts",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("digest", Text, nullable=False, unique=True),
    Column("size", Integer, nullable=False),
)

text_chunks = Table(
    "text_chunks",
    metadata,
    Column("text", Integer, ForeignKey("texts.id", ondelete="CASCADE"), primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

documents = Table(
    "documents",
    metadata,
    _run_column(),
    Column("position", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("fingerprint", Text, nullable=False),
    Column("source_text", Integer, ForeignKey("texts.id"), nullable=False, index=True),
    Column("target_text", Integer, ForeignKey("texts.id"), nullable=False, index=True),
    Column("unrelated", Boolean, nullable=False),
    Column("doubtful", Boolean, nullable=False, server_default=text("0")),
)

# The code blocks and skipped stretches of the documents that have any.
marks = Table(
    "marks",
    metadata,
    Column("run", Integer, primary_key=True),
    Column("document", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
    ForeignKeyConstraint(["run", "document"], ["documents.run", "documents.position"], ondelete="CASCADE"),
)

# The input files of a finished run that became no document.
unused_files = Table(
    "unused_files",
    metadata,
    _run_column(),
    Column("place", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("status", Text, nullable=False),  # 'unpartnered' or 'skipped'
    Column("note", Text, nullable=False),
)

rounds = Table(
    "rounds",
    metadata,
    _run_column(),
    Column("number", Integer, primary_key=True),
    Column("entries", Integer, nullable=False),
    Column("gained", Integer, nullable=False),
    Column("lost", Integer, nullable=False),
    Column("points", Integer, nullable=False),
    # SQLite keeps NaN as NULL, so each measurement may be missing.
    Column("coverage", Float),
    Column("movement", Float),
    Column("estimated_error", Float),
    Column("gold_rms", Float),
    Column("seconds", Float),
    Column("lexicon", LargeBinary, nullable=False),
    Column("gold_errors", LargeBinary),
)

# What the loop needs to resume after a round. Only the version that wrote one reads it.
checkpoints = Table(
    "checkpoints",
    metadata,
    _run_column(),
    Column("round", Integer, primary_key=True),
    Column("state", LargeBinary, nullable=False),
)

alignments = Table(
    "alignments",
    metadata,
    Column("run", Integer, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("document", Integer, primary_key=True),
    Column("map", LargeBinary, nullable=False),
    Column("source_segments", LargeBinary, nullable=False),
    Column("target_segments", LargeBinary, nullable=False),
    Column("beads", LargeBinary, nullable=False),
    ForeignKeyConstraint(["run", "round"], ["rounds.run", "rounds.number"], ondelete="CASCADE"),
)

# What each aligned document of a finished run showed in the chosen round.
evidence = Table(
    "evidence",
    metadata,
    Column("run", Integer, primary_key=True),
    Column("document", Integer, primary_key=True),
    Column("counts", LargeBinary, nullable=False),
    Column("links", LargeBinary, nullable=False),
    ForeignKeyConstraint(["run", "document"], ["documents.run", "documents.position"], ondelete="CASCADE"),
)

# A finished run's chosen lexicon, indexed by word. While any of the run's documents count (see
# `db/counted_runs.py`), the three counts are the sum of those documents' evidence.
findings = Table(
    "findings",
    metadata,
    _run_column(),
    Column("place", Integer, primary_key=True),  # in the chosen round's lexicon
    Column("source_key", Text, nullable=False),
    Column("target_key", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("target", Text, nullable=False),
    Column("links", Integer, nullable=False),
    Column("source_count", Integer, nullable=False),
    Column("target_count", Integer, nullable=False),
    Column("from_seed", Boolean, nullable=False),
    Column("is_term", Boolean, nullable=False),
    Column("first_round", Integer, nullable=False),
    Column("examples", LargeBinary, nullable=False),
    Column("kind", Text, nullable=False, server_default="word"),
    Column("is_best", Boolean, nullable=False, server_default=text("0")),
    Index("ix_findings_source", "run", "source_key"),
    Index("ix_findings_target", "run", "target_key"),
    sqlite_with_rowid=False,
)

forms = Table(
    "forms",
    metadata,
    _run_column(),
    Column("side", Integer, primary_key=True),  # 0 for the run's source, 1 for its target
    Column("form_key", Text, primary_key=True),
    Column("word_key", Text, primary_key=True),
    sqlite_with_rowid=False,
)

# The pairs that the user imported or decided on. A language pair's rows all run in one direction.
user_pairs = Table(
    "user_pairs",
    metadata,
    Column("source_language", Text, primary_key=True),
    Column("target_language", Text, primary_key=True),
    Column("source_key", Text, primary_key=True),
    Column("target_key", Text, primary_key=True),
    Column("source", Text, nullable=False),
    Column("target", Text, nullable=False),
    Column("imported", Boolean, nullable=False),
    Column("verdict", Text),  # 'accepted' or 'rejected'
    Index("ix_user_pairs_target", "source_language", "target_language", "target_key"),
    sqlite_with_rowid=False,
)

# One step that a person took in `simr review`. It belongs to the text with that fingerprint, except
# that a realignment only improves on one run, and goes with it.
edits = Table(
    "edits",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("fingerprint", Text, nullable=False, index=True),
    Column("action", Text, nullable=False),
    Column("run", Integer, ForeignKey("runs.id", ondelete="CASCADE")),
    sqlite_autoincrement=True,  # A page undoes an edit by its id, so none is used twice.
)

# The beads that an edit made. Sides and offsets are those of `simr/corrections/portable.py`.
corrections = Table(
    "corrections",
    metadata,
    Column("edit", Integer, ForeignKey("edits.id", ondelete="CASCADE"), primary_key=True),
    Column("place", Integer, primary_key=True),
    Column("first_start", Integer, nullable=False),
    Column("first_end", Integer, nullable=False),
    Column("second_start", Integer, nullable=False),
    Column("second_end", Integer, nullable=False),
    Column("standing", Text, nullable=False),  # 'confirmed', 'left out', 'realigned' or 'withdrawn'
    Column("first_wording", Text),
    Column("second_wording", Text),
    Column("confidence", Float, nullable=False),
    Column("moved", Boolean, nullable=False),
    sqlite_with_rowid=False,
)
