"""The program in which Saxon runs: one job a line of JSON in, one answer a line out.

Saxon's runtime has threads, which a build's forks would lose, and prints its errors itself.
"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

_FEATURE = "http://saxon.sf.net/feature/"


def main() -> None:
    from saxonche import PySaxonApiError, PySaxonProcessor

    compiled: dict[str, tuple[Any, Any]] = {}
    for line in sys.stdin.buffer:
        job, executable = json.loads(line), None
        try:
            if (key := json.dumps(job["modules"])) not in compiled:
                saxon = PySaxonProcessor(license=False)
                compiled[key] = saxon, _compile(saxon, job["modules"])
            saxon, original = compiled[key]
            executable = original.clone()
            answer = {"result": _run(saxon, executable, job)}
        except PySaxonApiError as failure:
            answer = {"error": str(failure)}
        messages = executable and executable.get_xsl_messages()
        items = [messages.item_at(at) for at in range(messages.size)] if messages else []
        print(json.dumps(answer | {"messages": [item.string_value for item in items]}), flush=True)


def _compile(saxon: Any, modules: dict[str, str]) -> Any:
    # This also turns off xsl:result-document and the environment's variables.
    saxon.set_configuration_property(f"{_FEATURE}allow-external-functions", "false")
    saxon.set_configuration_property(f"{_FEATURE}allowedProtocols", "file")
    with TemporaryDirectory(prefix="tei-static-") as folder:
        for name, text in modules.items():
            Path(folder, name).write_bytes(text.encode())
        main_file = str(Path(folder, "main.xsl"))
        executable = saxon.new_xslt30_processor().compile_stylesheet(stylesheet_file=main_file)
    saxon.set_configuration_property(f"{_FEATURE}allowedProtocols", "none")
    return executable


def _run(saxon: Any, executable: Any, job: dict[str, Any]) -> str:
    executable.set_save_xsl_message(True)
    for name, value in job["parameters"].items():
        if isinstance(value, bool):
            executable.set_parameter(name, saxon.make_boolean_value(value))
        elif isinstance(value, int):
            executable.set_parameter(name, saxon.make_integer_value(value))
        elif isinstance(value, float):
            executable.set_parameter(name, saxon.make_double_value(value))
        else:
            executable.set_parameter(name, saxon.make_string_value(value, encoding="UTF-8"))
    source = saxon.parse_xml(xml_text=job["source"], encoding="UTF-8")
    executable.set_global_context_item(xdm_item=source)
    return executable.apply_templates_returning_string(xdm_value=source, encoding="UTF-8") or ""


if __name__ == "__main__":
    main()
