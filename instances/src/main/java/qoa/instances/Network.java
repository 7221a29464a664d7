package qoa.instances;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * An immutable undirected graph with one sink, whose other nodes are sources or relays.
 *
 * <p>Nodes are numbered from 0 in the order they were added, which for a file is the file's order.
 * Each also has the user's own id.
 */
public final class Network {
  /** The {@link #hops} of a node with no path to the sink. */
  public static final int UNREACHABLE = Integer.MAX_VALUE;

  private final String name;
  private final List<String> ids;
  private final Map<String, Integer> numbers;
  private final List<Role> roles;
  private final List<Position> positions;
  private final int[][] neighbours;
  private final int sink;
  private final int[] hops;

  Network(
      String name,
      List<String> ids,
      Map<String, Integer> numbers,
      List<Role> roles,
      List<Position> positions,
      int[][] neighbours) {
    this.name = name;
    this.ids = ids;
    this.numbers = numbers;
    this.roles = roles;
    this.positions = positions;
    this.neighbours = neighbours;
    sink = roles.indexOf(Role.SINK);
    hops = new int[ids.size()];
    Arrays.fill(hops, UNREACHABLE);
    hops[sink] = 0;
    int[] queue = new int[ids.size()];
    queue[0] = sink;
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int next : neighbours[queue[head]]) {
        if (hops[next] == UNREACHABLE) {
          hops[next] = hops[queue[head]] + 1;
          queue[tail++] = next;
        }
      }
    }
  }

  /** The name under which results are reported. */
  public String name() {
    return name;
  }

  /** The number of nodes, the sink included. */
  public int size() {
    return ids.size();
  }

  /** The sink's number. */
  public int sink() {
    return sink;
  }

  /** The user's id of a node. */
  public String id(int node) {
    return ids.get(node);
  }

  /** The number of the node with this id, or -1 if there is none. */
  public int node(String id) {
    return numbers.getOrDefault(NetworkBuilder.key(id), -1);
  }

  /** A node's role. */
  public Role role(int node) {
    return roles.get(node);
  }

  /** Whether a node counts towards QoA. */
  public boolean isSource(int node) {
    return roles.get(node) == Role.SOURCE;
  }

  /** Each node's position, or an empty list unless every node has one. */
  public List<Position> positions() {
    return positions;
  }

  /** A copy of a node's neighbours, in ascending order. */
  public int[] neighbours(int node) {
    return neighbours[node].clone();
  }

  /** A copy of all nodes' neighbours, for hot loops. */
  public int[][] adjacency() {
    return Arrays.stream(neighbours).map(int[]::clone).toArray(int[][]::new);
  }

  /** Whether two nodes are neighbours. */
  public boolean linked(int first, int second) {
    return Arrays.binarySearch(neighbours[first], second) >= 0;
  }

  /** The number of links. */
  public int linkCount() {
    return Arrays.stream(neighbours).mapToInt(list -> list.length).sum() / 2;
  }

  /** The length of a shortest path from a node to the sink, or {@link #UNREACHABLE}. */
  public int hops(int node) {
    return hops[node];
  }

  /** The number of sources, reachable or not. */
  public int sourceCount() {
    return Collections.frequency(roles, Role.SOURCE);
  }

  /** The number of sources with a path to the sink of at most this many hops. */
  public int sourcesWithin(int limit) {
    int count = 0;
    for (int node = 0; node < size(); node++) {
      count += isSource(node) && hops[node] != UNREACHABLE && hops[node] <= limit ? 1 : 0;
    }
    return count;
  }

  /** The number of sources with a path to the sink. */
  public int reachableSourceCount() {
    return sourcesWithin(size());
  }

  /**
   * A deadline under which some reachable source is sure to be left out: the farthest is too many
   * hops away, or there are more than 2^D - 1.
   */
  public int leastFullDeadline() {
    int least = Integer.SIZE - Integer.numberOfLeadingZeros(reachableSourceCount());
    for (int node = 0; node < size(); node++) {
      least = isSource(node) && hops[node] != UNREACHABLE ? Math.max(least, hops[node]) : least;
    }
    return least;
  }

  /** The number of nodes with no path to the sink. They never participate. */
  public int unreachableCount() {
    return (int) Arrays.stream(hops).filter(length -> length == UNREACHABLE).count();
  }

  /** The same nodes with only the links of a tree, which must be links of this network. */
  public Network restrictedTo(Tree tree) {
    NetworkBuilder builder = new NetworkBuilder();
    for (int node = 0; node < size(); node++) {
      builder.addNode(id(node), role(node), positions.isEmpty() ? null : positions.get(node));
    }
    for (int node = 0; node < size(); node++) {
      if (tree.parent(node) != Tree.NONE) {
        builder.addLink(node, tree.parent(node));
      }
    }
    return builder.build(name);
  }

  @Override
  public String toString() {
    return name + " (" + size() + " nodes, " + linkCount() + " links)";
  }
}
