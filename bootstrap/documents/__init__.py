"""From the files that people have to bitexts: formats, pairing by name, and the language guess."""

from bootstrap.documents.corpus import Corpus, read_corpus

__all__ = ["Corpus", "read_corpus"]
