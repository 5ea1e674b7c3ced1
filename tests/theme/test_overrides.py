import pytest

from tei_static import SourceError

THEME = "themes/default"


def test_a_project_changes_one_block(build):
    base = (
        '{% extends "builtin/base.html" %}{% block footer %}<p>Ours</p> {{ super() }}{% endblock %}'
    )
    site = build("<p>Text</p>", files={f"{THEME}/templates/base.html": base})
    (footer,) = site.select(site.sections[0], "footer")
    assert footer.text_content().split()[:2] == ["Ours", "Log"]
    assert site.text(site.sections[0]) == "Text"


def test_a_project_s_css_and_files_are_published(build, page):
    files = {f"{THEME}/css/own.css": "tei-p { color: rgb(1, 2, 3) }", f"{THEME}/static/a.txt": "A"}
    site = build("<p>Text</p>", files=files)
    page.goto(site.uri(site.sections[0]))
    assert page.eval_on_selector("tei-p", "p => getComputedStyle(p).color") == "rgb(1, 2, 3)"
    assert site.read("assets/static/a.txt") == "A"


@pytest.mark.parametrize("template", ["\n{% if %}", "\n{{ site.title.nothing() }}"])
def test_a_wrong_template_is_an_error_with_its_line(build, template):
    with pytest.raises(SourceError) as stopped:
        build("<p>Text</p>", files={f"{THEME}/templates/home.html": template})
    assert str(stopped.value.diagnostics[-1].location) == f"{THEME}/templates/home.html:2"


def test_titles_stay_text(build):
    site = build("<p>Text</p>", title="&lt;b&gt;{{ 1 + 1 }}", config={"title": "<i>Ours"})
    for url in ("index.html", "texts/index.html", site.document["url"], site.sections[0]):
        assert "<b>{{ 1 + 1 }}" in site.html(url).text_content()
        assert "<i>Ours" not in site.read(url)


def test_a_project_adds_a_language(build):
    files = {f"{THEME}/locales/he.yml": "Texts: טקסטים"}
    site = build("<p>Text</p>", files=files, config={"language": "he"})
    assert site.html("index.html").get("dir") == "rtl"
    assert site.select("index.html", ".menu")[0].text_content().split()[0] == "טקסטים"
