"""Short model-written texts, and builders of the files that the reader tests need."""

import io
import zipfile
from itertools import count, pairwise
from pathlib import Path
from urllib.parse import quote

import openpyxl

from bootstrap.documents import Corpus, read_corpus
from bootstrap.documents.formats import DocumentReader
from simr.bitext import Bitext

TEXTS = {
    "en": "The library opens at nine in the morning.\nIt is closed on Sunday, and the café is too.\n"
    "You can borrow up to five of the books with a card.\n",
    "ko": "도서관은 아침 아홉 시에 문을 엽니다.\n일요일에는 카페와 함께 문을 닫습니다.\n"
    "카드가 있으면 책을 다섯 권까지 빌릴 수 있습니다.\n",
    "ja": "図書館は朝九時に開きます。\n日曜日はカフェも休みです。\n"
    "カードがあれば本を五冊まで借りられます。\n",
    "zh": "图书馆在早上九点开门。\n星期天不开放，咖啡馆也是。\n有卡的人可以借五本书。\n",
    "th": "ห้องสมุดเปิดเวลาเก้าโมงเช้า\nวันอาทิตย์ปิดทำการ และร้านกาแฟก็ปิดด้วย\n",
    "ru": "Библиотека открывается в девять, и это удобно.\nОна не работает по воскресеньям, как и кафе.\n"
    "Все знают, что на карту дают пять книг.\n",
    "ar": "تفتح المكتبة في التاسعة من كل صباح.\nلا تعمل يوم الأحد، ويمكن أن تحصل على خمسة كتب مع البطاقة.\n",
    "fr": "La bibliothèque ouvre à neuf heures et le café est fermé le dimanche.\n"
    "Vous pouvez emprunter des livres avec une carte de l’école, pour un été.\n",
    "de": "Die Bücherei öffnet um neun und ist für alle da.\nDas Café schließt früher, "
    "und mit der Karte können sie fünf Bücher in den Garten nehmen.\n",
    "pl": "Biblioteka jest czynna od dziewiątej, ale nie w niedzielę.\n"
    "Z kartą można wypożyczyć pięć książek i wziąć je do domu na miesiąc.\n",
}


def write(path: Path, content: str | bytes) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def text_of(path: Path, content: str | bytes, *, lines: bool = False) -> str:
    return DocumentReader(lines=lines).read(write(path, content)).text


def blocks_of(path: Path, content: str | bytes) -> list[str]:
    """Each block of a document, with code in backticks."""
    document = DocumentReader().read(write(path, content))
    code = {document.text[start:end] for start, end in document.marks.code}
    return [f"`{block}`" if block in code else block for block in document.text.rstrip().split("\n\n")]


def notes_on(path: Path, content: str | bytes) -> list[str]:
    reader = DocumentReader()
    reader.read(write(path, content))
    return [line.replace(f"{path.parent}/", "") for line in reader.notes.lines()]


def units_of(path: Path, content: str | bytes, languages=None, **options) -> list[tuple[str, str]]:
    """The pairs of lines of a file that holds both languages."""
    [bitext] = all_bitexts(read_corpus(write(path, content), None, languages=languages, **options))
    return list(zip(bitext.source.splitlines(), bitext.target.splitlines(), strict=True))


def all_bitexts(corpus: Corpus) -> list[Bitext]:
    skipped = []
    bitexts = list(corpus.bitexts(skipped.append))
    assert skipped == []
    return bitexts


def zipped(members: dict[str, str]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def pdf(pages: list[list[tuple[int, int, str]] | str], rotation: int = 0) -> bytes:
    """A page is its content stream, or lines in Courier: their height on the page, font size and text."""
    kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>",
    ]
    serif, bold = (f"<< /Type /Font /Subtype /Type1 /BaseFont /Times-{face} >>" for face in ("Roman", "Bold"))
    for page in pages:
        stream = (
            page
            if isinstance(page, str)
            else "\n".join(f"BT /F {size} Tf 72 {y} Td ({text}) Tj ET" for y, size, text in page)
        )
        objects += [
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents {len(objects) + 2} 0 R"
            f" /Rotate {rotation} /Resources << /Font << /F 3 0 R /Serif {serif} /Bold {bold} >> >> >>",
            f"<< /Length {len(stream)} >>\nstream\n{stream}\nendstream",
        ]
    body = "".join(f"{number} 0 obj\n{item}\nendobj\n" for number, item in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF\n".encode()


def srt(cues: list[str]) -> str:
    times = (f"00:{second // 60:02}:{second % 60:02},000" for second in count())
    spans = zip(pairwise(times), cues, strict=False)
    return "".join(f"{n}\n{start} --> {end}\n{cue}\n\n" for n, ((start, end), cue) in enumerate(spans, 1))


def word(body: str, styles: str = "") -> bytes:
    parts = {"document": f"<w:body>{body}</w:body>", "styles": styles}
    return zipped(
        {
            f"word/{name}.xml": f'<w:{name} xmlns:w="w" xmlns:m="m">{xml}</w:{name}>'
            for name, xml in parts.items()
        }
    )


def odt(body: str, styles: str = "") -> bytes:
    content = f"<o:automatic-styles>{styles}</o:automatic-styles><o:body><o:text>{body}</o:text></o:body>"
    root = f'<o:document-content xmlns:o="o" xmlns:t="t" xmlns:s="s">{content}</o:document-content>'
    return zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": root})


def hwpx(sections: list[str]) -> bytes:
    parts = {f"Contents/section{n}.xml": f'<sec xmlns:p="p">{xml}</sec>' for n, xml in enumerate(sections)}
    return zipped({"META-INF/container.xml": "<container/>", **dict(sorted(parts.items()))})


def epub(pages: dict[str, str], more: dict[str, str] | None = None) -> bytes:
    """Pages in the order of the spine. `nav` is the table of contents, and `notes` is out of the flow."""
    items = (
        f'<item id="{name}" href="{quote(name)}" properties="{name.split(".")[0]}"/>'
        for name in sorted(pages)
    )
    spine = (f'<itemref idref="{name}" linear="{"no" if "notes" in name else "yes"}"/>' for name in pages)
    return zipped(
        {
            "META-INF/container.xml": '<container><rootfile full-path="book/package.opf"/></container>',
            "book/package.opf": f"<package>{''.join(items)}{''.join(spine)}</package>",
            **{f"book/{name}": page for name, page in sorted(pages.items())},
            **(more or {}),
        }
    )


def workbook(sheets: dict[str, list]) -> bytes:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()
