"""The real server: whom it answers, and what it says to bad requests."""

import json
import signal
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pytest

from db import Store
from samples.runs import pairs_in

FORMAT_1 = Path(__file__).parents[2] / "db" / "frozen" / "format-1.sql"


def test_only_its_own_page_with_the_key_is_answered(faulty, serve):
    server = serve()
    key = server.address.split("/")[-2]
    assert len(key) >= 32
    decision = json.dumps({"decisions": [[["등대", "lighthouse"], "accepted"]]}).encode()
    for path, body in [
        ("", None),
        ("review.js", None),
        ("download/memory.tmx", None),
        ("api/decide", decision),
    ]:
        refused = [
            server.fetch(f"{server.origin}/{path}", body),
            server.fetch(f"{server.origin}/{key[:-1]}/{path}", body),
            server.fetch(f"{server.origin}/%ED%95%9C/{path}", body),
            server.fetch(server.address + path, body, Host="other.invalid"),
            server.fetch(server.address + path, body, Origin="http://other.invalid"),
            server.fetch(server.address + path, body, Origin="null"),
        ]
        assert [status for status, _ in refused] == [403] * len(refused)
        assert faulty.verdict(("ko", "en"), ("등대", "lighthouse")) is None
        assert server.fetch(server.address + path, body, Origin=server.origin)[0] == 200


def test_a_bad_request_gets_its_reason(faulty, serve):
    server = serve()
    for name, body, reason in [
        ("rows", b"{", "request is unusable"),
        ("rows", b"[1]", "request is unusable"),
        ("rows", b"{}", "document is unusable"),
        ("rows", b'{"document": "9.9"}', "no such document"),
        ("places", b'{"phrase": "", "limit": -1}', "limit is unusable"),
        ("edit", b'{"document": "1.0", "action": "burn", "rows": []}', "action is unusable"),
        ("decide", b'{"decisions": [[["a", " "], "accepted"]]}', "cannot be blank"),
        ("decide", rb'{"decisions": [[["a", "\ud800"], "accepted"]]}', "request is unusable"),
    ]:
        status, answer = server.fetch(f"{server.address}api/{name}", body)
        assert (status, reason in answer.decode()) == (400, True), answer


def test_every_download_is_written(faulty, serve):
    server = serve()
    for name in server.ask("overview")["downloads"]:
        status, content = server.fetch(f"{server.address}download/{name}")
        assert status == 200
        assert content.startswith(b"PK") if name.endswith(".xlsx") else "학교".encode() in content


def test_a_store_of_format_1_can_be_reviewed(serve, simr):
    with closing(sqlite3.connect("simr.db")) as raw:
        raw.executescript(FORMAT_1.read_text(encoding="utf-8"))
    server = serve()
    school, state = server.ask("overview")["documents"]
    page = server.ask("rows", document=state["id"])
    assert page["mirrored"]
    seen = [{field: row[field] for field in ("spans", "texts", "state")} for row in page["rows"][:2]]
    server.ask("edit", document=state["id"], action="merge", rows=seen)
    simr("export", "memory.tsv")
    merged = "정부는 말했다. 정부는 물을 판다.", "The government spoke. The government sells water."
    assert merged in pairs_in("memory.tsv")
    assert server.ask("rows", document=school["id"])["count"] == 4


@pytest.mark.skipif(sys.platform == "win32", reason="there Ctrl+C cannot be sent to one process")
def test_ctrl_c_ends_it_quietly(faulty, serve):
    # Where the tests run in the background, the server would inherit their deafness to Ctrl+C.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    server = serve()
    signal.signal(signal.SIGINT, inherited)
    server.ask("overview")
    server.process.send_signal(signal.SIGINT)
    assert server.process.wait() == 130


def test_there_must_be_something_to_review(simr):
    assert "no store here" in simr("review", status=2).err
    with Store("simr.db", create=True) as store:
        store.import_pairs(("ko", "en"), [("물", "water")])
    assert "no finished run" in simr("review", status=2).err
    assert "no run 3" in simr("review", "--run", 3, status=2).err
