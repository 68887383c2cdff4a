"""Rows a second of `problp infer`, CSV to CSV on one thread, beside pyAgrum and pgmpy.

Its arguments are the program and the folder that holds paper/ and networks/.
"""

import csv
import itertools
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import pyagrum
from pgmpy.factors.discrete import TabularCPD
from pgmpy.inference import VariableElimination
from pgmpy.models import DiscreteBayesianNetwork

PROBLP, DATA = (Path(argument) for argument in sys.argv[1:3])
ROWS = 200_000
# pyAgrum reads some numbers in single precision.
TOLERANCE = 1e-5

Evidence = dict[str, int]
Engine = Callable[[Evidence], list[float]]


def run(out: Path, *arguments: object) -> tuple[float, float]:
    """Runs the command line into a file, and returns its seconds and its peak megabytes."""
    usage = out.with_suffix(".usage")
    command = ["/usr/bin/time", "-f", "%M", "-o", usage, PROBLP, *arguments]
    start = time.perf_counter()
    with out.open("w") as file:
        subprocess.run([str(word) for word in command], stdout=file, check=True)
    return time.perf_counter() - start, int(usage.read_text()) / 1024


def first_rows(path: Path, count: int) -> list[list[str]]:
    with path.open() as file:
        return list(itertools.islice(csv.reader(file), count))


def pyagrum_engine(network: pyagrum.BayesNet, target: str) -> Engine:
    engine = pyagrum.LazyPropagation(network)
    engine.setNumberOfThreads(1)
    engine.setTargets({target})

    def answer(evidence: Evidence) -> list[float]:
        engine.setEvidence(evidence)
        return list(engine.posterior(target).tolist())

    return answer


def pgmpy_engine(network: pyagrum.BayesNet, target: str) -> Engine:
    model = DiscreteBayesianNetwork()
    model.add_nodes_from(network.names())
    tables = [network.cpt(name) for name in network.names()]
    model.add_edges_from((parent, table.names[0]) for table in tables for parent in table.names[1:])
    for table in tables:
        entries = table.toarray()
        *sizes, states = entries.shape
        parents = list(reversed(table.names[1:]))
        columns = entries.reshape(-1, states).T
        model.add_cpds(TabularCPD(table.names[0], states, columns, parents or None, sizes or None))
    engine = VariableElimination(model)
    return lambda evidence: list(engine.query([target], evidence, show_progress=False).values)


def rows_a_second(engine: Engine, rows: list[Evidence], ours: list[list[str]]) -> float:
    """Without the time to read or write CSV. Stops if an answer differs from ours."""
    start = time.perf_counter()
    answers = [engine(row) for row in rows]
    seconds = time.perf_counter() - start
    for theirs, own in zip(answers, ours, strict=False):
        if any(abs(a - float(b)) > TOLERANCE for a, b in zip(theirs, own[:-1], strict=True)):
            sys.exit(f"the answers differ: {theirs} and {own}")
    return len(rows) / seconds


def print_row(name: str, model: Path, target: str, scratch: Path) -> None:
    query = [model, "--target", target, "--optional", "@leaves"]
    rows, answers, converted = scratch / "rows.csv", scratch / "answers.csv", scratch / "m.bifxml"
    usage = []
    for count in (ROWS // 10, ROWS):
        run(rows, "sample", *query, "--rows", count, "--missing", 0.1)
        runs = (run(answers, "infer", *query, "--evidence", rows, "--jobs", 1) for _ in range(5))
        usage.append(min(runs))
    (few_seconds, few_megabytes), (seconds, megabytes) = usage

    run(scratch / "nothing", "convert", model, "--out", converted)
    network = pyagrum.loadBN(str(converted))
    header, *cells = first_rows(rows, 2001)
    evidence = [
        {
            v: network.variable(v).labels().index(s)
            for v, s in zip(header, row, strict=True)
            if s != "?"
        }
        for row in cells
    ]
    ours = first_rows(answers, 2001)[1:]
    agrum = rows_a_second(pyagrum_engine(network, target), evidence, ours)
    pgmpy = rows_a_second(pgmpy_engine(network, target), evidence[:200], ours)
    speed = ROWS / seconds
    print(
        f"| {name} | {speed:,.0f} | {agrum:,.0f} ({speed / agrum:.0f}x) "
        f"| {pgmpy:,.0f} ({speed / pgmpy:.0f}x) | {seconds / few_seconds:.1f} "
        f"| {few_megabytes:.0f}, {megabytes:.0f} |",
        flush=True,
    )


print("\n| model | `infer`, rows a second | pyAgrum | pgmpy ", end="")
print("| time for ten times the rows | MB, before and after |\n|---|--:|--:|--:|--:|--:|")
with tempfile.TemporaryDirectory() as folder:
    print_row("Alarm", DATA / "paper/alarm.net", "HYPOVOLEMIA", Path(folder))
    print_row("HAR", DATA / "paper/HAR_NaiveBayes26F.net", "Class", Path(folder))
    print_row("hepar2", DATA / "networks/hepar2.bif.gz", "gallstones", Path(folder))
