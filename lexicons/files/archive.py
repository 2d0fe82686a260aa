"""The parts of a zip file, such as a DOCX or an EPUB."""

import io
import zipfile
import zlib

from lexicons.files import limits
from lexicons.files.input_file import InputFile
from lexicons.files.markup import Element, parse_xml

_MANIFEST = "META-INF/manifest.xml"


class Archive:
    def __init__(self, file: InputFile) -> None:
        self.file = file
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(file.data))
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            raise file.refusal("is damaged, password-protected or not the format its name says") from None
        # zipfile never yields more than a member's stated size, so the statement can be trusted.
        if sum(member.file_size for member in self._zip.infolist()) > limits.MAX_UNPACKED_SIZE:
            raise file.refusal(
                f"unpacks to more than the limit of {limits.MAX_UNPACKED_SIZE // limits.MEGABYTE} MB"
            )
        self.names = self._zip.namelist()

    @property
    def is_workbook(self) -> bool:
        return "xl/workbook.xml" in self.names

    def read(self, name: str) -> bytes:
        try:
            return self._zip.read(name)
        except KeyError:
            raise self.file.refusal(f"is damaged: its part {name} is missing") from None
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
            raise self.file.refusal(f"is damaged or password-protected ({error})") from None

    def xml(self, name: str) -> Element:
        return parse_xml(self.file, self.read(name))

    def refuse_if_encrypted(self) -> None:
        """As OpenDocument and HWPX files say it."""
        if _MANIFEST in self.names and b"encryption-data" in self.read(_MANIFEST):
            raise self.file.refusal("is password-protected; save it without the password")
