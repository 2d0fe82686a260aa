"""One file that holds both languages: a memory, a catalogue, a table, or a text in two languages by turns."""

from bootstrap.documents.bilingual.access_keys import without_access_keys
from bootstrap.documents.bilingual.alternating import read_alternating, read_dual_subtitles
from bootstrap.documents.bilingual.table import read_table, sheet_of
from bootstrap.documents.bilingual.units import Units
from bootstrap.documents.formats import read_blocks
from bootstrap.documents.formats.blocks import Block, prose
from bootstrap.documents.formats.recognition import SUBTITLE_FORMATS, format_of
from bootstrap.documents.formats.subtitles import read_cues
from lexicons.files.input_file import InputFile
from lexicons.files.tables import read_sheets
from simr.bitext import Languages

# The names of files that are bitexts by their very format.


def read_bilingual(file: InputFile, asked: Languages | None, *, lines: bool) -> Units:
    found = _read(file, format_of(file), asked, lines)
    return found._replace(units=without_access_keys(found.units, file))


def _read(file: InputFile, format: str, asked: Languages | None, lines: bool) -> Units:
    if format == "PO":
        from bootstrap.documents.bilingual.po import read_po

        return read_po(asked, file)
    if format == "XML" and (memory := _read_memory(file, asked)):
        return memory
    if format in SUBTITLE_FORMATS:
        return read_dual_subtitles(read_cues(file, format), asked, file, lines=lines)
    if (
        format == "table"
        or (format == "text" and _is_tabbed(file.text))
        or (format == "zip" and _is_workbook(file))
    ):
        return read_table(read_sheets(file), asked, file)
    return _read_document(prose(file.text) if format == "text" else read_blocks(file, format), asked, file)


def _read_memory(file: InputFile, asked: Languages | None) -> Units | None:
    from bootstrap.documents.bilingual.tmx import read_tmx
    from bootstrap.documents.bilingual.xliff import read_xliff
    from lexicons.files.markup import local_name, parse_xml

    root = parse_xml(file)
    read = {"tmx": read_tmx, "xliff": read_xliff}.get(local_name(root))
    return read(root, asked, file) if read else None


def _read_document(blocks: list[Block], asked: Languages | None, file: InputFile) -> Units:
    """By its tables if those hold most of its text side by side."""
    sheet = sheet_of(blocks)
    side_by_side = sum(len(cell) for _, cells in sheet.rows if sum(map(bool, cells)) > 1 for cell in cells)
    if 2 * side_by_side > sum(len(block.text) for block in blocks):
        file.note("Paragraphs outside the table, left out", sum(block.cell is None for block in blocks))
        return read_table([sheet], asked, file)
    file.note("Blocks of code, left out", sum(block.is_code for block in blocks))
    return read_alternating([block.text.split("\n") for block in blocks if not block.is_code], asked, file)


def _is_tabbed(text: str) -> bool:
    """Whether tabs part most lines in two, as against indenting some."""
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    return 2 * sum("\t" in line for line in lines) > len(lines)


def _is_workbook(file: InputFile) -> bool:
    from lexicons.files.archive import Archive

    return Archive(file).is_workbook
