"""python -m star.run: the same as `star run`."""

import sys

from star.cli.main import script

if __name__ == "__main__":
    script(["run", *sys.argv[1:]])
