package qoa.verify;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;
import qoa.instances.internal.rules.Rules;
import qoa.verify.internal.schedule.TreeSchedules;

/**
 * A network to compare on, with its deadlines. It is read once to be checked and hashed, and again
 * only if memory ran short, so a set may be far larger than the heap.
 */
public final class Instance {
  private static final int MAX_DEFAULT_DEADLINES = 8;

  private final String name;
  private final String hash;
  private final List<Integer> deadlines;
  private final List<String> arguments;
  private final String rules;
  private final boolean treesNeedSearch;
  private final Map<String, String> parameters;
  private final Map<String, Integer> counts;
  private final Supplier<Network> source;
  private final IntFunction<Optional<Answer>> stored;
  private SoftReference<Network> cached;

  Instance(
      Network network,
      Supplier<Network> source,
      List<Integer> deadlines,
      List<String> arguments,
      Map<String, String> recipe,
      IntFunction<Optional<Answer>> stored) {
    name = network.name();
    hash = NetworkFiles.hash(network);
    this.deadlines = deadlines.isEmpty() ? defaultDeadlines(network) : List.copyOf(deadlines);
    this.arguments = arguments;
    rules = rulesOf(network);
    treesNeedSearch = TreeSchedules.needSearch(network);
    parameters = Map.copyOf(recipe);
    counts =
        new HashMap<>(
            Map.of(
                "nodes",
                network.size(),
                "links",
                network.linkCount(),
                "sources",
                network.sourceCount()));
    if (network.sinkCount() > 1) {
      counts.put("sinks", network.sinkCount());
    }
    this.source = source;
    this.stored = stored;
    cached = new SoftReference<>(network);
  }

  /**
   * A network in memory. With no deadlines given, it has those at which the deadline is likely to
   * bind.
   */
  public static Instance of(Network network, List<Integer> deadlines) {
    return new Instance(
        network,
        () -> network,
        deadlines,
        List.of(network.name()),
        Map.of(),
        deadline -> Optional.empty());
  }

  /**
   * From half of L to L + 2, where L is the least deadline that the sources' number and distance
   * allow. It depends on no algorithm, so it is the same in every release.
   */
  static List<Integer> defaultDeadlines(Network network) {
    int least = network.leastFullDeadline();
    return spread(Math.max(1, (least + 1) / 2), least + 2);
  }

  /** The whole numbers from one to another, thinned evenly if there are many. */
  static List<Integer> spread(int first, int last) {
    int steps = MAX_DEFAULT_DEADLINES - 1;
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> first + (last - first) * step / steps)
        .distinct()
        .toList();
  }

  /** The network's name. */
  public String name() {
    return name;
  }

  /** The deadlines at which it is run. */
  public List<Integer> deadlines() {
    return deadlines;
  }

  /** The arguments by which {@code qoa solve} finds this network. */
  public List<String> arguments() {
    return arguments;
  }

  /** The network. */
  public synchronized Network network() {
    Network network = cached.get();
    if (network == null) {
      network = source.get();
      if (!NetworkFiles.hash(network).equals(hash)) {
        throw new InputException(String.join(" ", arguments) + " changed during the run");
      }
      cached = new SoftReference<>(network);
    }
    return network;
  }

  static String rulesOf(Network network) {
    return Rules.of(network).stream()
        .map(rule -> rule.label(network))
        .collect(Collectors.joining("; "));
  }

  /** How it departs from problem Z, as results and baselines record that; empty if it does not. */
  String rules() {
    return rules;
  }

  boolean treesNeedSearch() {
    return treesNeedSearch;
  }

  /** Those of its recipe, if it has one. */
  Map<String, String> parameters() {
    return parameters;
  }

  Map<String, Integer> counts() {
    return counts;
  }

  String hash() {
    return hash;
  }

  /**
   * The answer that its set holds for a deadline, checked again. With {@link Row#NO_DEADLINE}, the
   * quickest that collects every source.
   */
  Optional<Answer> storedAnswer(int deadline) {
    return stored.apply(deadline);
  }
}
