"""A lexicon's entry, its score, and the cut-off that decides whether people see it."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

Origin = Literal["learned", "seed", "imported", "accepted"]
Kind = Literal["word", "term", "name", "function"]
WordPair = tuple[str, str]

# Imagined occurrences without a link. More of them rank well-attested pairs above rare, perfect ones.
SCORE_DOUBT = 3.0
# The source word's count weighs more, so that its senses rank mainly by how often they occur.
SOURCE_WEIGHT = 0.7
# The lexicon's cut-off. Lower shows more senses and rare words, and more mistakes.
MIN_LISTED_SCORE = 0.18
# A rare word for a common one scores low, so a pair is also listed for so many links and
# this share of its source.
MAIN_SENSE_LINKS, MAIN_SENSE_SHARE = 3, 0.3
# The glossary asks for more: this score, or so many links and this share of the source.
MIN_GLOSSARY_SCORE, SURE_LINKS, SURE_SHARE = 0.29, 4, 0.75
# And so many links of a term, since the rarest are often chance runs.
GLOSSARY_TERM_LINKS = 4


def association(links: Any, source_count: Any, target_count: Any) -> Any:
    """From 0 to 1: how much of both words' use their links explain. Takes numbers or arrays."""
    uses = (source_count + SCORE_DOUBT) ** SOURCE_WEIGHT * (target_count + SCORE_DOUBT) ** (1 - SOURCE_WEIGHT)
    return (links - 0.5 * (links > 0)) / uses


def is_strong(links: Any, source_count: Any, target_count: Any) -> Any:
    """Whether counts pass the lexicon's cut-off. Takes numbers or arrays."""
    is_main_sense = (links >= MAIN_SENSE_LINKS) & (links >= MAIN_SENSE_SHARE * source_count)
    return is_main_sense | (association(links, source_count, target_count) >= MIN_LISTED_SCORE)


def kind_by_spelling(source: str, target: str) -> Kind:
    """The kind of a pair that no text has classed, such as an imported one."""
    return "term" if " " in source or " " in target else "word"


class Entry(NamedTuple):
    """A word or term and one translation of it, with the evidence for the pair.

    `links` counts the places where the two were found translating each other, out of the
    `source_count` and `target_count` places where each occurs. `is_term` is false for what serves
    only the matching predicate: punctuation, numbers, copied strings and fragments.
    `run` and `round` first found the pair, if any did. Its `kind` is a `word`, a `term` of several words,
    a `name`, or a `function` word, which a lexicon has and a glossary leaves out. `is_best` marks a
    word's likeliest translation, which is listed even if it is weak.
    """

    source: str
    target: str
    links: int = 0
    source_count: int = 0
    target_count: int = 0
    origin: Origin = "learned"
    is_term: bool = True
    run: int | None = None
    round: int | None = None
    kind: Kind = "word"
    is_best: bool = False

    @property
    def score(self) -> float:
        """From 0 to 1, higher is surer. A pair that the user accepted scores 1."""
        if self.origin == "accepted":
            return 1.0
        return association(self.links, self.source_count, self.target_count)

    @property
    def p_target(self) -> float:
        """The probability that the source word is translated by the target word."""
        return self.links / max(self.source_count, 1)

    @property
    def p_source(self) -> float:
        """The probability that the target word is translated by the source word."""
        return self.links / max(self.target_count, 1)

    @property
    def listed(self) -> bool:
        """Whether the entry belongs in the lexicon that people read."""
        return self.origin in ("accepted", "imported") or (
            self.is_term and (self.is_best or is_strong(self.links, self.source_count, self.target_count))
        )

    @property
    def in_glossary(self) -> bool:
        """Whether it is also a word, term or name that is sure enough to deliver."""
        if self.origin in ("accepted", "imported"):
            return self.kind != "function"
        is_sure = self.score >= MIN_GLOSSARY_SCORE or (
            self.links >= SURE_LINKS and self.links >= SURE_SHARE * self.source_count
        )
        is_sure &= self.kind != "term" or self.links >= GLOSSARY_TERM_LINKS
        return self.listed and is_sure and self.kind != "function"
