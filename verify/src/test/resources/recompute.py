"""Recomputes a results folder's pairs.csv and by-nodes.csv with SciPy, and fails where they differ.

Usage: recompute.py RESULTS SET. It prints how many lines of each it has confirmed.
"""

import csv
import json
import sys
from collections import defaultdict
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import numpy as np
from scipy import stats

folder, networks = map(Path, sys.argv[1:])


def table(name):
    with open(folder / name, newline="") as file:
        return list(csv.DictReader(file))


rows = table("results.csv")
score = "qoa" if "qoa" in rows[0] else "latency"
algorithms = sorted({row["algorithm"] for row in rows})


def gap(row):
    return Fraction(abs(int(row["best"]) - int(row[score])), max(1, int(row["best"])))


def by_network(some, value):
    values = defaultdict(list)
    for row in some:
        values[row["instance"]].append(value(row))
    return [Fraction(sum(values[name]), len(values[name])) for name in sorted(values)]


def wilcoxon(leads):
    d = np.array([float(lead) for lead in leads if lead])
    tied = len(set(abs(d))) < len(d)
    if len(d) < 2:
        return 1
    if tied and len(d) <= 13:
        signed = np.sign(d) * stats.rankdata(abs(d))
        return stats.permutation_test(
            (signed,), np.sum, permutation_type="samples", n_resamples=np.inf
        ).pvalue
    return stats.wilcoxon(d, method="approx" if tied or len(d) > 50 else "exact").pvalue


pairs = table("pairs.csv")
assert sorted(tuple(sorted((pair["first"], pair["second"]))) for pair in pairs) == list(
    combinations(algorithms, 2)
)
gaps = {
    name: by_network([row for row in rows if row["algorithm"] == name], gap) for name in algorithms
}
raw = []
for pair in pairs:
    leads = [second - first for first, second in zip(gaps[pair["first"]], gaps[pair["second"]])]
    counts = [sum(lead > 0 for lead in leads), leads.count(0), sum(lead < 0 for lead in leads)]
    assert counts == [int(pair[column]) for column in ("wins", "ties", "losses")], pair
    raw.append(wilcoxon(leads))
order = np.argsort(raw)
holm = np.minimum(1, np.maximum.accumulate(np.array(raw)[order] * np.arange(len(raw), 0, -1)))
np.testing.assert_allclose([float(pairs[index]["p"]) for index in order], holm, rtol=1e-9)

size = {
    name: len(json.loads((networks / f"{name}.json").read_text())["nodes"])
    for name in {row["instance"] for row in rows}
}
groups = defaultdict(list)
for row in rows:
    groups[size[row["instance"]], row.get("deadline"), row["algorithm"]].append(row)
lines = table("by-nodes.csv")
assert len(lines) == len(groups)
for line in lines:
    group = groups[int(line["nodes"]), line.get("deadline"), line["algorithm"]]
    for column, value, most in (
        ("mean_" + score, lambda row: int(row[score]), np.inf),
        ("mean_gap", gap, 1 if score == "qoa" else np.inf),
    ):
        means = np.array(by_network(group, value), dtype=float)
        margin = stats.t.ppf(0.975, len(means) - 1) * stats.sem(means)
        expected = np.clip(means.mean() + np.array([0, -margin, margin]), 0, most)
        np.testing.assert_allclose(
            [float(line[column + end]) for end in ("", "_low", "_high")], expected, atol=1e-6
        )
print(len(pairs), "pairs,", len(lines), "groups")
