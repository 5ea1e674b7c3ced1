import os
import re
import signal
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest

from tei_static.starter.project import create_project


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_serve_shows_the_edition_and_leaves_nothing_behind(tmp_path, stop):
    project, temporary = tmp_path / "edition", tmp_path / "temporary"
    create_project(project)
    temporary.mkdir()
    (project / "config.yml").write_text("title: Attic\nbase_url: https://example.org/attic/\n")
    with subprocess.Popen(
        [sys.executable, "-m", "tei_static", "serve", project, "--port", "0"],
        env={**os.environ, "TMPDIR": str(temporary)},
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            said = next((line for line in process.stderr if line.startswith("Serving")), "")
            url = re.search(r"http://127\.0\.0\.1:\d+/attic/", said)
            assert url, said
            with build_opener(ProxyHandler({})).open(url[0]) as response:
                assert b"Attic" in response.read()
            assert any(temporary.iterdir())
            process.send_signal(stop)
            assert process.wait(60) == 0
            assert process.stderr.read() == ""
        finally:
            process.kill()
    assert not any(temporary.iterdir())
    assert not (project / "site").exists()
