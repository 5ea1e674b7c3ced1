"""Validating against a RELAX NG schema, with libxml2's complaints in an editor's words."""

import re
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree

from tei_static.checking.schema_files import SchemaFiles
from tei_static.diagnostics import Location, Report, SourceError, error
from tei_static.sources.loading import Source
from tei_static.sources.names import XML, Element, local_name

RELAX_NG = "http://relaxng.org/ns/structure/1.0"

_MESSAGES = (
    (
        r"Did not expect element \S+ there|Expecting element \S+, got|Element \S+ has extra content"
        r"|Extra element \S+ in interleave",
        "<{name}> is not allowed at this place{within}: move it, or add what must come before it",
    ),
    (r"Did not expect text", "text is not allowed directly in <{name}>: put it in an element"),
    (r"Expecting an element (\S+), got nothing", "<{name}> is incomplete: add <{0}>"),
    (r"Expecting an element", "<{name}> is incomplete: add the elements that it must hold"),
    (
        r"Element \S+ failed to validate attributes",
        "<{name}> lacks an attribute that it must have, or has a wrong value in it: mend it",
    ),
    (
        r"Element \S+ failed to validate content|Invalid sequence in interleave",
        "what <{name}> holds is not allowed there, or not in this order: mend it",
    ),
    (
        r"(Type \S+ doesn't allow value|Error validating (datatype|value|list))",
        "<{name}> has a value that is not allowed: mend it",
    ),
)


class Grammar:
    """A compiled schema. Compiling all of TEI takes many seconds."""

    def __init__(self, path: str, schemas: SchemaFiles) -> None:
        """Raises SourceError."""
        self._path = path
        # libxml2 opens a schema's parts itself, so it gets copies that name only each other.
        with TemporaryDirectory(prefix="tei-static-") as folder:
            copies: dict[str, Path] = {}
            main = _copy(path, schemas, Path(folder), copies)
            try:
                self._schema = etree.RelaxNG(file=str(main))
            except etree.RelaxNGParseError as fault:
                first = next(iter(fault.error_log), None)
                problem = " ".join((first.message if first else str(fault)).split())
                for original, file in copies.items():
                    problem = problem.replace(file.as_uri(), original).replace(str(file), original)
                message = f"this is no valid RELAX NG schema: {problem}. Generate it again"
                raise SourceError(error("bad-schema", message, Location(path))) from None

    def validate(self, source: Source, report: Report) -> None:
        try:
            if self._schema.validate(source.root.getroottree()):
                return
        except etree.RelaxNGValidateError:
            message = f"libxml2 gave up validating this against {self._path}: try Jing"
            report.warning("schema-not-checked", message, Location(source.path))
            return
        tree = _Tree(source.root)
        faults: dict[tuple[Element, str], str] = {}
        for entry in self._schema.error_log:
            if (element := tree.at(entry.path)) is not None:
                is_attribute = entry.type_name == "RELAXNG_ERR_INVALIDATTR"
                faults.setdefault((element, entry.message if is_attribute else ""), entry.message)
        # libxml2 also blames the elements around the one that is wrong and, where it has tried
        # several readings of their content, sound ones before it.
        around = {above for element, _ in faults for above in element.iterancestors()}
        blamed = around | {element for element, _ in faults}
        misnamed = {element for element, attribute in faults if attribute}
        faults = faults or {(source.root, ""): "it does not follow the schema"}
        for (element, attribute), complaint in faults.items():
            is_own = attribute or not (element in around or element in misnamed)
            if complaint.startswith("Did not expect element"):
                is_own = is_own and blamed.isdisjoint(element.itersiblings())
            if is_own and (fault := _message(complaint, element, source)):
                report.error("invalid", f"{fault} ({self._path})", source.locate(element))


def _copy(path: str, schemas: SchemaFiles, folder: Path, copies: dict[str, Path]) -> Path:
    if path not in copies:
        copies[path] = folder / f"{len(copies)}.rng"
        source = schemas.load(path)
        root = etree.fromstring(etree.tostring(source.root), etree.XMLParser(huge_tree=True))
        for old, new in zip(_parts(source.root), _parts(root), strict=True):
            new.set("href", _copy(schemas.part(source, old), schemas, folder, copies).as_uri())
        etree.strip_attributes(root, f"{{{XML}}}base")
        copies[path].write_bytes(etree.tostring(root))
    return copies[path]


def _parts(root: Element) -> Iterator[Element]:
    return root.iter(f"{{{RELAX_NG}}}include", f"{{{RELAX_NG}}}externalRef")


class _Tree:
    """Finds elements by libxml2's paths, since its line numbers know nothing of included files."""

    def __init__(self, root: Element) -> None:
        self._root = root
        self._children: dict[tuple[Element, str], list[Element]] = {}

    def at(self, path: str | None) -> Element | None:
        if not path:
            return None
        element = self._root
        for step in path.split("/")[2:]:
            found = re.fullmatch(r"([^\[(@]+)(?:\[(\d+)\])?", step)
            if found is None:
                break
            if (element, found[1]) not in self._children:
                self._children[element, found[1]] = [
                    child
                    for child in element.iterchildren(etree.Element)
                    if found[1] in ("*", f"{child.prefix or ''}:{local_name(child)}".lstrip(":"))
                ]
            alike, position = self._children[element, found[1]], int(found[2] or 1)
            if position > len(alike):
                break
            element = alike[position - 1]
        return element


def _message(complaint: str, element: Element, source: Source) -> str | None:
    name, parent = local_name(element), element.getparent()
    if found := re.match(r"Invalid attribute (\S+) for element", complaint):
        for key, value in element.items():
            if key.rpartition("}")[2] == found[1]:
                shown = f"xml:{found[1]}" if key.startswith(f"{{{XML}}}") else found[1]
                if shown == "xml:id" and source.ids.get(value.strip()) is not element:
                    return None  # Loading reports a repeated id, with the place of the first.
                return (
                    f'<{name}> does not allow {shown}="{value[:60]}": '
                    "correct the attribute's name or its value"
                )
    within = "" if parent is None else f" in <{local_name(parent)}>"
    for pattern, template in _MESSAGES:
        if found := re.match(pattern, complaint):
            return template.format(*found.groups(), name=name, within=within)
    return f"<{name}> is not valid: {' '.join(complaint.split())}; mend it"
