"""``python -m bench``: the same program as ``cardiobench``."""

from bench.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
