"""How much input is accepted."""

from pathlib import Path

from simr.errors import InputError

MEGABYTE = 1 << 20
MAX_FILE_SIZE = 256 * MEGABYTE
MAX_UNPACKED_SIZE = 256 * MEGABYTE
MAX_XML_NESTING = 256
MAX_HTML_NESTING = 2000  # Higher, because every tag that a page leaves unclosed adds a level.
MAX_MARKDOWN_NESTING = 100
MAX_LATEX_NESTING = 100


def read_bytes(path: Path) -> bytes:
    """Return the content of a file or pipe, unless it is over the size limit."""
    if path.is_dir():
        raise InputError(path, "is a folder, not a file")
    try:
        with path.open("rb") as file:
            size = path.stat().st_size
            # A pipe has no size to ask for, so it is read up to the limit.
            data = b"" if size > MAX_FILE_SIZE else file.read(size or MAX_FILE_SIZE + 1)
    except FileNotFoundError:
        raise InputError(path, "no such file or folder") from None
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})") from None
    if max(size, len(data)) > MAX_FILE_SIZE:
        raise InputError(path, f"is larger than the limit of {MAX_FILE_SIZE // MEGABYTE} MB; split it")
    return data


def nested_too_deeply(path: Path, limit: int) -> InputError:
    return InputError(path, f"is nested deeper than the limit of {limit} levels")
