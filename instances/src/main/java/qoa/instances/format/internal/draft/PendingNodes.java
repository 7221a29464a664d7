package qoa.instances.format.internal.draft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import qoa.instances.NetworkBuilder;
import qoa.instances.Role;
import qoa.instances.format.internal.text.TextFile;

/** Nodes whose attributes a file may give piece by piece, held until all are known. */
public final class PendingNodes {
  /** A node, the line that first names it, and the attributes that {@link NodeAttributes} kept. */
  public record Node(long line, String id, Map<String, String> attributes) {}

  private final NetworkBuilder withinLimits = new NetworkBuilder();
  private final List<Node> nodes = new ArrayList<>();

  /** A node's number from 0, or -1 if it is new. */
  public int number(String id) {
    return withinLimits.node(id);
  }

  /** Adds a node that must be new. */
  public Node add(long line, String id, Map<String, String> attributes) {
    withinLimits.addNode(id, Role.SOURCE);
    nodes.add(new Node(line, id, new HashMap<>(attributes)));
    return nodes.get(nodes.size() - 1);
  }

  /** The node with this id, added with these attributes if it is new. */
  public Node get(long line, String id, Map<String, String> defaults) {
    return number(id) < 0 ? add(line, id, defaults) : nodes.get(number(id));
  }

  public List<Node> list() {
    return Collections.unmodifiableList(nodes);
  }

  /** Adds all to a draft, in their order, each under the name that {@code naming} gives it. */
  public void addTo(TextFile file, NetworkDraft draft, Function<Node, String> naming) {
    for (Node node : nodes) {
      file.at(node.line, () -> draft.addNode(node.line, naming.apply(node), node.attributes));
    }
  }
}
