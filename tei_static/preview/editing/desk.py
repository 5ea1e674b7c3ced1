"""Opening a stretch of a source, saving it, and taking a save back."""

import hashlib
import threading
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from tei_static.diagnostics import Location, Report, SourceError, UsageError, error
from tei_static.ingest.markup import Change, Markup, read_markup
from tei_static.ingest.saving import ChangedMeanwhile, save
from tei_static.preview.editing.changes import as_edited, as_written
from tei_static.preview.editing.judging import Judge
from tei_static.preview.editing.stretches import Stretch
from tei_static.sources.files import Files
from tei_static.sources.names import TEI, namespace
from tei_static.sources.project import Project


class Opened(NamedTuple):
    """A stretch as the browser has it, which it sends back with each change."""

    text: str
    start: int
    end: int
    line: int
    #: The digest of the whole file.
    version: str


class _Saved(NamedTuple):
    """The change that takes a save back, while the file has this version."""

    back: Change
    version: str


class Desk:
    def __init__(self, project: Callable[[], Project]) -> None:
        self._project = project
        self._judge = Judge()
        self._saves: defaultdict[str, list[_Saved]] = defaultdict(list)
        self._lock = threading.Lock()

    def read(self, stretch: Stretch) -> Markup:
        """Raises SourceError or UsageError for anything but a TEI file of the project."""
        files = Files(self._project())
        for path in stretch.origin, stretch.path:
            if files.find(path) != path:
                raise SourceError(files.refusal(path, Location(path)))
        markup = read_markup(files, stretch.path, Report())
        if files.is_excluded(stretch.path) or namespace(markup.root) != TEI:
            message = "this is no TEI file of the edition. Change it in your XML editor"
            raise UsageError(error("not-editable", message, Location(stretch.path)))
        return markup

    def open(self, stretch: Stretch, markup: Markup) -> Opened:
        if (found := stretch.find(markup)) is None:
            message = (
                "the file does not have this page as the preview shows it. Load the preview "
                "again; if a stylesheet makes the page, change the file in your XML editor"
            )
            raise SourceError(error("not-editable", message, Location(markup.path)))
        start, end = found
        line = markup.location(start).line or 1
        return Opened(as_edited(markup.text[start:end]), start, end, line, _version(markup.data))

    def save(self, stretch: Stretch, opened: Opened, edited: str) -> Opened:
        """Raises ChangedMeanwhile, or SourceError with what the change would break."""
        with self._lock:
            markup = self._unchanged(stretch)
            if opened.version == _version(markup.data):
                start, end = opened.start, opened.end
            else:  # A change elsewhere in the file is kept, and is no reason to refuse.
                start, end = stretch.find(markup) or (0, -1)
            written = markup.text[start:end]
            if not 0 < start <= end or as_edited(written) != opened.text:
                raise ChangedMeanwhile(markup.path)
            new = markup.encode(as_written(written, as_edited(edited), markup.line_end))
            text = new.decode(markup.codec)
            data = markup.encode(markup.changed([Change(start, end, text)]))
            if data != markup.data:
                project = self._project()
                if objections := self._judge.objections(
                    project, stretch.origin, markup.path, markup.data, data
                ):
                    raise SourceError(*objections)
                save(project.root / markup.path, data, expected=markup.data)
                back = Change(start, start + len(text), written)
                self._saves[markup.path].append(_Saved(back, _version(data)))
            line = markup.location(start).line or 1
            return Opened(as_edited(text), start, start + len(text), line, _version(data))

    def can_undo(self, path: str, version: str) -> bool:
        return any(saved.version == version for saved in self._saves.get(path, [])[-1:])

    def undo(self, stretch: Stretch) -> None:
        """Take back the file's last save. Raises ChangedMeanwhile if it has changed since."""
        with self._lock:
            markup = self._unchanged(stretch)
            if not self.can_undo(markup.path, _version(markup.data)):
                raise ChangedMeanwhile(markup.path)
            data = markup.encode(markup.changed([self._saves[markup.path][-1].back]))
            save(self._project().root / markup.path, data, expected=markup.data)
            self._saves[markup.path].pop()

    def _unchanged(self, stretch: Stretch) -> Markup:
        """A file that could be opened and cannot be read now is being changed by someone else."""
        try:
            return self.read(stretch)
        except SourceError:
            raise ChangedMeanwhile(stretch.path) from None


def _version(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
