"""The SQLite store: runs with their rounds, and the lexicon that grows from them."""

from typing import TYPE_CHECKING

from db.records import Article, Document, Knowledge, Round, Run
from simr.lazy import lazy_exports

if TYPE_CHECKING:
    from db.store import Store

__all__ = ["Article", "Document", "Knowledge", "Round", "Run", "Store"]
__getattr__ = lazy_exports(__name__, {"Store": "store"})
