"""Draw the sample edition's images from its transcriptions, so that the two always agree.

Run `.venv/bin/python scripts/sample_images/draw.py` after changing a text in content/, and commit
the images. It needs the `test` extra, and `chromium` on the PATH or Playwright's own.
"""

import shutil
import sys
from html import escape
from pathlib import Path

from lxml import etree
from playwright.sync_api import Page, sync_playwright

HERE = Path(__file__).resolve().parent
CONTENT = HERE.parents[1] / "content"
JPEG_QUALITY = 60


def as_html(element: etree._Element, *, in_stone: bool) -> str:
    def letters(text: str | None) -> str:
        return escape((text or "").replace("u", "v").replace("U", "V") if in_stone else text or "")

    name = etree.QName(element).localname
    attributes = "".join(f' {key}="{escape(v)}"' for key, v in element.items() if "{" not in key)
    if name == "graphic":
        inside = (HERE / Path(element.attrib["url"]).with_suffix(".svg").name).read_text("utf-8")
    else:
        inside = letters(element.text) + "".join(
            as_html(child, in_stone=in_stone) + letters(child.tail) for child in element
        )
    return f"<t-{name}{attributes}>{inside}</t-{name}>"


def draw_document(file: Path, page: Page) -> None:
    text = etree.parse(file, etree.XMLParser(remove_comments=True)).find("{*}text")
    if text is None:
        return
    html = as_html(text, in_stone=text.get("type") == "inscription")
    for index, pb in enumerate(text.iter("{*}pb")):
        if not page.evaluate("([html, index]) => setPage(html, index)", [html, index]):
            sys.exit(f"{file}:{pb.sourceline}: the text overflows this page; move the next pb up")
        page.locator("#sheet").screenshot(
            path=file.parent / pb.attrib["facs"], quality=JPEG_QUALITY
        )
        for graphic in page.locator("t-graphic").all():
            target = file.parent / str(graphic.get_attribute("url"))
            graphic.locator("svg").screenshot(path=target, quality=JPEG_QUALITY)


def main() -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 800, "height": 1000})
        page.goto((HERE / "page.html").as_uri())
        for file in sorted(CONTENT.glob("*.xml")):
            draw_document(file, page)


if __name__ == "__main__":
    main()
