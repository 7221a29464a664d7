package qoa.instances.internal.rules;

import java.util.List;
import java.util.Map;
import java.util.Set;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;

/**
 * A way in which a network departs from problem Z. It may forbid schedules, but allows no more. It
 * is asked only about networks that have it. Users have stored what it writes, so that never
 * changes.
 */
public interface Rule {
  /** The kinds of constraint that it adds. */
  Set<Shape> shapes();

  /** What stays true under it. Each needs a reason, since a false one gives false optima. */
  default Set<Shortcut> shortcuts() {
    return Set.of();
  }

  /** What it adds to a node's line in the network's hash: all that it knows of that node. */
  String hashed(Network network, int node);

  /** The first version of our network files that holds it. */
  int formatVersion();

  /** The attributes of the graph in those files. Each is an Integer, a BigDecimal or a word. */
  Map<String, Object> attributes(Network network);

  /** Its words in results, baselines and sets, where they tell experiments apart. */
  String label(Network network);

  /** Its words in a certificate's label. */
  List<String> certificateLabel(Network network);

  /** What commands print of it. */
  Map<String, Object> fields(Network network);

  /** Gives a node of a renumbered part what the rule holds for that node in the whole. */
  void copy(Network whole, int node, NetworkBuilder part, int renumbered);
}
