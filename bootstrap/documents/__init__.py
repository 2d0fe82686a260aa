"""From the files that people have to bitexts: formats, pairing by name, and the language guess."""

from bootstrap.documents.corpus import Corpus, read_corpus
from bootstrap.documents.passed_over import PassedOver

__all__ = ["Corpus", "PassedOver", "read_corpus"]
