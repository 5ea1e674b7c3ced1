"""Validating against schemas beside the builds, so that no page waits for it."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Collection

from tei_static.checking.schemas import may_have_schemas
from tei_static.diagnostics import Diagnostic, EditionError, Report
from tei_static.preview import tasks
from tei_static.preview.worker import Worker, WorkerError
from tei_static.sources.discovery import discover
from tei_static.sources.files import Files
from tei_static.sources.project import Project

_XML = (".xml", ".tei", ".mei")


class Validation:
    """Goes through all files once, and through each again when it is saved, that one first."""

    def __init__(self, found: Callable[[str, list[Diagnostic]], None]) -> None:
        #: The files of the schemas.
        self.read: set[str] = set()
        self._found = found
        self._worker = Worker()
        self._turn = threading.Condition()
        self._project: Project | None = None
        self._waiting: OrderedDict[str, None] = OrderedDict()
        self._whole: set[str] = set()
        self._is_stale = self._is_closed = False
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def ask(self, project: Project, saved: Collection[str]) -> None:
        with self._turn:
            old, self._project = self._project, project
            if old is None or _settings(old) != _settings(project) or self.read & set(saved):
                self._is_stale = True
            for path in saved:
                if path.lower().endswith(_XML):
                    self._waiting[path] = None
                    self._waiting.move_to_end(path, last=False)
            self._turn.notify()

    def close(self) -> None:
        with self._turn:
            self._is_closed = True
            self._turn.notify()
        self._worker.close()
        self._thread.join()

    def _run(self) -> None:
        afresh = False
        while True:
            with self._turn:
                self._turn.wait_for(lambda: self._waiting or self._is_stale or self._is_closed)
                if self._is_closed or (project := self._project) is None:
                    return
                if self._is_stale:
                    self._is_stale, afresh = False, True
                    self._waiting |= dict.fromkeys(self._sources(project))
                    continue
                path, _ = self._waiting.popitem(last=False)
            is_part = path not in self._whole and path not in self._sources(project)
            said: list[Diagnostic] = []
            if may_have_schemas(Files(project), path, is_part=is_part):
                try:
                    said, self.read = self._worker.call(
                        tasks.validate, project, path, is_part, afresh
                    )
                except WorkerError as failure:
                    said = [failure.diagnostic(path)]
                afresh = False
            self._found(path, said)

    def _sources(self, project: Project) -> list[str]:
        try:
            found = discover(project, Report())
        except EditionError:  # The build says why.
            return []
        paths = [*found.candidates, *found.scores]
        self._whole = set(paths)
        return paths


def _settings(project: Project) -> object:
    config = project.config
    return config.schemas, config.url_map, config.allow, config.ignore, config.sources
