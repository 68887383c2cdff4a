"""A program grounded by ProbLog and compiled by its dsharp gives ProbLog's own answer."""

import math
import subprocess
from collections.abc import Iterator
from pathlib import Path

import problog
from problog.cnf_formula import CNF
from problog.evaluator import SemiringProbability
from problog.formula import LogicFormula
from problog.program import PrologString

from tests.conformance.peers.harness import SCRATCH, infer, summarize

DSHARP = Path(problog.__file__).parent / "bin" / "linux" / "dsharp"

PROGRAMS = {
    "sensors": """
        0.02::leak. 0.1::draught. 0.9::works(a). 0.7::works(b).
        0.95::trips(S) :- works(S), leak.
        0.2::trips(S) :- works(S), draught.
        evidence(trips(a), true). evidence(trips(b), false).
        query(leak). query(draught).
    """,
    "routes": """
        0.6::link(1,2). 0.3::link(1,3). 0.8::link(2,3). 0.4::link(3,2).
        0.5::link(2,4). 0.7::link(3,4). 0.9::link(4,5). 0.1::link(1,5).
        route(A,B) :- link(A,B).
        route(A,B) :- link(A,C), route(C,B).
        evidence(route(1,5), true).
        query(route(1,4)). query(link(1,3)).
    """,
    "choices": """
        0.5::sky(clear); 0.3::sky(grey); 0.15::sky(storm).
        0.1::wet :- sky(clear). 0.5::wet :- sky(grey). 0.99::wet :- sky(storm).
        evidence(wet, true).
        query(sky(storm)).
    """,
}


def compare(name: str, smooth: bool) -> Iterator[tuple[bool, str]]:
    program = PrologString(PROGRAMS[name])
    cnf = CNF.create_from(LogicFormula.create_from(program))
    clauses, circuit, weights = (SCRATCH / f"{name}.{end}" for end in ("cnf", "nnf", "weights"))
    clauses.write_text(cnf.to_dimacs())
    flags = ["-smoothNNF"] if smooth else []
    subprocess.run(
        [DSHARP, "-Fnnf", circuit, *flags, "-disableAllLits", clauses],
        check=True,
        capture_output=True,
    )
    weights.write_text(
        "".join(
            f"c p weight {atom} {true!r} 0\nc p weight {-atom} {false!r} 0\n"
            for atom, (true, false) in cnf.extract_weights(SemiringProbability()).items()
        )
    )
    literals = [literal for _, literal in cnf.evidence()]
    evidence = [[abs(each) for each in literals], [int(each > 0) for each in literals]]
    expected = problog.get_evaluatable("ddnnf").create_from(program).evaluate()
    for query, literal in cnf.queries():
        [answer] = infer(circuit, evidence, "--weights", weights, "--target", abs(literal))
        ours = answer[literal > 0]
        text = f"{name}, smoothed by {'dsharp' if smooth else 'us'}: {query} is {ours:.12f}"
        yield (
            math.isclose(ours, expected[query], rel_tol=1e-9),
            f"{text}; ProbLog {expected[query]:.12f}",
        )


summarize(
    outcome for name in PROGRAMS for smooth in (False, True) for outcome in compare(name, smooth)
)
