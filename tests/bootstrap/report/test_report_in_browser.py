"""The page as a person meets it, in Chromium."""

from playwright.sync_api import expect

from bootstrap.report import budget
from db.records import UnusedFile
from lexicons.entry import Entry
from samples.reports import SCHOOL, Row, story

AWKWARD = "</script><!--<script> <img src=x> &amp; $content \x00\x1b\u2028\u202e 😀👩‍🔬"


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def current_rows(page):
    return page.locator(".row.current small").evaluate_all("all => all.map(label => label.firstChild.data)")


def heights(page, selector):
    return page.locator(selector).evaluate("curve => new Set([...curve.points].map(point => point.y)).size")


def test_verdict_and_rounds(visit):
    page = visit({"story": story()})
    assert page.inner_text("#subject") == "story · Korean → English · run 1"
    assert page.inner_text("h1") == (
        "The alignment looks sound: the clean memory has 57 translations; "
        "the map is off by 2.0 characters against gold. It leaves out 1 doubtful pair."
    )
    assert page.inner_text("#ending").startswith("The loop converged after round 1 and kept round 1,")
    assert texts(page, "#figures dd") == ["57", "1", "4", "3%", "0%", "3"]
    assert texts(page, "#error-chart .dot.first") == ["Round 0: 40.0", "Round 1: 4.0"]
    assert texts(page, "#error-chart .dot.second") == ["Round 0: 20.0", "Round 1: 2.0"]
    assert texts(page, "#growth-chart .dot") == ["Round 0: 2", "Round 1: 3"]
    assert texts(page, "#round-table .chosen td") == ["1", "4.0", "2.0", "90%", "3", "2", "1"]
    expect(page.locator("#unused")).to_be_hidden()


def test_one_round_with_no_gold_no_lexicon_and_nothing_to_check(visit):
    page = visit({"tiny": [Row("가", "a")]}, lexicons=[[]], gold=False)
    assert "an estimated 40.0 characters" in page.inner_text("h1")
    assert page.inner_text("#entry-count") == "0 entries"
    expect(page.locator("#gold-key")).to_be_hidden()
    expect(page.locator("#next-place")).to_be_disabled()


def test_any_two_rounds_overlay(visit):
    page = visit({"story": story()})
    assert heights(page, "#map-chart .curve.second") == 1 < heights(page, "#map-chart .curve.first")
    assert heights(page, "#difference-chart .curve") > 1
    page.select_option("#other-round", "1")
    assert page.inner_text("#difference-title") == "Round 1 minus round 1"
    assert heights(page, "#difference-chart .curve") == 1 < heights(page, "#map-chart .curve.second")


def test_the_map_marks_gaps_and_leads_to_the_text(visit):
    page = visit({"story": story()})
    assert texts(page, "#map-chart .gap.source") == ["27 characters only in Korean"]
    assert texts(page, "#map-chart .gap.moved") == ["28 characters moved", "13 characters moved"]
    page.click("#map-chart .gap.source")
    assert current_rows(page) == ["30"]
    expect(page.locator(".row.current")).to_be_in_viewport()
    page.click("#map-chart", position={"x": 52, "y": 20})
    assert current_rows(page) == ["1"]


def test_stepping_through_the_places_to_check(visit):
    page = visit({"story": story()})
    assert texts(page, "#places option") == [
        "3 places to check",
        "Row 10: doubtful",
        "Rows 30–31: unpaired",
        "Row 50: moved",
    ]
    for rows, label in [(["10"], "doubtful, 40%"), (["30", "31"], "unpaired"), (["50"], "moved")]:
        page.click("#next-place")
        assert (current_rows(page), page.inner_text(".row.current b")) == (rows, label)
        expect(page.locator(".row.current").first).to_be_in_viewport()
    expect(page.locator("#next-place")).to_be_disabled()
    page.click("#previous-place")
    assert texts(page, ".row.current .note") == ["Nothing in English"] * 2
    page.select_option("#places", label="Row 10: doubtful")
    page.click("#later-rows")
    assert page.inner_text("#row-range") == "Rows 28–47 of 60"


def test_the_gravest_places_come_first_and_lead_to_their_rows(visit):
    page = visit({"story": story(), "short": [Row("가", "a"), Row("나", "b", 0.01)]})
    assert page.locator("section").first.get_attribute("id") == "checks"
    assert texts(page, "#gravest small") == [
        "storyRows 30–31: unpaired",
        "storyRow 50: moved",
        "shortRow 2: doubtful",
        "storyRow 10: doubtful",
    ]
    page.click("#gravest button:has-text('short')")
    assert texts(page, ".row.current .passage") == ["나", "b"]
    expect(page.locator(".row.current")).to_be_in_viewport()


def test_users_text_stays_text_and_links_land_after_emoji(visit):
    row = Row(f"{AWKWARD} 학교 𠮷 물.", f"😀 water {AWKWARD} school.")
    page = visit(
        {AWKWARD: [row]},
        lexicons=[[SCHOOL, Entry("물", "water", 5, 5, 5), Entry("<b>", "</table>", 4, 4, 4)]],
    )
    assert texts(page, ".passage") == [row.source, row.target]
    assert texts(page, "#subject bdi") == [AWKWARD]
    assert texts(page, "#entries bdi")[-2:] == ["<b>", "</table>"]
    assert page.locator("img").count() == 0
    assert texts(page, "mark") == ["학교", "물", "water", "school"]
    page.hover("mark:text('물')")
    assert texts(page, "mark.lit") == ["물", "water"]
    page.hover("mark:text('school')")
    assert texts(page, "mark.lit") == ["학교", "school"]


def test_right_to_left_text_on_a_narrow_screen(visit):
    rows = [Row("BBC قالت إن المدرسة مغلقة اليوم.", "The BBC said the school is shut: " + "x" * 60)]
    lexicon = [Entry("مدرسة", "school", 5, 5, 5), Entry("ب" * 60, "y" * 60, 4, 4, 4)]
    page = visit({"أخبار" * 20: rows, "other": rows}, languages=("ar", "en"), lexicons=[lexicon])
    page.set_viewport_size({"width": 340, "height": 700})
    shown = page.locator(".passage, #entries tr:first-child bdi").evaluate_all(
        "all => all.map(text => [text.lang, getComputedStyle(text).direction])"
    )
    assert shown == [["ar", "rtl"], ["en", "ltr"]] * 2
    source, target = (passage.bounding_box() for passage in page.locator(".passage").all())
    assert source["y"] + source["height"] <= target["y"]
    assert page.evaluate("document.documentElement.scrollWidth") == 340


def test_the_lexicon_is_searched_and_filtered_by_round(visit):
    page = visit({"story": story()})

    def translations():
        return texts(page, "#entries td:nth-child(2)")

    assert translations() == ["school", "water", "sea"]
    assert texts(page, "#entries tr:nth-child(2) td") == ["물", "water", "0.56", "5", "word", "learned", "1"]
    for query, found in [("WAT", ["water"]), ("하", ["school"]), ("(", []), ("", ["school", "water", "sea"])]:
        page.fill("#search", query)
        assert translations() == found
    for change, number, found in [
        ("gained", 1, ["water", "sea"]),
        ("lost", 1, ["fire"]),
        ("listed", 0, ["school", "fire"]),
    ]:
        page.select_option("#change", change)
        page.select_option("#lexicon-round", str(number))
        assert translations() == found


def test_many_documents_and_what_is_left_out(visit, monkeypatch):
    monkeypatch.setattr(budget, "MAX_DOCUMENTS", 2)
    monkeypatch.setattr(budget, "MAX_WHOLE_TEXT", 1000)
    monkeypatch.setattr(budget, "MAX_CHOSEN_TEXT", 724)
    documents = {
        "clean": [Row("가", "a")],
        "shaky": [Row("나나", "bb", 0.5)],
        "stray": [Row("다", "c", 0.1)],
        "story": story(),
    }
    page = visit(documents, unrelated=["stray"], unused=[UnusedFile("<b>.pdf", "skipped", "has no text")])
    assert texts(page, "#unused li") == [
        "stray does not appear to be a translation",
        "<b>.pdf was skipped: has no text",
    ]
    assert page.inner_text("h1").endswith("2 inputs gave it nothing.")
    assert texts(page, "#tallies tbody tr:first-child td") == ["story", "4", "57", "1", "3%", "0%"]
    assert "2 of the 3 documents" in page.inner_text("#documents-left-out")
    assert "19 of the document's 60 rows" in page.inner_text("#text-left-out")
    assert texts(page, ".skipped") == [f"{count} rows not shown" for count in (4, 15, 14, 8)]
    page.select_option("#map .document-choice select", "1")
    assert texts(page, ".passage") == ["나나", "bb"]
    assert page.input_value("#text .document-choice select") == "1"
    expect(page.locator("#text-left-out")).to_be_hidden()
