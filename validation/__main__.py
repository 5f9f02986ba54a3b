"""Run every reference case, print each row, and write the validation page. A new miss fails the run.

The page goes to docs/ when every case ran, and otherwise to build/validation/.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from star.report.document import table_lines
from validation import page, runner

_ROOT = Path(__file__).parent.parent


def main(argv: Sequence[str] | None = None) -> int:
    example = "example: STAR_DATA=data python -m validation"
    parser = argparse.ArgumentParser("python -m validation", description=__doc__, epilog=example)
    parser.add_argument("--out", type=Path, metavar="FOLDER", help="write the page here instead")
    folder = parser.parse_args(argv).out
    outcomes = []
    for case in runner.cases():
        outcomes.append(outcome := runner.run(case))
        print(f"{runner.kind_file(case.kind)['title']}: {case.title}\nSource: {case.source}")
        if outcome.not_run:
            print(f"Not run: {outcome.not_run}.\n")
        for check, rows in outcome.rows.items():
            print(*table_lines(page.rows_table(check, rows)), "", sep="\n")
    not_run, misses = sum(bool(o.not_run) for o in outcomes), [row for o in outcomes for row in o.misses]
    failures = sum(row.fails for row in misses)
    folder = folder or _ROOT / ("build/validation" if not_run else "docs")
    page.write(outcomes, folder)
    print(f"Cases: {len(outcomes) - not_run} run, {not_run} not run. See {folder / 'validation.md'}")
    print(f"Misses: {failures} new, {len(misses) - failures} published.")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
