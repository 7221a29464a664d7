package qoa.verify.cli.internal.single;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import qoa.heuristic.Iteration;
import qoa.heuristic.Move;
import qoa.heuristic.Result;
import qoa.instances.Network;
import qoa.instances.format.TableWriter;
import qoa.verify.Answer;

/** A chain's iterations as CSV, each with the checked QoA of its tree. */
final class TraceFile {
  private final Network network;
  private final int deadline;
  private final List<List<Object>> rows = new ArrayList<>();

  TraceFile(Network network, int deadline) {
    this.network = network;
    this.deadline = deadline;
  }

  void add(Iteration iteration) {
    List<Object> row = new ArrayList<>(List.of(iteration.number()));
    row.addAll(iteration.move().map(this::cells).orElse(Collections.nCopies(6, "")));
    int qoa = Answer.check("a chain", network, deadline, Result.of(iteration.schedule()), 0).qoa();
    row.addAll(List.of(iteration.accepted(), qoa, 1));
    rows.add(row);
  }

  private List<Object> cells(Move move) {
    return List.of(
        network.id(move.node()),
        network.id(move.from()),
        network.id(move.to()),
        move.previous(),
        move.next(),
        move.probability());
  }

  void write(Path file) {
    TableWriter.write(
        file,
        List.of(
            "iteration",
            "node",
            "old_parent",
            "new_parent",
            "previous",
            "next",
            "probability",
            "accepted",
            "qoa",
            "format"),
        rows);
  }
}
