"""An e-book's chapters, in reading order."""

import posixpath
from urllib.parse import unquote

from bootstrap.documents.formats.blocks import Block
from bootstrap.documents.formats.html import declared_charset, html_blocks
from lexicons.files.archive import Archive
from lexicons.files.decoding import decode

_ENCRYPTION = "META-INF/encryption.xml"


def epub_blocks(book: Archive) -> list[Block]:
    file, chapters = book.file, _chapters(book)
    if _ENCRYPTION in book.names:
        # Free books list their obfuscated fonts here too.
        locked = {unquote(each.get("URI", "")) for each in book.xml(_ENCRYPTION).iter("{*}CipherReference")}
        if locked.intersection(chapters):
            raise file.refusal("is an EPUB locked by DRM; use a copy without it")
    blocks = []
    for data in map(book.read, chapters):
        page = decode(
            data, file.path, languages=file.languages, encoding=file.encoding, declared=declared_charset(data)
        )
        blocks += html_blocks(page, file.path)
    return blocks


def _chapters(book: Archive) -> list[str]:
    """The pages of the spine but the table of contents. Those outside the flow, such as notes, come last."""
    rootfile = book.xml("META-INF/container.xml").find(".//{*}rootfile")
    if rootfile is None:
        raise book.file.refusal("is a damaged EPUB: its container names no package")
    package_name = rootfile.get("full-path", "")
    package, folder = book.xml(package_name), posixpath.dirname(package_name)
    pages = {
        item.get("id"): posixpath.normpath(posixpath.join(folder, unquote(item.get("href", ""))))
        for item in package.iter("{*}item")
        if "html" in item.get("media-type", "html") and "nav" not in item.get("properties", "").split()
    }
    spine = sorted(package.iter("{*}itemref"), key=lambda entry: entry.get("linear") == "no")
    return list(dict.fromkeys(pages[entry.get("idref")] for entry in spine if entry.get("idref") in pages))
