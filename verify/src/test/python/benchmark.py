"""Python's side of `.ci/benchmark python`. For each deadline that it reads, it prints the total
QoA, the seconds of `solve_many`, and the mean seconds that one `solve` adds to the solver's."""

import sys
import time
import warnings

import qoa

warnings.simplefilter("ignore", qoa.QoaWarning)
graphs = qoa.generate("uniform", nodes=20, count=int(sys.argv[1]))
print("ready", flush=True)
for line in sys.stdin:
    start = time.perf_counter()
    answers = list(qoa.solve_many(graphs, deadline=int(line)))
    middle = time.perf_counter()
    own = [qoa.solve(graph, deadline=int(line)).seconds for graph in graphs[:500]]
    added = (time.perf_counter() - middle - sum(own)) / len(own)
    print(sum(answer.qoa for answer in answers), middle - start, added, flush=True)
    del answers
