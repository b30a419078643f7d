"""The built site, opened from disk with the network off."""

import re
from urllib.parse import unquote, urldefrag

from oracle import ROOT

SITE = ROOT / "build" / "site"
PROSE = """() => {
    const article = document.querySelector("article").cloneNode(true);
    article.querySelectorAll("pre, code, script, mjx-container").forEach(node => node.remove());
    return article.textContent;
}"""


def test_every_page_is_typeset_and_linked(page):
    page.context.set_offline(True)
    problems, anchors, links, formulas = [], {}, set(), 0
    page.on("requestfailed", lambda request: problems.append(request.url))
    page.on("pageerror", lambda error: problems.append(str(error)))
    for path in sorted(SITE.rglob("*.html")):
        page.goto(path.as_uri())
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        formulas += page.locator("mjx-container").count()
        assert page.locator("mjx-merror, mjx-mtext[style*=red]").count() == 0, path
        assert not re.findall(r".{0,30}(?:\$|\\[a-zA-Z(\[]).{0,30}", page.evaluate(PROSE)), path
        for image in page.locator("article img").all():
            assert image.evaluate("i => i.naturalWidth > 0 && !/^$|\\.png$/.test(i.alt)"), path
        anchors[path.as_uri()] = page.evaluate(
            "[...document.querySelectorAll('[id]')].map(e => e.id)"
        )
        links |= set(page.evaluate("[...document.links].map(a => a.href)"))
    assert problems == [] and formulas > 300
    files = {path.as_uri() for path in SITE.rglob("*")}
    for target, fragment in (urldefrag(link) for link in links if link.startswith("file:")):
        assert target in files
        assert not fragment or unquote(fragment) in anchors[target], (target, fragment)


def test_search_finds_a_chapter(page):
    page.context.set_offline(True)
    page.goto((SITE / "search.html").as_uri() + "?q=bioequivalence")
    assert "Planning" in page.locator("#search-results a[href*='09_planning']").first.inner_text()


def test_the_plumbing_is_one_click_away_and_the_notebook_can_be_downloaded(page):
    page.goto((SITE / "notebooks" / "01_b_value.html").as_uri())
    imports = page.locator(".cell_input").first
    assert "use_style()" in imports.text_content() and not imports.is_visible()
    page.get_by_text("Show the code").first.click()
    assert imports.is_visible()
    offered = SITE / "notebooks" / page.get_by_text("this notebook").get_attribute("href")
    assert offered.read_bytes() == (ROOT / "notebooks" / "01_b_value.ipynb").read_bytes()
