package qoa.verify.internal.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.ContinuityCorrection;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;
import org.apache.commons.statistics.ranking.NaturalRanking;

/**
 * Wilcoxon's signed-rank test, two-sided, of differences that are not 0. It is exact for up to 50
 * that differ in size, and for up to 13 of any sizes. Beyond that it takes the normal
 * approximation, corrected for ties but not for continuity.
 *
 * @param positive whether the positive differences have the larger sum of ranks
 */
public record SignedRanks(double p, boolean positive) {
  private static final int MAX_ENUMERATED = 13;
  private static final WilcoxonSignedRankTest TEST =
      WilcoxonSignedRankTest.withDefaults().with(ContinuityCorrection.DISABLED);

  /** Differences of 0 are dropped. With none left, p is 1. */
  public static SignedRanks of(double[] all) {
    double[] differences = Arrays.stream(all).filter(difference -> difference != 0).toArray();
    int count = differences.length;
    if (count == 0) {
      return new SignedRanks(1, false);
    }
    WilcoxonSignedRankTest.Result result = TEST.test(differences);
    double excess = result.getStatistic() - count * (count + 1.0) / 4;
    return new SignedRanks(
        result.hasTiedValues() && count <= MAX_ENUMERATED
            ? enumerated(differences, excess)
            : result.getPValue(),
        excess > 0);
  }

  /**
   * The share of all choices of signs that are as far from even. The library would approximate, and
   * find four equal wins significant.
   */
  private static double enumerated(double[] differences, double excess) {
    double[] ranks =
        new NaturalRanking().apply(Arrays.stream(differences).map(Math::abs).toArray());
    int extreme = 0;
    for (int signs = 0; signs < 1 << ranks.length; signs++) {
      double sum = 0;
      for (int index = 0; index < ranks.length; index++) {
        sum += (signs >> index & 1) == 1 ? ranks[index] : -ranks[index];
      }
      extreme += Math.abs(sum) >= 2 * Math.abs(excess) ? 1 : 0;
    }
    return Math.scalb((double) extreme, -ranks.length);
  }

  /** Holm's correction of p-values for their number. They keep their order. */
  public static double[] holm(double[] p) {
    double[] corrected = new double[p.length];
    double least = 0;
    int left = p.length;
    for (int index :
        IntStream.range(0, p.length)
            .boxed()
            .sorted(Comparator.comparingDouble(at -> p[at]))
            .toList()) {
      least = Math.min(1, Math.max(least, left * p[index]));
      corrected[index] = least;
      left--;
    }
    return corrected;
  }
}
