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

  /** A name that the user gave, and the nodes whose names are the same number. */
  private record Wanted(String name, List<String> sameNumber) {}

  private final TextFile file;
  private final NodeNames names;
  private final List<Wanted> wanted;
  private final Set<String> marked = new LinkedHashSet<>();
  private final boolean weighted;
  private int nodes;

  SinkChoice(Input input, NodeNames names) {
    this.names = names;
    file = input.file();
    weighted = input.options().weight() != null;
    wanted =
        input.options().sinks().stream().map(name -> new Wanted(name, new ArrayList<>())).toList();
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

  void apply(NetworkBuilder builder) {
    String hint = " (the first node is " + InputException.quote(names.of(0)) + ")";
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
    List<NodeNames.Other> others = names.alsoCalled(sink.name);
    if (node < 0 && others.isEmpty() && sink.sameNumber.size() == 1) {
      file.notice(
          "--sink was taken for the node named " + InputException.quote(sink.sameNumber.get(0)));
      return builder.node(sink.sameNumber.get(0));
    }
    if (others.isEmpty()) {
      return node;
    }
    NodeNames.Other other = others.get(0);
    String name = InputException.quote(sink.name);
    String its = InputException.quote(names.of(other.node()));
    if (node >= 0) {
      names.tellOfDoubt(
          "--sink "
              + name
              + " is one node's "
              + names.attribute()
              + " and another's "
              + names.inWords(other.attribute())
              + "; the sink is the node with that "
              + names.attribute()
              + ", and for the other give --sink "
              + its,
          other);
      return node;
    }
    if (others.size() > 1) {
      throw file.error(
          "--sink "
              + name
              + " is one node's "
              + other.attribute()
              + " and another's "
              + others.get(1).attribute()
              + "; give --name-by "
              + NodeNames.typed(other.attribute())
              + " or --name-by "
              + NodeNames.typed(others.get(1).attribute()));
    }
    names.tellOfDoubt(
        "nodes go by their "
            + names.attribute()
            + ", so --sink was taken for the node named "
            + its
            + ", whose "
            + names.inWords(other.attribute())
            + " is "
            + name,
        other);
    return other.node();
  }

  private String listed() {
    return marked.stream()
        .limit(MAX_LISTED)
        .map(InputException::quote)
        .collect(Collectors.joining(", ", "", marked.size() > MAX_LISTED ? ", ..." : ""));
  }
}
