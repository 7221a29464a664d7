"""Graphs in, answers out."""

import enum
import itertools
import json
import pickle
import subprocess
import sys
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import qoa
from qoa import _java

pytestmark = pytest.mark.filterwarnings("error")


def broadcast(graph, sink, deadline):
    """The optimum by brute force: backwards in time, each node that is reached calls one more."""
    reached = {frozenset([sink])}
    for _ in range(deadline):
        reached = {
            nodes.union(calls)
            for nodes in reached
            for calls in itertools.product(
                *({node, *graph[node]} - (nodes - {node}) for node in nodes)
            )
        }
    return max(map(len, reached)) - 1


def test_many_answers_come_in_order_and_are_those_of_brute_force():
    graphs = [
        nx.connected_watts_strogatz_graph(4 + seed % 6, 2 + seed % 3, 0.5, seed=seed)
        for seed in range(400)
    ]
    answers = list(qoa.solve_many(iter(graphs), deadline=3, sink=0))
    assert [answer.qoa for answer in answers] == [broadcast(graph, 0, 3) for graph in graphs]
    for graph, answer in zip(graphs, answers):
        parent, slot = answer.schedule.parent, answer.schedule.slot
        assert answer.optimal
        assert len(parent) == answer.qoa == answer.bound
        assert all(graph.has_edge(v, p) and slot[v] < slot.get(p, 3) for v, p in parent.items())
        assert len({(parent[v], slot[v]) for v in parent}) == len(parent)


class Mote:
    pass


@pytest.mark.parametrize(
    "nodes",
    [
        [0, 1, 2, 3, -4],
        [(0, 0), (0, 1), ("a", (1, 2)), (1,), ()],
        [1, "1", 1.5, "1.5", (1, 5)],
        ["", " ", "a\nb", "x" * 5000, 'é"\\\udc80'],
        ["\u00e9", "e\u0301", "node-1", "=1+1", "--sink"],
        [Mote(), Mote(), frozenset("ab"), b"x", True],
        list(np.arange(5)),
        [10**30, 2**53 + 1, 2**53, 7, 8],
    ],
    ids=["ints", "tuples", "alike", "unfit", "letters", "objects", "numpy", "large"],
)
def test_a_graph_keeps_its_own_nodes(nodes):
    graph = nx.path_graph(nodes)
    answer = qoa.solve(graph, 4, sink=nodes[-1])
    assert answer.schedule.parent == dict(zip(nodes, nodes[1:]))
    assert answer.schedule.slot == dict(zip(nodes, range(4)))
    assert all(type(a) is type(b) for a, b in zip(answer.schedule.parent, nodes))


def test_attributes_give_roles_weights_and_positions(chain):
    Role = enum.Enum("Role", "sink relay")
    chain.add_node("sink", role=Role.sink, id="a", ID="b", name="d", state=object())
    chain.add_node("a", role=Role.relay)
    nx.set_node_attributes(chain, {"a": 0, "b": np.int64(2), "c": 10, "d": 5.0}, "worth")
    assert qoa.solve(chain, 2, weight="worth").qoa == 12
    field = nx.empty_graph(4)
    nx.set_node_attributes(field, {v: np.array([v / 2, 0], np.float32) for v in field}, "pos")
    assert qoa.min_latency(field, sink=0, range=0.5).latency == 3
    assert qoa.min_latency(field, sink=[0, 3], range=0.5).latency == 1


def test_features_are_no_positions_and_a_weight_is_the_one_named(tmp_path):
    graph = nx.path_graph(2)
    graph.add_node(0, x=np.ones(4), y=1, pos=(5, 6))
    graph.add_node(1, x=1, y=2, pos=(7, 8, 9), w=3, W=4)
    qoa.write(graph, tmp_path / "g.json", sink=0)
    assert dict(qoa.read(tmp_path / "g.json").nodes(data="pos")) == {0: (5, 6), 1: (1, 2)}
    assert [qoa.solve(graph, 1, sink=0, weight=name).qoa for name in "wW"] == [3, 4]


def test_a_tuple_is_one_sink_and_a_list_several():
    grid = nx.grid_2d_graph(2, 2)
    assert qoa.solve(grid, 1, sink=(0, 0)).qoa == 1
    assert qoa.solve(grid, 1, sink=[(0, 0), (1, 1)]).qoa == 2


def test_latency_under_each_rule():
    """In a complete graph the nodes reached double in each slot, unless all sends clash."""
    graph = nx.complete_graph(8)
    assert qoa.min_latency(graph, sink=0).latency == 3
    assert qoa.min_latency(graph, sink=0, interference="protocol").latency == 7
    answer = qoa.min_latency(graph, sink=0, interference="protocol", channels=2)
    assert (answer.latency, answer.bound, answer.qoa) == (4, 4, 7)
    assert set(answer.schedule.channel.values()) == {0, 1}
    assert qoa.check(graph, answer, 4, sink=0, interference="protocol", channels=2)
    with pytest.warns(qoa.QoaWarning, match="valid under the one-hop rule"):
        assert not qoa.check(graph, answer, 4, sink=0, interference="protocol")


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("one_way", [None, "keep", "drop"])
def test_a_graph_is_treated_as_its_file(tmp_path, kind, one_way, recwarn):
    graph = kind([(0, 1), (1, 0), (0, 1), (2, 1), (0, 3), (3, 0), (3, 3)])
    (tmp_path / "g.json").write_text(json.dumps(nx.node_link_data(graph)))
    words = ["solve", tmp_path / "g.json", "--deadline=3", "--sink=0", "--json"]
    words += [f"--one-way={one_way}"] if one_way else []
    done = subprocess.run([*_java.command(), *words], capture_output=True, text=True)
    if done.returncode:
        with pytest.raises(qoa.InputError, match='one_way="keep"'):
            qoa.solve(graph, 3, sink=0)
    else:
        assert qoa.solve(graph, 3, sink=0, one_way=one_way).qoa == json.loads(done.stdout)["qoa"]
        ours = [w for w in recwarn if w.category is qoa.QoaWarning]
        assert len(ours) == len(done.stderr.splitlines())
        assert {warning.filename for warning in ours} == {__file__}


def test_check_names_each_fault(chain):
    late = qoa.Schedule({"a": "sink", "c": "a"}, {"a": 0, "c": 1})
    assert "late-child" in qoa.check(chain, late, 2, sink="sink").faults[0]
    for wrong in [{"c": "sink"}, {"a": "c", "c": "a"}, {"e": "sink"}, {"a": ["sink"]}]:
        assert not qoa.check(chain, wrong, 2, sink="sink")
    assert qoa.check(chain, qoa.Schedule({"a": "sink"}, {}), 2, sink="sink").qoa == 0
    assert not qoa.check(chain, qoa.Schedule({}, {"a": 0}), 2, sink="sink")
    assert not qoa.check(nx.path_graph(2), {"1": "0"}, 1, sink=0)
    tree = {node: parent for parent, node in nx.bfs_edges(chain, "sink")}
    assert qoa.check(chain, tree, 2, sink="sink").qoa == 3
    assert qoa.check(chain, tree, objective="latency", sink="sink").latency == 3
    assert not qoa.check(chain, {"a": "sink"}, objective="latency", sink="sink")


def test_a_referee_confirms_the_files_of_a_solve(tmp_path, monkeypatch):
    graph = nx.random_geometric_graph(30, 0.35, seed=1)
    qoa.solve(graph, 1, sink=0)
    monkeypatch.chdir(tmp_path)
    rules = {"sink": 0, "interference": "protocol"}
    answer = qoa.solve(graph, 4, schedule="best.csv", certificate="proof.json", **rules)
    assert qoa.check(graph, answer, 4, certificate="proof.json", **rules).optimal
    qoa.write(graph, "field.json", **rules)
    words = ["field.json", "best.csv", "--deadline", "4", "--certificate", "proof.json"]
    checker = [sys.executable, qoa.__path__[0] + "/checker.py"]
    assert json.loads(subprocess.check_output([*checker, *words]))["bound"] == answer.qoa
    again = qoa.read("field.json")
    assert nx.utils.edges_equal(again.edges, graph.edges)
    assert again.nodes[3]["pos"] == tuple(graph.nodes[3]["pos"])
    assert qoa.check(again, answer, 4, certificate="proof.json").optimal
    (tmp_path / "mine.json").write_text("notes")
    with pytest.raises(qoa.InputError, match="overwrite="):
        qoa.write(graph, "mine.json", sink=0)


def test_generated_graphs_keep_their_rules():
    graphs = qoa.generate("complete", nodes=[4, 6], sources=1, interference="protocol")
    assert [qoa.min_latency(graph).latency for graph in graphs] == [3, 5]
    (planted,) = qoa.generate("planted", nodes=64, seed=3)
    assert qoa.solve(planted, 6).qoa == 63


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"sink": None}, "no sink; name one with sink="),
        ({"sink": "e"}, "sink='e' is no node"),
        ({"sink": []}, "is no node"),
        ({"weight": "id"}, "rename the attribute"),
        ({"deadline": None}, "deadline="),
        ({"deadline": -1}, "not negative"),
        ({"deadline": 1.5}, "whole number"),
        ({"deadline": True}, "a text or a number"),
        ({"time_limit": float("nan")}, "time_limit="),
        ({"timelimit": 1}, "unknown option 'timelimit'"),
        ({"interference": "sinr?"}, "one-hop, protocol"),
        ({"algorithm": "mine"}, "unknown algorithm"),
        ({"weight": "w"}, "no node has a weight"),
        ({"certificate": True}, "name of a file"),
    ],
)
def test_bad_input_says_why(chain, options, cause):
    with pytest.raises(qoa.InputError, match=cause):
        qoa.solve(chain, **{"deadline": 2, "sink": "sink", **options})


def test_a_bad_graph_raises_in_its_turn(chain):
    for bad in ["field.json", nx.path_graph(3)]:
        answers = qoa.solve_many([chain, chain, bad, chain], 2, sink="sink")
        assert [next(answers).qoa, next(answers).qoa] == [3, 3]
        with pytest.raises(qoa.InputError, match=r"graphs\[2\]"):
            next(answers)


def test_a_notice_that_many_graphs_share_is_given_twice():
    with pytest.warns(qoa.QoaWarning, match="cannot reach the sink") as caught:
        list(qoa.solve_many(map(nx.empty_graph, range(2, 50)), 1, sink=0))
    assert len(caught) == 2


def test_an_endless_source_is_read_only_a_little_ahead(chain):
    counter = itertools.count()
    answers = qoa.solve_many((chain for _ in counter), 2, sink="sink")
    assert sum(answer.qoa for answer in itertools.islice(answers, 1000)) == 3000
    assert next(counter) < 1300


def test_an_answer_is_drawn_as_the_graph_was(chain):
    chain.name = "<b>&"
    answer = pickle.loads(pickle.dumps(qoa.solve(chain, 2, sink="sink", algorithm="guided")))
    chain.clear()
    assert "<b>&: QoA 3 of 4 at D = 2" in "".join(ElementTree.fromstring(answer.svg()).itertext())
    assert "<img" in answer._repr_html_()


def test_a_work_limit_repeats_and_the_log_names_stages(capsys):
    graph = nx.random_geometric_graph(600, 0.09, seed=1)
    graph = graph.subgraph(nx.node_connected_component(graph, 0))
    first, second = (
        qoa.solve(graph, 9, sink=0, work_limit=0.02, threads=1, verbose=True) for _ in range(2)
    )
    assert not first.optimal
    assert (first.schedule, first.bound) == (second.schedule, second.bound)
    assert "by lagrangian" in capsys.readouterr().err
