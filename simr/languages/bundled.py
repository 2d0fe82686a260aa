"""What comes with the package for a pair of languages: seed lexicons and faux amis, all model-written."""

from importlib.resources import files

from simr.bitext import Languages
from simr.languages.language import bundled_language
from simr.profile import Profile


def bundled_profile(languages: Languages) -> Profile:
    """What is known about a pair out of the box. Any pair has a profile, if an empty one."""
    source, target = map(bundled_language, languages)
    return Profile(source, target, faux_amis=frozenset(_pairs(languages, "faux-amis")))


def bundled_seed(languages: Languages) -> list[tuple[str, str]]:
    return _pairs(languages, "seed")


def _pairs(languages: Languages, kind: str) -> list[tuple[str, str]]:
    source, target = (bundled_language(tag).code for tag in languages)
    forward = (line.split("\t") for line in _lines(f"{source}-{target}.{kind}.tsv"))
    backward = (line.split("\t") for line in _lines(f"{target}-{source}.{kind}.tsv"))
    return [(left, right) for left, right in forward] + [(right, left) for left, right in backward]


def _lines(name: str) -> list[str]:
    path = files(__package__) / "pairs" / name
    lines = path.read_text(encoding="utf-8").split("\n") if path.is_file() else []
    return [line for line in lines if line and not line.startswith("#")]
