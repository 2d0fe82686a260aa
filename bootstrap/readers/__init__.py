"""From the files that people have to bitexts: formats, pairing by name, and the language guess."""

from bootstrap.readers.corpus import Corpus, read_corpus
from bootstrap.readers.languages import parse_languages

__all__ = ["Corpus", "parse_languages", "read_corpus"]
