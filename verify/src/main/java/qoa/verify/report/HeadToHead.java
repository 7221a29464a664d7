package qoa.verify.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import qoa.instances.format.TableWriter;
import qoa.verify.Row;
import qoa.verify.internal.figures.SmallTable;
import qoa.verify.internal.statistics.SignedRanks;

/**
 * Each pair of algorithms, compared network by network on the mean gap. Gaps are exact fractions
 * here, so that rounding neither makes a win nor splits a tie.
 */
final class HeadToHead {
  static final double LEVEL = 0.05;

  /** A longer table does not fit a page. */
  private static final int MAX_PRINTED = 45;

  /**
   * How the first fared against the second.
   *
   * @param p corrected for the number of pairs
   * @param ahead whether the test leans to the first
   */
  record Pair(
      String first, String second, int wins, int ties, int losses, double p, boolean ahead) {
    Pair withP(double corrected) {
      return new Pair(first, second, wins, ties, losses, corrected, ahead);
    }
  }

  final List<Pair> pairs = new ArrayList<>();
  private final Lineup lineup;

  HeadToHead(Lineup lineup) {
    this.lineup = lineup;
    Map<String, List<BigFraction>> gaps = new HashMap<>();
    for (List<Row> network : lineup.rows.values()) {
      network.stream()
          .collect(Collectors.groupingBy(Row::algorithm))
          .forEach(
              (algorithm, runs) ->
                  gaps.computeIfAbsent(algorithm, unused -> new ArrayList<>()).add(meanGap(runs)));
    }
    List<String> names = lineup.algorithms;
    for (int index = 0; index < names.size(); index++) {
      for (String second : names.subList(index + 1, names.size())) {
        pairs.add(pair(names.get(index), second, gaps));
      }
    }
    double[] corrected = SignedRanks.holm(pairs.stream().mapToDouble(Pair::p).toArray());
    for (int index = 0; index < corrected.length; index++) {
      pairs.set(index, pairs.get(index).withP(corrected[index]));
    }
  }

  private static BigFraction meanGap(List<Row> runs) {
    return runs.stream()
        .map(
            row ->
                new BigFraction(
                    row.objective().gain(row.best(), row.score()), Math.max(1, row.best())))
        .reduce(BigFraction.ZERO, BigFraction::add)
        .divide(runs.size());
  }

  private static Pair pair(String first, String second, Map<String, List<BigFraction>> gaps) {
    List<BigFraction> ofFirst = gaps.getOrDefault(first, List.of());
    List<BigFraction> ofSecond = gaps.getOrDefault(second, List.of());
    double[] leads = new double[ofFirst.size()];
    Arrays.setAll(
        leads, network -> ofSecond.get(network).subtract(ofFirst.get(network)).doubleValue());
    int wins = (int) Arrays.stream(leads).filter(lead -> lead > 0).count();
    int losses = (int) Arrays.stream(leads).filter(lead -> lead < 0).count();
    SignedRanks test = SignedRanks.of(leads);
    return new Pair(
        first, second, wins, leads.length - wins - losses, losses, test.p(), test.positive());
  }

  void write(Path file) {
    TableWriter.write(
        file,
        List.of("first", "second", "wins", "ties", "losses", "p"),
        pairs.stream()
            .map(
                pair ->
                    List.of(
                        pair.first,
                        pair.second,
                        pair.wins,
                        pair.ties,
                        pair.losses,
                        new BigDecimal(pair.p, new MathContext(12)).doubleValue()))
            .toList());
  }

  /** Those of the user's algorithms, or else all. */
  List<Pair> leading() {
    return pairs.stream()
        .filter(pair -> lineup.own.isEmpty() || lineup.own.contains(pair.first))
        .toList();
  }

  String latex() {
    if (pairs.size() <= MAX_PRINTED) {
      return table(pairs).latex(note());
    }
    List<Pair> first = leading().stream().limit(MAX_PRINTED).toList();
    return table(first).latex(note() + " The first " + first.size() + " are shown.");
  }

  SmallTable table(List<Pair> shown) {
    return new SmallTable(
        List.of("first", "second", "wins", "ties", "losses", "p"),
        shown.stream()
            .map(
                pair ->
                    new SmallTable.Line(
                        List.of(
                            pair.first,
                            pair.second,
                            String.valueOf(pair.wins),
                            String.valueOf(pair.ties),
                            String.valueOf(pair.losses),
                            pair.p < 0.001 ? "<0.001" : String.format(Locale.ROOT, "%.3f", pair.p)),
                        lineup.own.contains(pair.first)))
            .toList(),
        2);
  }

  String note() {
    return "A win is a network, of "
        + lineup.rows.size()
        + ", on which the first has the smaller mean gap"
        + lineup.wording.gapIn()
        + "."
        + (lineup.rows.values().stream().allMatch(Lineup::isProved)
            ? ""
            : " Where no optimum is proved, a gap is to the best schedule known.")
        + " p is from Wilcoxon's signed-rank test, two-sided"
        + (pairs.size() > 1 ? ", with Holm's correction for " + pairs.size() + " pairs." : ".");
  }
}
