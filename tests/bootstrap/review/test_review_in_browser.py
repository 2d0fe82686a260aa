"""The page in Chromium, against the real server."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from samples.runs import pairs_in
from samples.stores import SampleRun
from simr.bitext import Bitext


@pytest.fixture
def page(browser):
    """The test fails if the page raises, opens a dialog or asks another host for anything."""
    context = browser.new_context(viewport={"width": 1280, "height": 800})
    page = context.new_page()
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: faults.append(dialog))
    page.on("request", lambda request: "http://127.0.0.1:" in request.url or faults.append(request))
    yield page
    context.close()
    assert faults == []


def settle(page):
    expect(page.locator("body")).to_have_attribute("aria-busy", "false", timeout=300_000)


def visit(page, server):
    page.goto(server.address)
    settle(page)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    settle(page)


def row(page, number):
    return page.locator(f'#rows [data-number="{number}"]')


def texts(page, *numbers):
    settle(page)
    return [tuple(row(page, number).locator("> div").all_inner_texts()) for number in numbers]


def select(page, passage, words):
    """Drag over some words, as a person would."""
    left, right, middle = passage.evaluate(
        """(passage, words) => {
          const node = [...passage.childNodes].find((each) => each.data?.includes(words));
          const range = new Range();
          range.setStart(node, node.data.indexOf(words));
          range.setEnd(node, range.startOffset + words.length);
          const { left, right, top, bottom } = range.getBoundingClientRect();
          return [left, right, (top + bottom) / 2];
        }""",
        words,
    )
    page.mouse.move(left + 1, middle)
    page.mouse.down()
    page.mouse.move(right - 1, middle)
    page.mouse.up()
    settle(page)


def download(page, name):
    page.click("#downloads summary")
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return Path(started.value.path()).read_text(encoding="utf-8")


def test_a_corrected_pair_and_a_new_term_outlast_the_server(faulty, serve, page, simr):
    server = serve()
    visit(page, server)
    row(page, 4).click()
    page.get_by_role("button", name="Merge").click()
    settle(page)
    select(page, row(page, 3).locator(".passage").first, "배")
    select(page, row(page, 3).locator(".passage").last, "boat")
    page.click("#save-term")
    expect(page.locator("#status")).to_contain_text("Added")
    server.kill()
    press(page, "Enter")
    expect(page.locator("#status")).to_contain_text("The server has stopped")

    visit(page, serve())
    merged = "물이 차갑고 바람이 분다.", "The water is cold and the wind blows."
    assert texts(page, 4) == [merged]
    memory, glossary = download(page, "memory.tmx"), download(page, "glossary.tbx")
    assert all(f"<seg>{text}</seg>" in memory for text in merged)
    assert "<term>배</term>" in glossary
    assert "<term>boat</term>" in glossary
    simr("export", "memory.tsv")
    simr("lexicon", "export", "glossary.tsv")
    assert merged in pairs_in("memory.tsv")
    assert "배\tboat" in Path("glossary.tsv").read_text(encoding="utf-8")
    press(page, "z")
    assert texts(page, 4) == [("물이 차갑고", "The water is cold")]


def test_every_edit_by_keyboard(faulty, serve, page):
    visit(page, serve())
    before = texts(page, *range(8))
    assert before[7] == (
        "학교 갈매기가 <img src=x onerror=alert(1)> 운다.",
        "The school gulls </script><b>cyr</b>.",
    )
    press(page, "Enter", "s", "Enter", "ArrowDown", "ArrowDown", "b", "ArrowDown", "Enter")
    press(page, "ArrowDown", "ArrowDown", "Shift+ArrowDown", "m", "ArrowDown", "u", "End", "e")
    press(page, "Tab", "Control+a")
    page.keyboard.type("The gulls cry.")
    press(page, "Enter", "Home", "x")
    assert texts(page, *range(1, 9)) == [
        ("나는 😀 학교에서 배운다.", "I learn at school."),
        ("정부는 학교를 짓는다.", "The government builds a school."),
        ("등대는 하얗다. 절벽 위에 서 있다.", "The lighthouse is white. It stands on a cliff."),
        ("배가 온다.", "A boat is coming."),
        ("물이 차갑고 바람이 분다.", "The water is cold and the wind blows."),
        ("Nothing in Korean", "All rights reserved."),
        ("옮긴이가 덧붙인 말이다.", "Nothing in English"),
        (before[7][0], "The gulls cry."),
    ]
    assert "학교는 크다" not in download(page, "memory.tsv")
    row(page, 6).click()
    press(page, "p", "ArrowDown", "Enter")
    assert texts(page, 6) == [before[6]]
    press(page, *["Control+z"] * 8)
    assert texts(page, *range(8)) == before
    assert faulty.corrections.revisions() == {}


def test_splitting_and_pairing_by_mouse(faulty, serve, page):
    visit(page, serve())
    row(page, 2).click()
    page.get_by_role("button", name="Split").click()
    page.locator(".editor").get_by_text("하얗다.").click()
    page.locator(".editor").get_by_role("button", name="Save").click()
    assert texts(page, 2, 3) == [
        ("등대는 하얗다.", "The lighthouse is white."),
        ("Nothing in Korean", "It stands on a cliff."),
    ]
    row(page, 3).click()
    page.get_by_role("button", name="Pair P").click()
    row(page, 4).click()
    assert texts(page, 3) == [("절벽 위에 서 있다. 배가 온다.", "It stands on a cliff.")]


def test_the_glossary_by_keyboard(faulty, serve, page):
    visit(page, serve())
    page.fill("#word", "학교에서")
    expect(page.locator("#glossary .item")).to_have_count(1)
    press(page, "Enter")
    expect(page.locator(".example").first.locator("mark")).to_have_text(["학교", "school"])
    press(page, "e")
    page.keyboard.type("academy")
    press(page, "Enter")
    verdicts = lambda: [faulty.verdict(("ko", "en"), ("학교", word)) for word in ("school", "academy")]  # noqa: E731
    assert verdicts() == ["rejected", "accepted"]
    press(page, "z")
    assert verdicts() == [None, None]
    press(page, "g", "x")
    assert verdicts() == ["rejected", None]


def test_the_queue_search_and_scrolling_reach_every_row(story, serve, page):
    server = serve()
    visit(page, server)
    gravest = server.ask("places", phrase="", limit=1)["places"][0]
    press(page, "n")
    expect(page.locator("#rows .current")).to_have_attribute("data-number", str(gravest["number"]))
    press(page, "/")
    page.keyboard.type("ONE BLOW of a  hammer")
    press(page, "Enter")
    expect(page.locator("#rows .current")).to_contain_text("One blow of a hammer")
    last = row(page, server.ask("rows", document=gravest["document"])["count"] - 1)
    assert last.count() == 0
    page.locator("#rows").hover()
    for _ in range(100):
        page.mouse.wheel(0, 2000)
        settle(page)
        if last.count():
            break
    expect(last).to_be_attached()


def test_a_stale_tab_is_shown_the_other_tabs_edit(faulty, serve, page, open_tab):
    visit(page, serve())
    open_tab(faulty).edit("merge", 0, 1)
    press(page, "u")
    expect(page.locator("#status")).to_contain_text("changed in another tab")
    assert texts(page, 0)[0][1].startswith("The school is big. I learn")


def test_arabic_runs_from_the_right_and_keys_work_in_its_layout(store, serve, page):
    SampleRun([Bitext("boat", "GPS لا يعمل في القارب\n", "GPS fails on the boat\n")], ("ar", "en")).record(
        store
    )
    visit(page, serve())
    expect(row(page, 0).locator(".passage").first).to_have_css("direction", "rtl")
    page.locator("#rows").dispatch_event("keydown", {"key": "س", "code": "KeyS"})
    press(page, "ArrowUp", "ArrowLeft", "Tab", "ArrowUp", "ArrowRight", "Enter")
    assert texts(page, 0, 1) == [("GPS", "GPS"), ("لا يعمل في القارب", "fails on the boat")]
