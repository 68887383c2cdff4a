"""`problp learn` is within 2 points of scikit-learn's best naive Bayes, on the same 10 splits."""

from statistics import mean
from typing import Any

from sklearn import datasets, naive_bayes
from sklearn.model_selection import train_test_split

from tests.conformance.peers.harness import SCRATCH, infer, problp, summarize

RIVALS = ["GaussianNB", "MultinomialNB", "ComplementNB", "BernoulliNB"]
ALLOWED_SHORTFALL = 0.02


def our_accuracy(split: list[Any], structure: str) -> float:
    training, test, training_labels, test_labels = (part.tolist() for part in split)
    header = [f"x{i}" for i in range(len(test[0]))]
    examples = [[*row, label] for row, label in zip(training, training_labels, strict=True)]
    model = SCRATCH / "learned.bif"
    options = ["--target", "Class", "--structure", structure, "--holdout", 0, "--out", model]
    problp("learn", "-", *options, table=[[*header, "Class"], *examples])
    answers = infer(model, [header, *test], "--target", "Class", "--observe", "@all")
    return mean(
        float(row.index(max(row)) == label) for row, label in zip(answers, test_labels, strict=True)
    )


def their_accuracy(split: list[Any], rival: str) -> float:
    training, test, training_labels, test_labels = split
    return float(
        getattr(naive_bayes, rival)().fit(training, training_labels).score(test, test_labels)
    )


def compare(name: str) -> tuple[bool, str]:
    readings, labels = getattr(datasets, f"load_{name}")(return_X_y=True)
    splits = [
        train_test_split(readings, labels, test_size=0.4, random_state=seed) for seed in range(10)
    ]
    best, rival = max(
        (mean(their_accuracy(split, rival) for split in splits), rival) for rival in RIVALS
    )
    naive, tan = (mean(our_accuracy(split, kind) for split in splits) for kind in ("naive", "tan"))
    return (
        naive >= best - ALLOWED_SHORTFALL,
        f"{name}: naive {naive:.2%}, tan {tan:.2%}; {rival} {best:.2%}",
    )


summarize(compare(name) for name in ("wine", "breast_cancer", "digits"))
