"""report.html as a reader meets it: in Chromium, with no network, on a screen and on paper."""

import csv
import io
import os
import re
import shutil
from functools import cache

import pytest
from playwright.sync_api import sync_playwright
from scipy.constants import lbf, psi
from support import example, sized, tables

from winchcad.api import machine_of
from winchcad.core.units import Units
from winchcad.outputs.files import build as files
from winchcad.outputs.files.bom import bom_csv
from winchcad.outputs.picture.preview import preview_png
from winchcad.outputs.report.page import report_html

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
SCREEN = {"width": 1366, "height": 768}
A4 = {"width": 688, "height": 1009}  # within the report's margins, at 96 pixels an inch
KINDS = ("recovery-2t", "truck-wave-50kn", "truck-worm-70kn", "rescue-500kg")
MARKUP = '</td></table><b id="loose">"&amp;'
# A line's box is taller than its letters, and a formula's pieces nest, so each is cut down to its ink.
COLLISIONS = """() => {
    const boxes = [], found = [], range = document.createRange();
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const add = (words, box, trim) => box.width && boxes.push({
        words, left: box.left + 1, right: box.right - 1, top: box.top + trim, bottom: box.bottom - trim});
    while (texts.nextNode()) {
        const node = texts.currentNode;
        if (!node.data.trim() || node.parentElement.closest("math")) continue;
        range.selectNodeContents(node);
        for (const box of range.getClientRects()) add(node.data, box, box.height / 5);
    }
    for (const formula of document.querySelectorAll("math"))
        add(formula.textContent, formula.getBoundingClientRect(), 1);
    boxes.sort((one, other) => one.top - other.top);
    boxes.forEach((one, index) => {
        if (one.left < 0 || one.right > innerWidth) found.push([one.words, "the page's edge"]);
        for (let next = index + 1; next < boxes.length && boxes[next].top < one.bottom; next++)
            if (one.left < boxes[next].right && boxes[next].left < one.right)
                found.push([one.words, boxes[next].words]);
    });
    for (const label of document.querySelectorAll("figure > svg text")) {
        const own = label.getBoundingClientRect(), frame = label.closest("svg").getBoundingClientRect();
        if (own.left < frame.left - 1 || own.right > frame.right + 1)
            found.push([label.textContent, "the plot's edge"]);
    }
    return found;
}"""
CARDS = """cards => Object.fromEntries(cards.map(card => [card.id, Object.fromEntries(
    ["value", "limit", "margin", "method", "formula", "numbers", "terms", "status", "header"].map(name =>
        [name, [...card.querySelectorAll(`.${name}, ${name}`)].map(each => each.textContent).join(" ")]
    ))]))"""


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not program:
        give_up = pytest.fail if os.environ.get("WINCHCAD_REQUIRE_VIEWER") else pytest.skip
        give_up("the report's tests need Chromium")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=["--host-resolver-rules=MAP * ~NOTFOUND"])


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory):
    """Opens a page, which must ask for nothing and log no error."""
    context = browser.new_context(offline=True, viewport=SCREEN)

    def open_page(content):
        page, path, events = context.new_page(), tmp_path_factory.mktemp("page") / "report.html", []
        page.on("request", lambda request: events.append(request.url))
        page.on("console", lambda message: events.append(message.text))  # where a blocked request shows
        path.write_bytes(content)
        page.goto(path.as_uri())
        page.evaluate("document.fonts.ready")
        assert [event for event in events if not event.startswith("data:")] == [path.as_uri()]
        return page

    return open_page


@cache
def design_of(name):
    changes = {
        "undersized": {"drive__motor": {"name": MARKUP, "torque": "6.4 N m", "speed": "1500 rpm"}},
        "planetary-reducer": {"rules__root_safety": 1.6},
    }
    return sized(tables(name), **changes[name]) if name in changes else example(name)


@pytest.fixture(scope="module")
def machine():
    return machine_of(design_of("planetary-reducer"))


@pytest.fixture(scope="module")
def report(opened, machine):
    """Each has a small reducer's picture and parts: a winch's are slow to build, and no check needs them."""
    picture = preview_png(machine, 0, "", "")

    @cache
    def page(name):
        design, units = design_of(name), Units.US if name == "truck-worm-70kn" else Units.SI
        return opened(report_html(design, machine, {**design.to_dict(), "mass_kg": 10}, units, picture))

    return page


def rows(page, table):
    script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent.replace(/\\s+/g, ' ')))"
    return page.eval_on_selector_all(f"{table} tbody tr", script)


def read(text):
    mantissa, exponent = re.search(r"(−?\d+(?:\.\d+)?)(?:×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?", text).groups("0")
    return float(f"{mantissa}e{exponent}".translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")))


@pytest.mark.parametrize("name", KINDS)
def test_each_kind_has_its_first_screen_its_plots_and_no_text_that_overlaps(report, name):
    page, record = report(name), design_of(name).to_dict()
    assert page.inner_text("#verdict") == f"Passes all {len(record['checks'])} checks"
    shown = [row[0] for row in rows(page, "#tightest")]
    used = {check["id"]: check["utilisation"] for check in record["checks"]}
    assert [used[id] for id in shown] == sorted(used.values(), reverse=True)[:5]
    assert page.evaluate("document.querySelector('#summary img').naturalWidth") > 500
    assert page.locator("#summary").bounding_box()["height"] < SCREEN["height"] - 100
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]
    plots = {"layers": 2, "power": 1, "meshes": len(record["reducer"].get("stages", [1]))}
    for section, count in {**plots, "forces": 4 * (name == "rescue-500kg")}.items():
        assert page.locator(f"#{section} figure").count() == count, section
    assert page.locator("#moments figure").count() >= 2
    assert not page.evaluate(
        "[...document.links].filter(link => !document.getElementById(link.hash.slice(1)))"
    )
    assert not page.evaluate(COLLISIONS)
    page.emulate_media(media="print")
    page.set_viewport_size(A4)
    assert not page.evaluate(COLLISIONS)  # the other tests read only its words, so it may stay like this


def test_the_search_for_overlaps_finds_one(opened):
    page = opened(b"<p>under</p><p style='margin-top: -30px'>over</p><p>clear</p>")
    assert page.evaluate(COLLISIONS) == [["under", "over"]]


@pytest.mark.parametrize("name", ["undersized", "rescue-500kg"])
def test_every_check_is_there_with_the_numbers_of_design_json(report, name):
    checks = design_of(name).to_dict()["checks"]
    cards = report(name).eval_on_selector_all("article.check", CARDS)
    assert sorted(cards) == sorted(check["id"] for check in checks)
    for check in checks:
        card, least = cards[check["id"]], check["bound"] == "least"
        for key in ("value", "limit"):
            assert read(card[key]) == pytest.approx(check[key], rel=6e-4), check["id"]
            assert card[key].endswith(check["unit"])
        assert card["limit"][0] == "≥≤"[not least]
        borne, asked = (check["value"], check["limit"])[:: 1 if least else -1]
        margin = min(100 * (borne / asked - 1), 1000) if asked > 0 else 1000
        assert read(card["margin"]) == pytest.approx(margin, rel=5e-3, abs=0.06), check["id"]
        assert ("FAILS" in card["status"], "*" in card["header"]) == (not check["ok"], check["generic"])
        assert check["method"] in card["method"]
        given = [read(each) for each in card["terms"].split("\N{NO-BREAK SPACE}=")[1:]]
        assert given == pytest.approx(list(check["inputs"].values()), rel=6e-4), check["id"]


def test_a_failing_design_says_so_and_leads_with_its_worst_fault(report):
    page = report("undersized")
    assert "FAILS" in page.inner_text("#verdict") and "cannot give that pull" in page.inner_text("#layers")
    advice = page.locator("#failures li").all_text_contents()
    assert advice[0].startswith("drive.pull") and "stronger motor" in advice[0]
    margins = [read(line.partition("(")[2]) for line in advice]
    assert margins == sorted(margins)
    # Its spec pins a barrel of 110 mm and a rope of 5.6 mm.
    ratio = page.locator("[id='drum.barrel']")
    assert ratio.locator(".formula mfrac > *").all_text_contents() == ["D+d", "d"]
    assert ratio.locator(".numbers mn").all_text_contents() == ["110", "5.6", "5.6"]
    assert read(ratio.locator(".result").text_content()) == pytest.approx(115.6 / 5.6, abs=0.005)


def test_us_units_reach_the_formulas_and_the_tables(report):
    page = report("truck-worm-70kn")
    pull = page.locator("[id='rope.strength'] .numbers mfrac > *").last.text_content()
    assert pull.split() == rows(page, "#layers")[0][1].split() == [f"{70000 / lbf:.0f}", "lbf"]
    assert {row[0]: row[2] for row in rows(page, "#factors")}[
        "rules.key_pressure"
    ] == f"{150e6 / psi:.0f} psi"
    assert dict(rows(page, "#pinned"))["rope.length"] == "65 m [213 ft]"
    assert dict(rows(page, "#chosen"))["reducer.module"].endswith(" mm")
    figures = " ".join(page.locator(".equation, .terms, .value, .limit, svg text").all_text_contents())
    assert not re.findall(r"\d\s(?:k?N|mm|m|MPa|kg)\b", figures)


def test_what_is_pinned_stands_apart_from_what_is_chosen_and_generic_figures_are_marked(report):
    page = report("recovery-2t")
    pinned, chosen = (dict(rows(page, table)) for table in ("#pinned", "#chosen"))
    assert pinned["rope.length"] == "20 m" and {"rope.diameter", "reducer.stages.sun"} <= set(chosen)
    assert not set(pinned) & set(chosen)
    assert chosen["drum.material"].endswith("*") and not chosen["rope.diameter"].endswith("*")
    assert "* generic: confirm with the supplier" in page.inner_text("#summary")
    assert "cannot give" not in page.inner_text("#layers")
    page = report("planetary-reducer")
    factors = {row[0]: row[2:] for row in rows(page, "#factors")}
    assert (
        factors["rules.root_safety"] == ["1.6", "pinned"] and factors["rules.static_safety"][1] == "default"
    )
    chosen = dict(rows(page, "#chosen"))
    assert "reducer.stages.sun" not in chosen and "reducer.stages.sun_shift" in chosen


def test_the_workshops_tables_are_those_of_the_machine(report, machine):
    page = report("planetary-reducer")
    listed = list(csv.reader(io.StringIO(bom_csv(machine).decode("utf-8-sig"))))[1:]
    parts = rows(page, "#bom")
    assert [row[1:3] for row in parts] == [row[:2] for row in listed]
    marked = {row[1]: row[3].endswith("*") for row in parts}
    assert marked["gear_oil"] and not marked["ball_bearing_61907"]
    # ISO 286-2: k6 is +18/+2 µm over 30 up to 50 mm.
    assert ["shaft Ø35 k6", "+18/+2", "35.002 to 35.018 mm"] in [row[2:5] for row in rows(page, "#fits")]
    assert "Gear oil" in page.inner_text("#lubricant") and "heat" in page.inner_text("#unchecked")
    solids = {part.name for part in machine.quantities()}
    counts = {row[0]: 0 for row in parts if row[1] in solids}
    order = []
    for _, item, part, _ in (row for row in rows(page, "#assembly") if len(row) == 4):
        count, _, name = part.rpartition(" × ")
        counts[item] += int(count or 1)
        order.append(name)
    assert counts == {row[0]: int(row[2]) for row in parts if row[0] in counts}
    for sequence in (
        ("output_shaft", "ball_bearing_61907", "shaft_retaining_ring_35", "shaft_seal_35x47x7"),
        ("stage_1_carrier", "stage_1_planet", "stage_1_planet_pin", "dowel_1_5x11", "gearbox_housing"),
        ("stage_1_ring_gear", "gearbox_housing", "washer_m6x11", "hexagon_screw_m6x18"),
    ):
        assert sorted(sequence, key=order.index) == list(sequence)


def test_user_text_stays_text(opened, report, tmp_path):
    name = "&lt;b&gt; '; } {{ 1 }} зуб"  # a design's name is a file's, so it holds no angle brackets
    design = sized(tables("shaft"), name=name)
    files.write(
        machine_of(design), design.to_dict(), tmp_path / "out", ("report",), reporting=files.Reporting(design)
    )
    page = opened((tmp_path / "out" / "report.html").read_bytes())
    assert page.inner_text("h1") == name and page.title().startswith(name)
    assert "Not rated" in page.inner_text("#verdict")
    footer = page.evaluate("[...document.styleSheets[0].cssRules].at(-1).cssText")
    assert "зуб" in footer and "counter(pages)" in footer
    page = report("undersized")
    assert MARKUP in page.inner_text("#data-sheet") and not page.locator("#loose").count()
    assert dict(rows(page, "#pinned"))["drive.motor.name"] == MARKUP
