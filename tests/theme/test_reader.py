"""The reader's tools in a browser, from disk and under a sub-path."""

import pytest
from playwright.sync_api import expect

BOOK = f"""<div><pb n="1r"/><head>March</head>
<p xml:id="p">The <choice><sic>hrbor</sic><corr>harbour</corr></choice> <del>was</del> is
froz-<lb break="no"/>en.<note place="foot">So they say.</note></p>
<pb n="1v"/><p>{"Wind. " * 2000}</p></div>
<pb n="2r"/><div><head>April</head><p><ref target="#p">Thaw</ref></p></div>"""


@pytest.fixture(scope="module")
def site(build):
    return build(BOOK)


@pytest.fixture(params=["disk", "sub-path"])
def root(request, site, served):
    return site.uri("") if request.param == "disk" else served(site)


def seen(page):
    return " ".join(page.inner_text("#p").split())


def test_pages_open_diplomatic_and_sections_normalised(page, site, root):
    page.goto(root + site.pages[0])
    assert seen(page).startswith("The hrbor was is froz-")
    page.goto(root + site.sections[0])
    assert seen(page).startswith("The harbour is frozen.")


def test_a_switch_is_remembered(page, site, root):
    page.goto(root + site.sections[0])
    page.click("text=Display")
    page.check("[data-switch=original]")
    assert seen(page).startswith("The hrbor is")
    page.reload()
    assert seen(page).startswith("The hrbor is")


def test_the_reader_turns_pages_by_keys_number_contents_and_links(page, site, root):
    page.goto(root + site.pages[0])
    page.keyboard.press("ArrowRight")
    page.wait_for_url(root + site.pages[1])
    page.fill(".go-to input", "1")
    page.keyboard.press("Enter")
    page.wait_for_url(root + site.pages[0])
    page.click("[data-contents]")
    page.click("dialog >> text=April")
    page.wait_for_url(f"{root}{site.pages[2]}#*")
    page.click("text=Thaw")
    page.wait_for_url(f"{root}{site.pages[0]}#p")
    expect(page.locator("#p")).to_be_visible()


@pytest.mark.parametrize(("width", "in_margin"), [(1400, True), (360, False)])
def test_notes_are_in_the_margin_where_there_is_one(page, site, width, in_margin):
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(site.uri(site.sections[0]))
    page.wait_for_timeout(200)
    text, note = (page.locator(each).bounding_box() for each in ("#p", ".edition-note"))
    assert (note["x"] >= text["x"] + text["width"]) == in_margin
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_text_notes_and_navigation_need_no_script(browser, site):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(site.uri(site.pages[0]))
        assert "So they say." in page.inner_text(".edition-text")
        page.click("a[rel=next]")
        assert page.url == site.uri(site.pages[1])


def test_on_a_phone_the_menu_opens_from_a_button(page, site):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(site.uri(site.pages[0]))
    expect(page.locator(".menu")).to_be_hidden()
    page.get_by_role("button", name="Menu").press("Enter")
    expect(page.locator(".menu")).to_be_visible()


@pytest.mark.parametrize(("language", "word"), [("en", "i "), ("he", "י ")])
def test_a_full_line_of_prose_leaves_room_for_its_number(page, build, language, word):
    site = build(f'<pb n="1"/><p xml:id="p" xml:lang="{language}"><lb n="355"/>{word * 200}</p>')
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(site.uri(site.pages[0]))
    first, second = page.locator("#p").evaluate("""async (p) => {
      await document.fonts.ready;
      const range = new Range();
      range.selectNode(p.lastChild);
      return [...range.getClientRects()].filter((box) => box.width > 50).slice(0, 2)
        .map((box) => p.clientWidth - box.width);
    }""")
    assert first > 20 > second


def test_on_a_wide_screen_a_number_does_not_break_the_longest_line(page, build):
    line = "The keeper trimmed the wicks and wound the clockwork at dusk"
    site = build(f'<pb n="1"/><p xml:id="p"><lb n="355"/>{line}</p>')
    page.goto(site.uri(site.pages[0]))
    page.evaluate("document.fonts.ready")
    assert page.locator("#p").bounding_box()["height"] < 40
