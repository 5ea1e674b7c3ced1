"""`python -m tei_static`, for where the `tei-static` script is not on the PATH."""

from tei_static.cli.main import main

if __name__ == "__main__":
    main(prog_name="tei-static")
