"""What a file's name says: its format, its language, and the name of the document."""

import re
from pathlib import Path

from simr.languages.tags import fits, language_named

_EXTENSION = re.compile(r"(?<=.)\.[A-Za-z][A-Za-z0-9]{0,7}$")
_FORMAT_BEFORE_TAG = re.compile(r"(.+)(\.(?:txt|html?|md|srt|vtt))(\.[^.]+)", re.IGNORECASE)
_SEPARATOR = re.compile(r"[-_. (\[]+")


def split_extension(file_name: str) -> tuple[str, str]:
    """The stem and the lower-case extension. In `corpus.ko` and `index.html.ko` the tag joins the stem."""
    if language_named(file_name.rpartition(".")[2]):
        parts = _FORMAT_BEFORE_TAG.fullmatch(file_name)
        return (parts[1] + parts[3], parts[2].lower()) if parts else (file_name, "")
    extension = _EXTENSION.search(file_name)
    return (file_name[: extension.start()], extension[0].lower()) if extension else (file_name, "")


def tag_readings(stem: str) -> list[tuple[str, str]]:
    """Each way to read a stem as a language and the rest: `ko`, `a.ko`, `a_ko-KR`, `a (Korean)`, `ko_a`."""
    cuts = list(_SEPARATOR.finditer(stem))
    endings = [(stem[cut.end() :].rstrip(")]"), stem[: cut.start()]) for cut in cuts]
    beginnings = [(stem[: cut.start()], stem[cut.end() :]) for cut in reversed(cuts)]
    readings = [(language_named(tag), rest) for tag, rest in (*endings, (stem, ""), *beginnings)]
    return [(language, rest) for language, rest in readings if language]


def split_tag(stem: str, language: str) -> tuple[str | None, str]:
    """This language's tag, and the rest. No other comes off, so an English `how-to-do-it` stays whole."""
    unknown = (language, stem.removesuffix(f".{language}")) if stem.endswith(f".{language}") else (None, stem)
    return next((reading for reading in tag_readings(stem) if fits(reading[0], language)), unknown)


def dotted_language(stem: str) -> str | None:
    """The language of `a.ko`. Unlike a word after a dash, this can hardly be meant as anything else."""
    _, dot, tag = stem.rpartition(".")
    return language_named(tag) if dot else None


def document_name(path: Path, language: str) -> str:
    stem = split_extension(path.name)[0]
    return printable(split_tag(stem, language)[1] or stem)


def printable(name: str) -> str:
    """Replace the bytes of a name that is not UTF-8, which no report or database could hold."""
    return re.sub("[\ud800-\udfff]", "_", name)


def named_languages(source: Path, target: Path) -> tuple[str | None, str | None]:
    """The languages that two files or folders are named for. What their paths share says nothing."""
    source, target = source.absolute(), target.absolute()
    stems = [split_extension(path.name)[0] for path in (source, target)]
    for language, rest in tag_readings(stems[0]):
        for other, other_rest in tag_readings(stems[1]):
            if rest == other_rest and language != other:
                return language, other
    return (
        dotted_language(stems[0]) or _folder_language(source, target),
        dotted_language(stems[1]) or _folder_language(target, source),
    )


def _folder_language(path: Path, other: Path) -> str | None:
    folder = path if path.is_dir() else path.parent
    return None if folder.name in other.parts else language_named(folder.name)
