package qoa.verify.internal.statistics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What each network lost of one algorithm's baseline, summed over deadlines and seeds. A collapse
 * on a few networks widens the spread as much as it moves the mean, so a paired test can miss it.
 *
 * @param <R> what stands for a run
 */
public final class NetworkLosses<R> {
  /**
   * One network's sums.
   *
   * @param worstRun the run that lost most, which is the one to replay
   */
  public record Loss<R>(long reached, long expected, int runs, R worstRun) {
    /** As a share of the baseline; negative for a loss. */
    public double change() {
      return (reached - expected) / (double) Math.max(1, expected);
    }
  }

  private record Pair<R>(R run, int reached, int expected) {}

  private final Map<String, List<Pair<R>>> byNetwork = new LinkedHashMap<>();

  public void add(String network, R run, int reached, int expected) {
    byNetwork
        .computeIfAbsent(network, unused -> new ArrayList<>())
        .add(new Pair<>(run, reached, expected));
  }

  public List<Loss<R>> worstFirst() {
    return byNetwork.values().stream()
        .map(this::sum)
        .sorted(Comparator.comparingDouble(Loss::change))
        .toList();
  }

  private Loss<R> sum(List<Pair<R>> pairs) {
    return new Loss<>(
        pairs.stream().mapToLong(Pair::reached).sum(),
        pairs.stream().mapToLong(Pair::expected).sum(),
        pairs.size(),
        Collections.min(pairs, Comparator.comparingInt(pair -> pair.reached - pair.expected)).run);
  }
}
