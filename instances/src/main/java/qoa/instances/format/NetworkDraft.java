package qoa.instances.format;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.Position;
import qoa.instances.Role;
import qoa.instances.format.ReadOptions.OneWay;

/**
 * A network while it is read: the rules on sinks, directions and repeats that all formats share.
 */
final class NetworkDraft {
  private final TextFile file;
  private final ReadOptions options;
  private final NetworkBuilder builder = new NetworkBuilder();
  private final Map<String, Long> sinkLines = new LinkedHashMap<>();
  private final LongStream.Builder arcs = LongStream.builder();
  private String otherType = "";
  private String firstId = "";
  private int nodes;
  private int positioned;
  private int listedLinks;
  private int selfLinks;
  private boolean ranged;
  private boolean directed;

  NetworkDraft(TextFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  int addNode(long line, String id, Role role, @Nullable Position position) {
    int node = builder.addNode(id, role, position);
    firstId = nodes++ == 0 ? id : firstId;
    positioned += position == null ? 0 : 1;
    if (role == Role.SINK) {
      sinkLines.put(id, line);
    }
    return node;
  }

  /** Adds a node from its fields, named in lower case. */
  void addNode(long line, String id, Map<String, String> fields) {
    UnaryOperator<String> field = name -> fields.getOrDefault(name, "");
    addNode(
        line,
        id,
        role(field),
        NodeFields.position(field.apply("x"), field.apply("y"), field.apply("z"), Decimals::parse));
  }

  /** A node's role, from a lookup of its fields. */
  Role role(UnaryOperator<String> field) {
    if (otherType.isEmpty() && NodeFields.hasOnlyAnUnknownType(field)) {
      otherType = field.apply("type");
    }
    return NodeFields.role(field);
  }

  void markSink(long line, String id) {
    builder.setRole(known(id), Role.SINK);
    sinkLines.put(id, line);
  }

  int known(String id) {
    int node = builder.node(id);
    if (node < 0) {
      throw new InputException("unknown node " + InputException.quote(id));
    }
    return node;
  }

  /** The node with this id, added as a source if it is new. */
  int mention(String id) {
    int node = builder.node(id);
    return node >= 0 ? node : addNode(0, id, Role.SOURCE, null);
  }

  void addLink(int first, int second) {
    if (first == second) {
      selfLinks++;
    } else {
      builder.addLink(first, second);
      listedLinks++;
    }
  }

  /** Adds a link that the file gives a direction. */
  void addArc(int from, int to) {
    if (options.oneWay == null) {
      throw new InputException(
          "the graph is directed, but links here work both ways; give --one-way keep or --one-way"
              + " drop to say what a link in one direction is");
    }
    directed = true;
    if (options.oneWay == OneWay.KEEP || from == to) {
      addLink(from, to);
    } else if (++listedLinks > 10_000_000) {
      throw new InputException("more links than the limit of 10000000");
    } else {
      arcs.add(pair(from, to));
    }
  }

  static long pair(int from, int to) {
    return (long) from << 32 | to;
  }

  void linkByRange() {
    BigDecimal range = options.range;
    if (range == null) {
      throw file.error("has positions but no links; give the radio range with --range");
    }
    ranged = true;
    asWhole(() -> builder.linkWithin(range));
  }

  boolean hasPositions() {
    return nodes > 0 && positioned == nodes;
  }

  Network finish(String name) {
    if (nodes == 0) {
      throw file.error("has no nodes");
    }
    long[] sorted = arcs.build().sorted().toArray();
    for (long arc : sorted) {
      int from = (int) (arc >> 32);
      if (from < (int) arc && Arrays.binarySearch(sorted, pair((int) arc, from)) >= 0) {
        builder.addLink(from, (int) arc);
      }
    }
    chooseSink();
    Network network = builder.build(name);
    if (options.range != null && !ranged) {
      file.notice("--range was ignored, since the file lists its links");
    }
    if (positioned > 0 && positioned < nodes) {
      file.notice("positions were ignored, since " + (nodes - positioned) + " nodes have none");
    }
    if (!otherType.isEmpty()) {
      file.notice(
          "a type such as "
              + InputException.quote(otherType)
              + " is not sink, source or relay, so those nodes were taken for sources");
    }
    if (selfLinks > 0) {
      file.notice("ignored " + selfLinks + " self-link(s)");
    }
    if (!directed && listedLinks > network.linkCount()) {
      file.notice(
          "ignored "
              + (listedLinks - network.linkCount())
              + " repeated link(s); a link in either direction counts for both");
    }
    return network;
  }

  private void chooseSink() {
    String chosen = options.sink;
    if (chosen != null) {
      if (builder.node(chosen) < 0) {
        throw file.error("--sink names the unknown node " + InputException.quote(chosen));
      }
      sinkLines.keySet().removeIf(id -> builder.node(id) == builder.node(chosen));
      sinkLines.keySet().forEach(id -> builder.setRole(builder.node(id), Role.SOURCE));
      builder.setRole(builder.node(chosen), Role.SINK);
      if (!sinkLines.isEmpty()) {
        file.notice("--sink overrides the file, so " + listedSinks() + " counted as a source");
      }
    } else if (sinkLines.isEmpty()) {
      throw file.error(
          "no sink; name one with --sink (the first node is "
              + InputException.quote(firstId)
              + "), or give a node the role sink");
    } else if (sinkLines.size() > 1) {
      throw file.error(
          List.copyOf(sinkLines.values()).get(1),
          "several sinks (" + listedSinks() + "), but the problem has one; choose it with --sink");
    }
  }

  private String listedSinks() {
    return sinkLines.keySet().stream()
        .limit(5)
        .map(InputException::quote)
        .collect(Collectors.joining(", ", "", sinkLines.size() > 5 ? ", ..." : ""));
  }

  private void asWhole(Runnable action) {
    try {
      action.run();
    } catch (InputException e) {
      throw file.error(e.getMessage());
    }
  }
}
