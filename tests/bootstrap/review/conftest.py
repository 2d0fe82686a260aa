import json
import re
import shutil
import subprocess
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from bootstrap.review.answers import Answers, SeenRow
from samples.runs import COMMAND, KO_EN
from samples.stores import SampleRun
from simr.bitext import Bitext

# Stored line against line, so that each pair but the first needs some correction.
LINES = [
    ("학교는 크다.", "The school is big."),
    ("나는 😀 학교에서 배운다. 정부는 학교를 짓는다.", "I learn at school. The government builds a school."),
    ("등대는 하얗다.", "The lighthouse is white. It stands on a cliff."),
    ("절벽 위에 서 있다. 배가 온다.", "A boat is coming."),
    ("물이 차갑고", "The water is cold"),
    ("바람이 분다.", "and the wind blows."),
    ("옮긴이가 덧붙인 말이다.", "All rights reserved."),
    ("학교 갈매기가 <img src=x onerror=alert(1)> 운다.", "The school gulls </script><b>cyr</b>."),
]


@pytest.fixture
def faulty(store):
    """A store with one run of `LINES`."""
    SampleRun([Bitext("harbour", *("\n".join(side) + "\n" for side in zip(*LINES, strict=True)))]).record(
        store
    )
    return store


@pytest.fixture
def story(story_out, tmp_path):
    """`simr.db` holds a real run of the bundled story."""
    shutil.copy(story_out.parent / "simr.db", tmp_path)


class Tab:
    """What a page does, without the page or the server."""

    def __init__(self, store):
        self.answers = Answers(store, KO_EN, None)
        self.document = self.answers.overview()["documents"][0]["id"]
        self.load()

    def load(self, number=0):
        self.rows = {row["number"]: row for row in self.answers.rows(self.document, number)["rows"]}
        return [row["texts"] for row in self.rows.values()]

    def edit(self, action, *numbers, **details):
        seen = [SeenRow(*(self.rows[number][field] for field in SeenRow._fields)) for number in numbers]
        saved = self.answers.edit(self.document, action, seen, **details)
        self.load(numbers[0])
        return saved


@pytest.fixture
def open_tab():
    return Tab


class Server:
    """`simr review`, as a process of its own."""

    def __init__(self, *options):
        command = [*COMMAND, "review", "--no-browser", *options]
        self.process = subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8"
        )
        printed = re.search(r"(http://127\.0\.0\.1:\d+)/\S+", self.process.stdout.readline())
        assert printed, self.process.communicate()
        self.address, self.origin = printed[0], printed[1]

    def fetch(self, address, body=None, **headers):
        try:
            response = build_opener(ProxyHandler({})).open(Request(address, body, headers))
        except HTTPError as refusal:
            response = refusal
        with response:
            return response.status, response.read()

    def ask(self, name, **question):
        status, answer = self.fetch(f"{self.address}api/{name}", json.dumps(question).encode())
        assert status == 200, answer
        return json.loads(answer)

    def kill(self):
        """End it without warning, and return what it wrote to standard error."""
        self.process.kill()
        return self.process.communicate()[1]


@pytest.fixture
def serve():
    """Start a server. The test fails if one raises."""
    servers = []

    def start(*options):
        servers.append(Server(*options))
        return servers[-1]

    yield start
    assert [said for said in map(Server.kill, servers) if "Traceback" in said] == []
