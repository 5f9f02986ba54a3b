"""python -m star: the same as `star`."""

from star.cli.main import script

if __name__ == "__main__":
    script()
