"""python -m star.run: the same as `star run`."""

import sys

from star.cli.main import main

if __name__ == "__main__":
    sys.exit(main(["run", *sys.argv[1:]]))
