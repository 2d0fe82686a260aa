"""The files that the page offers, written as `simr export` and a run write them."""

from pathlib import Path

from bootstrap.exports.glossary import write_glossary
from bootstrap.jobs.export import export_memory
from db import Store
from simr.bitext import Languages

DOWNLOADS = ("memory.tmx", "memory.xliff", "memory.xlsx", "memory.tsv", "glossary.xlsx", "glossary.tbx")


def write_download(store: Store, languages: Languages, run: int | None, path: Path) -> None:
    """Write the one of `DOWNLOADS` that the path names."""
    if path.stem == "memory":
        export_memory(store, path, languages, run)
    else:
        write_glossary(store, path, languages)
