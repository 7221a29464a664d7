package qoa.instances;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects nodes and links for a {@link Network}. Self-links and repeated links are dropped. */
public final class NetworkBuilder {
  private static final int MAX_NODES = 500_000;
  private static final int MAX_LINKS = 10_000_000;
  private static final int MAX_ID_LENGTH = 200;

  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Role> roles = new ArrayList<>();
  private final List<Position> positions = new ArrayList<>();
  private int[] ends = new int[64];
  private int endCount;

  /** Starts with no nodes. */
  public NetworkBuilder() {}

  /** Adds a node with no position, and returns its number. */
  public int addNode(String id, Role role) {
    return addNode(id, role, null);
  }

  /** Adds a node, and returns its number. */
  public int addNode(String id, Role role, @Nullable Position position) {
    if (id.isBlank()) {
      throw new InputException("a node has an empty id");
    }
    if (id.length() > MAX_ID_LENGTH) {
      throw new InputException(
          "an id is longer than the limit of " + MAX_ID_LENGTH + " characters");
    }
    if (id.chars().anyMatch(Character::isISOControl)) {
      throw new InputException("the id " + InputException.quote(id) + " has a control character");
    }
    if (ids.size() == MAX_NODES) {
      throw new InputException("more nodes than the limit of " + MAX_NODES);
    }
    if (numbers.putIfAbsent(key(id), ids.size()) != null) {
      throw new InputException("repeated node id " + InputException.quote(id));
    }
    ids.add(id);
    roles.add(role);
    if (position != null) {
      positions.add(position);
    }
    return ids.size() - 1;
  }

  /** The number of the node with this id, or -1 if there is none. */
  public int node(String id) {
    return numbers.getOrDefault(key(id), -1);
  }

  /** An accented letter is one character on some systems and two on others, and is the same id. */
  static String key(String id) {
    for (int index = 0; index < id.length(); index++) {
      if (id.charAt(index) >= 0x300) {
        return Normalizer.normalize(id, Normalizer.Form.NFC);
      }
    }
    return id;
  }

  /** Changes a node's role. */
  public void setRole(int node, Role role) {
    roles.set(node, role);
  }

  /** Links two nodes, given by number. */
  public void addLink(int first, int second) {
    Objects.checkIndex(first, ids.size());
    Objects.checkIndex(second, ids.size());
    if (first == second) {
      return;
    }
    if (endCount == 2 * MAX_LINKS) {
      throw new InputException("more links than the limit of " + MAX_LINKS);
    }
    if (endCount == ends.length) {
      ends = Arrays.copyOf(ends, Math.min(2 * endCount, 2 * MAX_LINKS));
    }
    ends[endCount++] = first;
    ends[endCount++] = second;
  }

  /** Links every two nodes whose distance, compared exactly in decimal, is at most the range. */
  public void linkWithin(BigDecimal range) {
    if (range.signum() < 0) {
      throw new InputException("the range must not be negative");
    }
    if (positions.size() != ids.size()) {
      throw new InputException("linking by range needs a position for every node");
    }
    RangeLinks.find(positions, range, this::addLink);
  }

  /** Builds the network, which must have exactly one sink. */
  public Network build(String name) {
    int sinks = Collections.frequency(roles, Role.SINK);
    if (sinks != 1) {
      throw new InputException("a network has exactly one sink, not " + sinks);
    }
    List<Position> known = positions.size() == ids.size() ? List.copyOf(positions) : List.of();
    return new Network(
        name, List.copyOf(ids), new HashMap<>(numbers), List.copyOf(roles), known, adjacency());
  }

  private int[][] adjacency() {
    int[] degree = new int[ids.size()];
    for (int end = 0; end < endCount; end++) {
      degree[ends[end]]++;
    }
    int[][] neighbours = new int[ids.size()][];
    Arrays.setAll(neighbours, node -> new int[degree[node]]);
    for (int end = 0; end < endCount; end++) {
      neighbours[ends[end]][--degree[ends[end]]] = ends[end ^ 1];
    }
    Arrays.setAll(neighbours, node -> sortedDistinct(neighbours[node]));
    return neighbours;
  }

  private static int[] sortedDistinct(int[] list) {
    Arrays.sort(list);
    int kept = 0;
    for (int value : list) {
      if (kept == 0 || list[kept - 1] != value) {
        list[kept++] = value;
      }
    }
    return kept == list.length ? list : Arrays.copyOf(list, kept);
  }
}
