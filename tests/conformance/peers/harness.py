"""What the checks against other programs share. Their arguments are PROBLP SHARED SCRATCH."""

import csv
import io
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

PROBLP, SHARED, SCRATCH = (Path(argument) for argument in sys.argv[1:4])

Table = list[list[str]]


def problp(*arguments: object, table: Iterable[Sequence[object]] = ()) -> Table:
    """Runs the command line with a table on its standard input, and returns the table it prints."""
    text = io.StringIO()
    csv.writer(text).writerows(table)
    command = [str(word) for word in (PROBLP, *arguments)]
    result = subprocess.run(command, input=text.getvalue(), capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(f"{' '.join(command)}\n{result.stderr}")
    return list(csv.reader(io.StringIO(result.stdout)))


def infer(model: Path, evidence: Iterable[Sequence[object]], *query: object) -> list[list[float]]:
    answers = problp("infer", model, *query, "--evidence", "-", table=evidence)
    return [[float(cell) for cell in row[:-1]] for row in answers[1:]]


def summarize(outcomes: Iterable[tuple[bool, str]]) -> None:
    passed = failed = 0
    for is_good, text in outcomes:
        print("ok    " if is_good else "FAILED", text, flush=True)
        passed, failed = passed + is_good, failed + (not is_good)
    print(f"{passed} passed, {failed} failed")
    sys.exit(1 if failed else 0)
