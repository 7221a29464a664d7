package qoa.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import qoa.verify.Regression.Check;
import qoa.verify.Regression.Outcome;

/**
 * What each network lost of its baseline, summed over deadlines and seeds. A collapse on a few
 * networks widens the spread as much as it moves the mean, so a paired test can miss it.
 */
final class NetworkLosses {
  private static final int MAX_LISTED = 5;

  private record Pair(Row row, int expected) {}

  private final double limit;

  /** By algorithm, and then by network. */
  private final Map<String, Map<String, List<Pair>>> pairs = new LinkedHashMap<>();

  NetworkLosses(double limit) {
    this.limit = limit;
  }

  void add(Row row, int expected) {
    pairs
        .computeIfAbsent(row.algorithm(), unused -> new LinkedHashMap<>())
        .computeIfAbsent(row.instance(), unused -> new ArrayList<>())
        .add(new Pair(row, expected));
  }

  List<Check> overLimit() {
    return pairs.values().stream()
        .flatMap(this::worstFirst)
        .filter(check -> check.outcome().fails())
        .toList();
  }

  /** A few for each algorithm. */
  List<Check> worst() {
    return pairs.values().stream()
        .flatMap(networks -> worstFirst(networks).limit(MAX_LISTED))
        .toList();
  }

  private Stream<Check> worstFirst(Map<String, List<Pair>> networks) {
    return networks.values().stream()
        .sorted(Comparator.comparingDouble(NetworkLosses::change))
        .map(this::check);
  }

  private static long reached(List<Pair> runs) {
    return runs.stream().mapToLong(pair -> pair.row.qoa()).sum();
  }

  private static long expected(List<Pair> runs) {
    return runs.stream().mapToLong(Pair::expected).sum();
  }

  private static double change(List<Pair> runs) {
    return (reached(runs) - expected(runs)) / (double) Math.max(1, expected(runs));
  }

  /** The check's row is the run that lost most, which is the one to replay. */
  private Check check(List<Pair> runs) {
    Row row =
        runs.stream()
            .min(Comparator.comparingInt(pair -> pair.row.qoa() - pair.expected))
            .orElseThrow()
            .row;
    double change = change(runs);
    boolean over = -change > limit + Regression.TOLERANCE;
    String detail =
        String.format(
            Locale.ROOT,
            "QoA %d over %d run(s), baseline %d: %+.1f%%%s",
            reached(runs),
            runs.size(),
            expected(runs),
            100 * change,
            over ? ", with a loss of " + Regression.percent(limit) + " allowed" : "");
    return new Check(
        over ? Outcome.WORSE : Outcome.PASSED,
        row.algorithm(),
        row.instance(),
        detail,
        Math.abs(change),
        Optional.of(row));
  }
}
