"""pyAgrum reads what we write, we read what it writes, and the posteriors agree."""

import contextlib
import functools
import operator
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyagrum

from tests.conformance.peers.harness import SCRATCH, SHARED, infer, problp, summarize

# pyAgrum reads some formats' numbers in single precision, and writes six digits.
TOLERANCE = 1e-5

MODELS = [
    "data/networks/alarm.bif.gz",
    "data/networks/child.bif.gz",
    "data/networks/hepar2.bif.gz",
    "data/formats/asia.uai",
    "data/formats/dog.bifxml",
    "data/formats/hugin_test1.net",
    "data/paper/UIWADS_NaiveBayes3F_class1.net",
    "inputs/awkward_names.xml",
    "inputs/gates.xdsl",
    "inputs/numbers_as_names.bif",
]


def load(model: Path, suffix: str) -> Any:
    converted = SCRATCH / f"converted.{suffix}"
    problp("convert", model, "--out", converted)
    return pyagrum.loadBN(str(converted))


def largest_gap(model: Path, network: Any) -> float:
    """Compares the first variable's posterior. Goes by position, since names may be stand-ins."""
    named = load(model, "bifxml")
    target, *inputs = (named.variable(i) for i in range(named.size()))
    header, *rows = problp(
        "sample", model, "--target", target.name(), "--rows", 20, "--missing", 0.5
    )
    gap = 0.0
    ours = infer(model, [header, *rows], "--target", target.name())
    for row, answer in zip(rows, ours, strict=True):
        engine = pyagrum.LazyPropagation(network)
        for node, (variable, cell) in enumerate(zip(inputs, row, strict=True), start=1):
            if cell != "?":
                labels = list(variable.labels())
                engine.addEvidence(node, labels.index(cell if cell in labels else cell[1:]))
        theirs = engine.posterior(0).tolist()
        gap = max(gap, *(abs(a - b) for a, b in zip(answer, theirs, strict=True)))
    return gap


def largest_probability(network: Any, given: dict[str, int]) -> float:
    """pyAgrum's mpe, or where that fails, as 3.3.1's often does, max-product on its tensors."""
    engine = pyagrum.LazyPropagation(network)
    engine.setEvidence(given)
    with contextlib.suppress(pyagrum.FatalError):
        return float(network.jointProbability(engine.mpe()))
    tensors = [network.cpt(node) for node in network.nodes()]
    for name, state in given.items():
        variable = network.variable(name)
        indicator = [float(other == state) for other in range(variable.domainSize())]
        tensors.append(pyagrum.Tensor().add(variable).fillWith(indicator))
    largest = 1.0
    for node in pyagrum.JunctionTreeGenerator().eliminationOrder(network):
        name = network.variable(node).name()
        product = functools.reduce(operator.mul, (t for t in tensors if name in t.names))
        tensors = [t for t in tensors if name not in t.names]
        if product.nbrDim() == 1:
            largest *= product.max()
        else:
            tensors.append(product.maxOut([name]))
    return largest


def explanation_gap(model: Path) -> float:
    """The relative gap between pyAgrum's maximum and both our probability and our assignment's."""
    network = load(model, "bifxml")
    query = ("--query", "mpe", "--optional", "@leaves")
    header, *rows = problp("sample", model, *query, "--rows", 20, "--missing", 0.3)
    labels, *answers = problp(
        "infer", model, *query, "--explain", "--evidence", "-", table=[header, *rows]
    )

    def state(name: str, cell: str) -> int:
        return list(network.variable(name).labels()).index(cell.removeprefix("'"))

    gap = 0.0
    for row, (probability, *cells, _) in zip(rows, answers, strict=True):
        given = {v: state(v, cell) for v, cell in zip(header, row, strict=True) if cell != "?"}
        best = largest_probability(network, given)
        ours = network.completeInstantiation()
        for name, cell in zip(labels[1:-1], cells, strict=True):
            ours.chgVal(name, state(name, cell))
        if any(ours[name] != index for name, index in given.items()):
            return 1
        for found in (float(probability), network.jointProbability(ours)):
            gap = max(gap, abs(found / best - 1))
    return gap


def outcomes() -> Iterator[tuple[bool, str]]:
    for name in ("asia", "child", "alarm"):
        gap = explanation_gap(SHARED / f"data/networks/{name}.bif.gz")
        yield gap <= TOLERANCE, f"explanations on {name} are pyAgrum's: within {gap:.1e}"
    for name in MODELS:
        for suffix in ("bif", "net", "bifxml"):
            gap = largest_gap(SHARED / name, load(SHARED / name, suffix))
            yield gap <= TOLERANCE, f"pyAgrum reads {name} as .{suffix}: within {gap:.1e}"
    pyagrum.initRandom(1)
    network = pyagrum.fastBN("a[3]->b[2]->d[4]<-c[3]<-a;d->e[2]<-a")
    # We refuse its XDSL, whose rows are not in that format's order.
    for suffix in ("bif", "net", "bifxml"):
        written = SCRATCH / f"written.{suffix}"
        pyagrum.saveBN(network, str(written))
        order = load(written, "bifxml")
        reordered = pyagrum.BayesNet()
        for node in range(order.size()):
            reordered.add(network.variable(order.variable(node).name()))
        for name in network.names():
            for parent in network.cpt(name).names[1:]:
                reordered.addArc(parent, name)
            reordered.cpt(name).fillWith(network.cpt(name))
        gap = largest_gap(written, reordered)
        yield gap <= TOLERANCE, f"we read pyAgrum's .{suffix}: within {gap:.1e}"


summarize(outcomes())
