"""Where this package joins the build."""

from typing import TYPE_CHECKING

from tei_static.edition.features import Feature
from tei_static.publishing.citations import add_citation

if TYPE_CHECKING:
    from tei_static.edition.steps import Step
    from tei_static.edition.whole import Edition
    from tei_static.edition.work import Work
    from tei_static.theme.pages import Page


class Publishing(Feature):
    """It comes last, since it lists and weighs what all others have written."""

    name = "publishing"

    def prepare(self, work: "Work") -> None:
        from tei_static.publishing.permalinks import give_ids

        give_ids(work.draft)

    def gather(self, edition: "Edition") -> None:
        if edition.step.config.versions and edition.step.project.single is None:
            from tei_static.publishing.versions import read_versions

            edition.frame.given[self.name] = read_versions(edition)

    def dress(self, page: "Page", step: "Step") -> None:
        add_citation(page, step)
        if versions := page.site.given.get(self.name):
            from tei_static.publishing.versions import add_switch

            add_switch(page, step, versions)

    def publish(self, edition: "Edition") -> None:
        from tei_static.publishing.hosting import write_for_hosts

        pages = tuple(sorted(url for url in edition.written if url.endswith(".html")))
        write_for_hosts(edition, pages)
        if versions := edition.frame.given.get(self.name):
            from tei_static.publishing.versions import publish_versions

            publish_versions(edition, versions, pages)

    def finish(self, edition: "Edition") -> None:
        from tei_static.publishing.hosting import check_size

        if edition.step.config.redirects and edition.step.project.single is None:
            from tei_static.publishing.redirects import write_redirects

            write_redirects(edition)
            edition.run.settle()
        check_size(edition)
