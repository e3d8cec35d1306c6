import sys
from pathlib import Path

if __name__ == "__main__":
    # `python -m` puts the current folder first, and that may hold a received case.
    if not sys.flags.safe_path and Path(sys.path[0]) != Path(__file__).parent.parent:
        del sys.path[0]

    from fracrel.cli.commands import main

    main()
