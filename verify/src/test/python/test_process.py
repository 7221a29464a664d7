"""The Java process behind the package. Each test is a Python of its own."""

import concurrent.futures
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import pytest

import qoa

PRELUDE = """
import multiprocessing, os, sys, warnings, networkx as nx, qoa
from qoa import _server
warnings.simplefilter("ignore", qoa.QoaWarning)
def small(nodes):
    return qoa.solve(nx.path_graph(nodes), 9, sink=0).qoa, _server.get()._process.pid
def say(*words):
    print(*words, flush=True)
def endless():
    return qoa.generate("uniform", nodes=3000)[0]
LONG = {"time_limit": 1e6}
"""


@pytest.fixture
def python():
    started = []

    def start(code):
        env = {**os.environ, "PYTHONPATH": str(Path(qoa.__file__).parents[1])}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        words = [sys.executable, "-X", "dev", "-c", PRELUDE + code]
        started.append(subprocess.Popen(words, env=env, start_new_session=True, **pipes))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def assert_ends(pid):
    stat, end = Path(f"/proc/{pid}/stat"), time.monotonic() + 120
    while True:
        try:
            if stat.read_text().rpartition(") ")[2].startswith("Z"):
                return
        except OSError:
            return
        assert time.monotonic() < end
        time.sleep(0.05)


def await_bar(process):
    text = ""
    while "qoa:" not in text:
        letter = process.stderr.read(1)
        assert letter, text
        text += letter


def test_threads_share_one_server():
    def latency(nodes):
        return qoa.min_latency(nx.path_graph(nodes), sink=0).latency

    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        assert list(pool.map(latency, range(2, 200))) == list(range(1, 199))


def test_a_forked_child_has_its_own_and_none_stays(python):
    process = python("""
say(*small(2))
with multiprocessing.get_context("fork").Pool(2) as pool:
    for each in pool.map(small, [3, 4, 5]):
        say(*each)
say(*small(6))
""")
    out, err = process.communicate(timeout=300)
    scores, pids = zip(*(line.split() for line in out.splitlines()))
    assert (scores, err) == (("1", "2", "3", "4", "5"), "")
    assert pids[0] == pids[-1] not in pids[1:-1]
    for pid in pids:
        assert_ends(pid)


@pytest.mark.parametrize(
    "work",
    [
        "qoa.solve(graph, 17, progress=True, **LONG)",
        "list(qoa.solve_many([graph] * 50, 17, progress=True, **LONG))",
        "qoa.compare([graph], deadlines=[16, 17], progress=True, **LONG)",
    ],
    ids=["solve", "solve_many", "compare"],
)
def test_ctrl_c_stops_the_work_and_leaves_it_usable(python, work):
    process = python(f"""
graph, pid = endless(), small(2)[1]
try:
    {work}
except KeyboardInterrupt:
    say(small(4) == (3, pid))
    import time
    while _server.get()._inboxes:
        time.sleep(0.05)
""")
    await_bar(process)
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=300)[0] == "True\n"


def test_a_solve_does_not_wait_behind_an_unfinished_batch(python):
    process = python("""
answers = qoa.solve_many([nx.path_graph(2)] + [endless()] * 50, 17, **LONG, sink=0)
say(next(answers).qoa, small(3)[0])
""")
    assert process.communicate(timeout=300)[0] == "1 2\n"


def test_a_killed_python_leaves_no_search_behind(python):
    process = python("say(small(2)[1]); qoa.solve(endless(), 17, progress=True, **LONG)")
    pid = int(process.stdout.readline())
    await_bar(process)
    process.kill()
    assert_ends(pid)


def test_a_killed_server_is_an_error_and_is_started_again(python):
    process = python("""
say(small(2)[1])
try:
    qoa.solve(endless(), 17, progress=True, **LONG)
except qoa.QoaError as error:
    say(error, small(3)[0])
""")
    pid = int(process.stdout.readline())
    await_bar(process)
    os.kill(pid, signal.SIGKILL)
    assert process.communicate(timeout=300)[0].endswith("exit code -9 2\n")


@pytest.mark.parametrize(
    ("variable", "cause"),
    [("JAVA_HOME", "Install Java 17"), ("QOA_JAVA_OPTS", "Could not find or load main class")],
)
def test_a_java_that_does_not_start_says_why(python, variable, cause):
    process = python(f"os.environ['{variable}'] = '/nowhere'; small(2)")
    error = process.communicate(timeout=300)[1]
    assert "QoaError" in error
    assert cause in error


def test_it_needs_networkx_alone(python):
    process = python("""
sys.modules.update(pandas=None, tqdm=None, numpy=None)
result = qoa.regress([nx.path_graph(3)], algorithms="git", deadlines=2, sink=0, max_gap=0)
say(result.records[0]["qoa"])
result.rows
""")
    out, err = process.communicate(timeout=300)
    assert out == "2\n"
    assert "rows needs pandas" in err
