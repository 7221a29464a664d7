"""Functions as heuristics."""

import csv
import functools
import shlex
import subprocess
import sys
import time

import networkx as nx
import pandas
import pytest

import qoa
from qoa import _java
from qoa._versions import version

pytestmark = pytest.mark.filterwarnings("error")


def shortest_paths(graph, deadline, sink):
    return {node: parent for parent, node in nx.bfs_edges(graph, sink)}


def complete(*sizes):
    """A star collects one source a slot, where the optimum is 2^D - 1."""
    return [nx.complete_graph([(v, "x") for v in range(size)]) for size in sizes]


ALONE = {"algorithms": [], "sink": (0, "x")}


def test_gaps_are_those_of_the_closed_form():
    graphs, seen = complete(8, 9), []

    def mine(graph, deadline, seed):
        seen.append((graph, deadline, seed))
        return shortest_paths(graph, deadline, (0, "x"))

    result = qoa.compare(graphs, {"<mine>": mine}, deadlines=range(2, 4), runs=2, **ALONE)
    assert {(id(g), d, s) for g, d, s in seen} == {
        (id(g), d, s) for g in graphs for d in (2, 3) for s in (1, 2)
    }
    assert result.rows.groupby("deadline").gap.mean().to_dict() == pytest.approx(
        {2: 1 / 3, 3: 4 / 7}, abs=1e-6
    )
    pandas.testing.assert_frame_equal(
        result.rows.drop(columns="reason"),
        pandas.read_csv(result.report.with_name("results.csv")).drop(columns="reason"),
    )
    assert "<td>&lt;mine&gt;</td><td>45.2%</td>" in result._repr_html_()


def test_it_writes_the_folder_of_the_command(tmp_path):
    graphs = qoa.generate("uniform", nodes=15, count=3, out=tmp_path / "set")
    qoa.compare(graphs, deadlines=[3], out=tmp_path / "ours")
    words = ["compare", tmp_path / "set", "--deadlines=3", "--out"]
    subprocess.run([*_java.command(), *words, tmp_path / "theirs"], check=True)

    def rows(folder):
        with (tmp_path / folder / "results.csv").open() as file:
            return [{**row, "seconds": 0} for row in csv.DictReader(file)]

    assert rows("ours") == rows("theirs")
    assert {f.name for f in (tmp_path / "ours").iterdir()} >= {"report.html", "run.json", "worst"}
    resumed = subprocess.run([*_java.command(), *words, tmp_path / "ours"], capture_output=True)
    assert b"3 of 3 cases were done already" in resumed.stderr


def test_a_function_also_runs_on_a_set_and_for_latency():
    def by_role(graph):
        (sink,) = (node for node, role in graph.nodes(data="role") if role == "sink")
        return {node: parent for parent, node in nx.bfs_edges(graph, sink)}

    def optimal(graph, deadline):
        assert deadline is None
        return qoa.min_latency(graph)

    heuristics = {"tree": by_role, "optimal": optimal}
    result = qoa.regress(None, heuristics, set="quick", objective="latency", max_mean_gap="500%")
    assert result.summary["optimal"]["mean_gap"] == 0 < result.summary["tree"]["mean_gap"]


def test_each_failure_is_one_row(chain):
    def helper(deadline):
        raise KeyError(deadline)

    def mine(graph, deadline):
        if deadline == 1:
            helper(deadline)
        if deadline == 2:
            time.sleep(1000)
        if deadline == 3:
            sys.exit()
        return {4: None, 5: {"c": "sink"}, 6: qoa.Schedule({"a": "sink"}, {"a": "0?"})}.get(
            deadline, {"a": "sink"}
        )

    with pytest.warns(qoa.QoaWarning) as caught:
        result = qoa.compare(
            [chain], {"mine": mine}, deadlines=range(1, 8), sink="sink", algorithms=[], time_limit=2
        )
    assert "6 run(s) failed" in str(caught[-1].message)
    assert list(result.rows.status) == [
        "crashed",
        "timeout",
        "crashed",
        *["invalid"] * 3,
        "feasible",
    ]
    assert all(
        part in result.records[0]["reason"]
        for part in ["KeyError: 1", "in mine", "in helper", "raise KeyError(deadline)"]
    )


def test_an_interrupted_comparison_resumes_and_a_changed_function_does_not(tmp_path):
    calls = []

    def mine(graph, deadline, sink):
        calls.append(len(graph))
        if len(calls) == 12:
            raise KeyboardInterrupt
        return shortest_paths(graph, deadline, sink)

    run = functools.partial(qoa.compare, deadlines=3, out=tmp_path, threads=1, **ALONE)
    with pytest.raises(KeyboardInterrupt):
        run(complete(*range(4, 20)), {"mine": mine})
    with pytest.warns(qoa.QoaWarning, match="of 18 cases were done already"):
        result = run(complete(*range(4, 22)), {"mine": mine})
    assert list(result.rows.qoa) == [3] * 18
    assert calls.count(4) == 1
    with pytest.raises(qoa.InputError, match=r"another version of mine.*overwrite=True"):
        run(complete(*range(4, 22)), {"mine": shortest_paths})


def test_regress_fails_a_test_only_if_the_heuristic_is_worse(tmp_path):
    run = functools.partial(
        qoa.regress, complete(8), deadlines=[3], baseline=tmp_path / "base.csv", sink=(0, "x")
    )
    with pytest.raises(qoa.InputError, match="update="):
        run({"mine": shortest_paths})
    run({"mine": shortest_paths}, update=True)
    assert "1 improved" in repr(run({"mine": lambda g, d, sink: qoa.solve(g, d, sink=sink)}))
    with pytest.raises(AssertionError, match=r"worse: mine on graph-0 at D=3.*QoA 1, baseline 3"):
        run({"mine": lambda graph, deadline: {(1, "x"): (0, "x")}})
    with pytest.raises(AssertionError, match="ZeroDivisionError"):
        run({"mine": lambda graph, deadline: 1 / 0})


def test_a_function_that_changes_the_graph_is_named(chain):
    def mine(graph, deadline):
        graph.add_edge("c", "sink")
        return {"c": "sink"}

    with (
        pytest.warns(qoa.QoaWarning, match="mine changed the graph"),
        pytest.raises(AssertionError),
    ):
        qoa.regress([chain], {"mine": mine}, deadlines=2, sink="sink", max_gap=1)


@pytest.mark.parametrize(
    "mine",
    [
        lambda g, d, /: qoa.solve(g, d, sink=0),
        lambda g, *, deadline=1: qoa.solve(g, deadline, sink=0),
        lambda g, sink, horizon=1, noise=0: qoa.solve(g, horizon, sink=sink),
        lambda g, noise=0, deadline=1: qoa.solve(g, deadline, sink=0),
        lambda *given: qoa.solve(*given, sink=0),
        functools.partial(qoa.solve, sink=0),
    ],
)
def test_a_function_gets_the_deadline_and_the_links_of_a_range(mine):
    line = nx.empty_graph(5)
    nx.set_node_attributes(line, {node: (node, 0) for node in line}, "pos")
    result = qoa.regress([line], {"mine": mine}, deadlines=3, sink=0, range=1, max_gap=0)
    assert result.records[0]["qoa"] == 3
    assert nx.is_empty(line)


def test_one_graph_that_keeps_changing_is_refused():
    def growing(graph):
        for node in range(2, 4):
            graph.add_edge(0, node)
            yield graph

    with pytest.raises(qoa.InputError, match="give a copy"):
        qoa.compare(growing(nx.path_graph(2)), sink=0)


def test_a_worker_runs_in_the_present_folder(chain, tmp_path, monkeypatch):
    qoa.solve(chain, 1, sink="sink")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "inner.sh").write_text(shlex.join([*_java.command(), "serve"]))
    worker = {"inner": "sh inner.sh"}
    assert qoa.regress([chain], worker=worker, deadlines=2, sink="sink", max_gap=0).records


CELL = """
import functools
import numpy
LIMIT, calls, log, cache = 3, 0, [], {"hits": 0}
PARAMETERS = {"k": [11], "w": numpy.ones(12)}
class Model:
    depth = 13
    def __init__(self, width): self.width, self.uses = width, 0
    @property
    def height(self): return 14
    def score(self):
        self.uses += 1
        return 1
model = Model(15)
@functools.cache
def helper(x): return x + 1 in {"a", "b"}
def mine(graph, deadline, noise=0.5):
    global calls
    calls += 1
    log.append(calls)
    cache["hits"] += 0 < LIMIT < 9
    cache[calls] = PARAMETERS["k"]
    return [helper(LIMIT) + model.score() for _ in "ab"]
"""


def defined(cell, name="<cell 1>"):
    scope = {"__name__": "__main__"}
    exec(compile(cell, name, "exec"), scope)
    return scope["mine"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("= 3", "= 4"),
        ("x + 1", "x - 1"),
        ("0.5", "0.6"),
        *((str(n), "99") for n in range(11, 16)),
        ("return 1", "return 2"),
        ('"ab"]', '"abc"]'),
    ],
)
def test_a_version_follows_the_code_of_a_notebook(old, new):
    mine = defined(CELL)
    before = version(mine)
    mine(None, 1)
    assert version(mine) == before == version(defined("\n# moved\n" + CELL, "<cell 9>"))
    assert version(defined(CELL.replace(old, new))) != before
    assert version(functools.partial(mine, noise=1)) != version(functools.partial(mine, noise=2))
