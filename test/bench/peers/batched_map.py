"""Series to MDS points under the uniform kernel, with all series in one numpy batch. JSON in, JSON out."""
import json
import sys
import time

import numpy as np

given = json.load(sys.stdin)
series, recurrent, inputs = (np.array(given[key], np.float32) for key in ("series", "recurrent", "inputs"))


def points():
    (count, length), units = series.shape, len(inputs)
    states, state = np.ones((count, length - 1, units + 1)), np.zeros((count, units), np.float32)
    for t in range(length - 1):
        states[:, t, :units] = state = np.tanh(state @ recurrent.T + series[:, t, None] * inputs)
    across = states.transpose(0, 2, 1)
    gram = across @ states + np.diag([given["ridge"]] * units + [0])
    features = np.linalg.solve(gram, across @ series[:, 1:, None])[..., 0] * np.sqrt([1 / 3] * units + [1])
    features -= features.mean(0)
    return features @ np.linalg.eigh(features.T @ features)[1][:, :-3:-1]


times = []
for _ in range(3):
    start = time.perf_counter()
    found = points()
    times.append(time.perf_counter() - start)
json.dump({"seconds": min(times), "points": found.tolist()}, sys.stdout)
