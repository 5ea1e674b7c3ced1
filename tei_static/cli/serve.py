"""`tei-static serve`."""

import signal
import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path

import click

from tei_static.cli import options
from tei_static.cli.printing import print_result, progress_bar, say


@click.command("serve")
@options.project
@click.option(
    "-p",
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    metavar="N",
    help="The first port to try; 0 for any.  [default: 8000]",
)
@click.option("--open", "open_browser", is_flag=True, help="Open the edition in your browser.")
@options.drafts
@options.verbose
def command(project: Path, port: int, open_browser: bool, drafts: bool) -> None:
    """Build the edition and show it on this computer.

    PROJECT is a folder or one TEI file, by default the current folder. The site is built in a
    temporary folder, and only this computer can reach it.

    \b
    Examples:
      tei-static serve --open
      tei-static serve letters/ --port 4000 --drafts
    """
    from tei_static.preview.session import open_preview

    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So the temporary site is removed.
    started = time.perf_counter()
    with progress_bar() as progress:
        preview = open_preview(project, port=port, drafts=drafts, progress=progress)
    with preview, suppress(KeyboardInterrupt):
        print_result(preview.result, time.perf_counter() - started)
        say(f"Serving at {preview.server.url} (Ctrl-C stops)")
        if open_browser:
            # A text-mode browser does not return until it has been served and closed.
            threading.Thread(target=webbrowser.open, args=[preview.server.url], daemon=True).start()
        preview.server.serve_forever()
