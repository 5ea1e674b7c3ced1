"""The articles of a magazine issue: their titles, authors, pages and files."""

from typing import TYPE_CHECKING, Any

from tei_static.edition.features import Feature

if TYPE_CHECKING:
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.theme.pages import Page
    from tei_static.views.parts import Views


class Articles(Feature):
    name = "articles"

    def prepare(self, work: "Work") -> None:
        if (types := work.step.config.articles) and work.input.folder is None:
            from tei_static.articles.finding import find_articles
            from tei_static.articles.issue import give_ids

            work.memory[self.name] = find_articles(work.draft, types)
            give_ids(work, work.memory[self.name])

    def summarise(self, work: "Work", views: "Views") -> Any:
        if not (found := work.memory.get(self.name)):
            return None
        from tei_static.articles.issue import summarise_issue

        return summarise_issue(work, views, found)

    def gather(self, edition: "Edition") -> None:
        config = edition.step.config
        if not config.articles:
            return
        from tei_static.articles.records import Listed

        issues = [text for text in edition.texts if text.summary.parts.get(self.name)]
        for text in issues:
            card, listed = text.card, []
            for article in text.summary.parts[self.name].articles:
                place, stem = (
                    text.summary.places[article.id],
                    f"{card.folder}/articles/{article.slug}",
                )
                downloads = {"tei": f"{stem}.xml"} if "tei" in config.downloads else {}
                url = f"{card.url_of(place)}#{article.id}"
                listed.append(Listed(article, url, place.section, stem, downloads))
            card.given[self.name] = tuple(listed)
        if not issues:
            message = (
                f"no division has the type {' or '.join(map(repr, config.articles))}: "
                "give 'articles' the values of @type or @subtype that your articles have"
            )
            edition.report.warning("no-articles", message, config.line_of("articles"))

    def dress(self, page: "Page", step: "Step") -> None:
        if page.kind not in ("title", "section", "page"):
            return
        listed = page.context["text"].given.get(self.name, ())
        if page.kind == "section":
            listed = [each for each in listed if each.section == page.context["index"]]
        elif page.kind == "page":
            listed = [each for each in listed if page.context["index"] in each.article.pages]
        if listed:
            page.context["articles"] = listed
            page.slots["about" if page.kind == "title" else "after_text"].append(
                "articles/list.html"
            )
            page.add("css/articles/list.css")

    def publish(self, edition: "Edition") -> None:
        if not edition.step.config.articles:
            return
        from tei_static.articles.issue import write_articles
        from tei_static.articles.records import articles_of
        from tei_static.views.addresses import relative_url

        orders = []
        for text in edition.texts:
            if not (listed := articles_of(text.card)):
                continue
            text.entry["articles"] = [each.entry(text.card) for each in listed]
            if whole := text.card.downloads.get("tei"):
                urls = [each.downloads["tei"] for each in listed]
                home = relative_url(f"{text.card.folder}/articles", whole)
                orders.append((text.summary.parts[self.name].files, urls, home))
        edition.run(write_articles, orders, "Articles")
