package qoa.instances.format.internal.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.NetworkBuilder;
import qoa.instances.Role;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.TextFile;

/** Settles the one sink, from those that a file marks and the one that the user names. */
final class SinkChoice {
  private static final int MAX_LISTED = 5;

  private final TextFile file;
  private final @Nullable String wanted;
  private final Map<String, Long> lines = new LinkedHashMap<>();
  private final List<String> alsoCalledSo = new ArrayList<>();
  private final List<String> sameNumber = new ArrayList<>();

  SinkChoice(Input input) {
    file = input.file();
    wanted = input.options().sink();
  }

  void mark(long line, String id) {
    lines.put(id, line);
  }

  /** NumPy and MATLAB write the id 1 as 1.0000000e+00. */
  void see(String id) {
    if (wanted != null
        && Decimals.approximate(id) == Decimals.approximate(wanted)
        && Decimals.areEqual(id, wanted)) {
      sameNumber.add(id);
    }
  }

  void alias(String id, String otherName) {
    if (otherName.equals(wanted) && !id.equals(wanted)) {
      alsoCalledSo.add(id);
    }
  }

  void apply(NetworkBuilder builder, String firstId) {
    String hint = " (the first node is " + InputException.quote(firstId) + ")";
    if (wanted != null) {
      int sink = named(wanted, builder);
      if (sink < 0) {
        throw file.error("--sink names the unknown node " + InputException.quote(wanted) + hint);
      }
      lines.keySet().removeIf(id -> builder.node(id) == sink);
      lines.keySet().forEach(id -> builder.setRole(builder.node(id), Role.SOURCE));
      builder.setRole(sink, Role.SINK);
      if (!lines.isEmpty()) {
        file.notice("--sink overrides the file, so " + listed() + " counted as a source");
      }
    } else if (lines.isEmpty()) {
      throw file.error("no sink; name one with --sink" + hint + ", or give a node the role sink");
    } else if (lines.size() > 1) {
      throw file.error(
          List.copyOf(lines.values()).get(1),
          "several sinks (" + listed() + "), but the problem has one; choose it with --sink");
    }
  }

  /** The node of this name; failing that, the only one that the file also calls so. */
  private int named(String name, NetworkBuilder builder) {
    int node = builder.node(name);
    if (node < 0 && alsoCalledSo.isEmpty() && sameNumber.size() == 1) {
      file.notice("--sink was taken for the node named " + InputException.quote(sameNumber.get(0)));
      return builder.node(sameNumber.get(0));
    }
    if (alsoCalledSo.size() != 1) {
      return node;
    }
    String other = InputException.quote(alsoCalledSo.get(0));
    file.notice(
        "nodes have both an id and a label, and "
            + (node < 0
                ? "--sink was taken for the node named " + other
                : InputException.quote(name)
                    + " is one node's id and another's label; the sink is the node named "
                    + InputException.quote(name)
                    + ", and for the other give --sink "
                    + other));
    return node < 0 ? builder.node(alsoCalledSo.get(0)) : node;
  }

  private String listed() {
    return lines.keySet().stream()
        .limit(MAX_LISTED)
        .map(InputException::quote)
        .collect(Collectors.joining(", ", "", lines.size() > MAX_LISTED ? ", ..." : ""));
  }
}
