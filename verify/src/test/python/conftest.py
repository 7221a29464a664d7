from pathlib import Path

import networkx as nx
import pytest


@pytest.fixture(scope="session")
def root():
    """The top of the checkout."""
    return Path(__file__).resolve().parents[4]


@pytest.fixture
def chain():
    """The README's network, c - a - sink - b - d. It has the QoA 3 at D = 2, and the latency 3."""
    return nx.path_graph(["c", "a", "sink", "b", "d"])
