"""Writes emlearn's naive Bayes for a made-up data set as peer.c, and its rows as rows.txt.

Usage: emlearn_peer.py FEATURES CLASSES. A row's numbers are the bits of its floats.
"""

import subprocess
import sys

import emlearn
import numpy
from sklearn.datasets import make_blobs
from sklearn.naive_bayes import GaussianNB

ENTRY = """
int peer_infer(const float features[], int32_t result[]) {
  result[0] = model_predict(features, model_model.n_features);
  return 0;
}
"""


def main() -> None:
    features, classes = (int(argument) for argument in sys.argv[1:])
    rows, labels = make_blobs(1000, features, centers=classes, cluster_std=4, random_state=1)
    model = emlearn.convert(GaussianNB().fit(rows, labels))
    preprocess = ["arm-none-eabi-gcc", "-mcpu=cortex-m0", "-E", "-xc", "-I", emlearn.includedir]
    subprocess.run(
        [*preprocess, "-", "-o", "peer.c"],
        input=model.save(name="model") + ENTRY,
        text=True,
        check=True,
    )
    numpy.savetxt("rows.txt", rows.astype(numpy.float32).view(numpy.uint32), fmt="%d")


if __name__ == "__main__":
    main()
