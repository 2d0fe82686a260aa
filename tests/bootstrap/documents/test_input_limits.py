from pathlib import Path

import pytest

from lexicons.files import limits, markup
from lexicons.files.input_file import InputFile
from lexicons.files.tables import read_sheets
from samples.files import text_of, write, zipped
from simr.errors import InputError


def parse_xml(data):
    return markup.parse_xml(InputFile(Path("a.xml")), data)


def test_file_size(tmp_path):
    with (tmp_path / "big.txt").open("wb") as file:
        file.truncate(limits.MAX_FILE_SIZE + 1)
    with pytest.raises(InputError, match="larger than the limit of 256 MB"):
        limits.read_bytes(tmp_path / "big.txt")


@pytest.mark.parametrize(
    "read", [lambda path: read_sheets(InputFile(path)), lambda path: text_of(path, path.read_bytes())]
)
def test_unpacked_size(tmp_path, monkeypatch, read):
    monkeypatch.setattr(limits, "MAX_UNPACKED_SIZE", limits.MEGABYTE)
    path = write(tmp_path / "a.docx", zipped({"word/document.xml": " " * 2 * limits.MEGABYTE}))
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read(path)


def test_xml_nesting():
    assert parse_xml(b"<a>" * 200 + b"</a>" * 200).tag == "a"
    with pytest.raises(InputError, match="limit of 256 levels"):
        parse_xml(b"<a>" * 300 + b"</a>" * 300)


@pytest.mark.parametrize(
    ("name", "level", "fine"), [("a.html", "<div>", 1900), ("a.md", ">", 90), ("a.tex", "{", 90)]
)
def test_document_nesting(tmp_path, name, level, fine):
    assert text_of(tmp_path / name, level * fine + "deep") == "deep\n"
    with pytest.raises(InputError, match="nested deeper"):
        text_of(tmp_path / name, level * 2 * fine + "deep")


def test_entities_are_refused(tmp_path):
    other = write(tmp_path / "other.txt", "not to be read")
    for definition in ('"text"', f'SYSTEM "{other.as_uri()}"'):
        with pytest.raises(InputError, match="entities"):
            parse_xml(f"<!DOCTYPE a [<!ENTITY e {definition}>]><a>&e;</a>".encode())


def test_an_external_dtd_is_not_loaded(tmp_path):
    dtd = write(tmp_path / "a.dtd", "this would be a syntax error")
    assert parse_xml(f'<!DOCTYPE a SYSTEM "{dtd.as_uri()}"><a>x</a>'.encode()).text == "x"


@pytest.mark.parametrize(
    ("declared", "codec"), [("UTF-16", "utf-8"), ("UTF-8", "utf-16"), ("EUC-KR", "cp949")]
)
def test_xml_is_read_in_its_real_encoding(declared, codec):
    xml = f'<?xml version="1.0" encoding="{declared}"?><a>똠방&#x1;각하</a>'
    assert parse_xml(xml.encode(codec)).text == "똠방 각하"


def test_bad_xml():
    with pytest.raises(InputError, match="not well-formed"):
        parse_xml(b"<a><b></a>")
