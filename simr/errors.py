"""The one family of exceptions that the four packages raise on purpose."""

from os import PathLike


class SimrError(Exception):
    """Unusable input or options. The message is written for the user."""


class InputError(SimrError):
    """A file cannot be used; the message names the file and the cause."""

    def __init__(self, path: str | PathLike[str], cause: str) -> None:
        super().__init__(path, cause)
        self.path = path
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}"


class UnrelatedTextsError(SimrError):
    """The texts do not appear to be translations of each other."""
