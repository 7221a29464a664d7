package qoa.instances.format.internal.draft;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import qoa.instances.InputException;
import qoa.instances.NetworkBuilder;
import qoa.instances.Role;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.TextFile;

/** Settles the sinks, from those that a file marks and those that the user names. */
final class SinkChoice {
  private static final int MAX_LISTED = 5;

  /** A name that the user gave, and the nodes that it may mean besides the one with that id. */
  private record Wanted(String name, List<String> alsoCalledSo, List<String> sameNumber) {}

  private final TextFile file;
  private final List<Wanted> wanted;
  private final Set<String> marked = new LinkedHashSet<>();
  private final boolean weighted;
  private int nodes;

  SinkChoice(Input input) {
    file = input.file();
    weighted = input.options().weight() != null;
    wanted =
        input.options().sinks().stream()
            .map(name -> new Wanted(name, new ArrayList<>(), new ArrayList<>()))
            .toList();
  }

  void mark(String id) {
    marked.add(id);
  }

  /** NumPy and MATLAB write the id 1 as 1.0000000e+00. */
  void see(String id) {
    nodes++;
    for (Wanted sink : wanted) {
      if (Decimals.approximate(id) == Decimals.approximate(sink.name)
          && Decimals.areEqual(id, sink.name)) {
        sink.sameNumber.add(id);
      }
    }
  }

  void alias(String id, String otherName) {
    for (Wanted sink : wanted) {
      if (otherName.equals(sink.name) && !id.equals(sink.name)) {
        sink.alsoCalledSo.add(id);
      }
    }
  }

  void apply(NetworkBuilder builder, String firstId) {
    String hint = " (the first node is " + InputException.quote(firstId) + ")";
    if (!wanted.isEmpty()) {
      override(builder, hint);
    } else if (marked.isEmpty()) {
      throw file.error("no sink; name one with --sink" + hint + ", or give a node the role sink");
    } else if (marked.size() > 1 && 2 * marked.size() > nodes) {
      file.notice(
          marked.size()
              + " of its "
              + nodes
              + " nodes are marked as sinks; if that is wrong, name the sink with --sink");
    }
  }

  private void override(NetworkBuilder builder, String hint) {
    Set<Integer> sinks = new HashSet<>();
    for (Wanted sink : wanted) {
      int node = named(sink, builder);
      if (node < 0) {
        throw file.error(
            "--sink names the unknown node "
                + InputException.quote(sink.name)
                + (sink.name.contains(",") ? "; for several sinks, repeat the option" : hint));
      }
      sinks.add(node);
    }
    marked.removeIf(id -> sinks.contains(builder.node(id)));
    marked.forEach(id -> builder.setRole(builder.node(id), Role.SOURCE));
    sinks.forEach(sink -> builder.setRole(sink, Role.SINK));
    if (!marked.isEmpty()) {
      file.notice(
          "--sink overrides the file, so "
              + listed()
              + " counted as a source"
              + (weighted ? ", or with a weight of 0 as a relay" : ""));
    }
  }

  /** The node of this name; failing that, the only one that the file also calls so. */
  private int named(Wanted sink, NetworkBuilder builder) {
    int node = builder.node(sink.name);
    if (node < 0 && sink.alsoCalledSo.isEmpty() && sink.sameNumber.size() == 1) {
      file.notice(
          "--sink was taken for the node named " + InputException.quote(sink.sameNumber.get(0)));
      return builder.node(sink.sameNumber.get(0));
    }
    if (sink.alsoCalledSo.size() != 1) {
      return node;
    }
    String other = InputException.quote(sink.alsoCalledSo.get(0));
    file.notice(
        "nodes have both an id and a label, and "
            + (node < 0
                ? "--sink was taken for the node named " + other
                : InputException.quote(sink.name)
                    + " is one node's id and another's label; the sink is the node named "
                    + InputException.quote(sink.name)
                    + ", and for the other give --sink "
                    + other));
    return node < 0 ? builder.node(sink.alsoCalledSo.get(0)) : node;
  }

  private String listed() {
    return marked.stream()
        .limit(MAX_LISTED)
        .map(InputException::quote)
        .collect(Collectors.joining(", ", "", marked.size() > MAX_LISTED ? ", ..." : ""));
  }
}
