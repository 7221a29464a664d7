package qoa.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.verify.Baseline.Expected;
import qoa.verify.Baseline.Run;

/** Holds the results of a comparison against a baseline, and against a largest gap. */
public final class Regression {
  /** What a check came to. */
  public enum Outcome {
    /** The run gave no valid schedule. */
    FAILED,
    /** The baseline has a run that the comparison lacks. */
    MISSING,
    /** The network is not the one that the baseline was made on. */
    CHANGED_NETWORK,
    /** The QoA is under the baseline's. */
    WORSE,
    /** The gap is over the largest allowed. */
    OVER_MAX_GAP,
    /** The QoA is over the baseline's. */
    BETTER,
    /** The baseline lacks the run. */
    NEW,
    /** Nothing to remark. */
    PASSED;

    /** Whether this fails the whole check. */
    public boolean fails() {
      return compareTo(BETTER) < 0;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * One check.
   *
   * @param outcome what it came to
   * @param algorithm the algorithm checked
   * @param subject the network, deadline and seed; or the name of a test over many
   * @param detail the figures
   * @param severity the share of the best QoA that was lost or gained
   * @param row the run, if it is of one that was made
   */
  public record Check(
      Outcome outcome,
      String algorithm,
      String subject,
      String detail,
      double severity,
      Optional<Row> row) {
    @Override
    public String toString() {
      return outcome + ": " + algorithm + " on " + subject + ": " + detail;
    }
  }

  private final List<Check> checks = new ArrayList<>();

  private Regression(
      Results results, Baseline baseline, double maxGap, OptionalDouble significance) {
    Baseline present = Baseline.of(results);
    Map<Run, Run> partners =
        significance.isPresent() ? PairedTest.partners(present, baseline) : Map.of();
    Set<Run> unmatched = new TreeSet<>(Run.ORDER);
    unmatched.addAll(baseline.runs.keySet());
    Map<String, PairedTest> tests = new LinkedHashMap<>();
    for (Row row : results.rows()) {
      Run key = significance.isPresent() ? partners.get(Run.of(row)) : Run.of(row);
      Expected expected = key == null ? null : baseline.runs.get(key);
      if (expected != null) {
        unmatched.remove(key);
        significance.ifPresent(
            level ->
                tests
                    .computeIfAbsent(row.algorithm(), name -> new PairedTest(name, level))
                    .add(row, expected.qoa()));
      }
      checks.add(
          judge(
              row,
              requireNonNull(present.runs.get(Run.of(row))).hash(),
              expected,
              maxGap,
              significance.isEmpty()));
    }
    unmatched.forEach(
        key ->
            checks.add(
                new Check(
                    Outcome.MISSING,
                    key.algorithm(),
                    subject(key),
                    "in the baseline, but not in this run",
                    1,
                    Optional.empty())));
    tests.values().forEach(test -> checks.add(test.check()));
    checks.sort(
        Comparator.<Check, Boolean>comparing(check -> !check.outcome().fails())
            .thenComparing(Comparator.comparingDouble(Check::severity).reversed())
            .thenComparing(Check::outcome));
  }

  /** Every run must reach its QoA in the baseline, and have a gap of at most {@code maxGap}. */
  public static Regression of(Results results, Baseline baseline, double maxGap) {
    return new Regression(results, baseline, maxGap, OptionalDouble.empty());
  }

  /**
   * For randomised heuristics: single runs may be worse, and the seeds may differ from the
   * baseline's. An algorithm fails if a one-sided paired test finds it worse at this level of
   * significance.
   */
  public static Regression paired(
      Results results, Baseline baseline, double maxGap, double significance) {
    if (!(significance > 0 && significance < 1)) {
      throw new InputException("the significance must lie between 0 and 1");
    }
    return new Regression(results, baseline, maxGap, OptionalDouble.of(significance));
  }

  private static Check judge(
      Row row, String hash, @Nullable Expected expected, double maxGap, boolean strict) {
    String figures =
        "QoA "
            + row.qoa()
            + (expected == null ? "" : ", baseline " + expected.qoa())
            + (row.best() == row.bound() ? ", optimum " : ", best known ")
            + row.best();
    double change =
        expected == null
            ? 0
            : Math.abs(row.qoa() - expected.qoa()) / (double) Math.max(1, row.best());
    if (row.status().failed()) {
      return check(row, Outcome.FAILED, row.status() + ": " + row.reason(), 2);
    }
    if (expected != null && !expected.hash().isEmpty() && !expected.hash().equalsIgnoreCase(hash)) {
      return check(
          row, Outcome.CHANGED_NETWORK, "the network has changed since the baseline was made", 1);
    }
    if (strict && expected != null && row.qoa() < expected.qoa()) {
      return check(row, Outcome.WORSE, figures, change);
    }
    if (row.gap() > maxGap + 1e-12) {
      return check(
          row,
          Outcome.OVER_MAX_GAP,
          String.format(Locale.ROOT, "%s: a gap of %.1f%%", figures, 100 * row.gap()),
          row.gap());
    }
    if (expected == null) {
      return check(row, Outcome.NEW, figures, 0);
    }
    return strict && row.qoa() > expected.qoa()
        ? check(row, Outcome.BETTER, figures, change)
        : check(row, Outcome.PASSED, figures, 0);
  }

  private static Check check(Row row, Outcome outcome, String detail, double severity) {
    return new Check(
        outcome, row.algorithm(), subject(Run.of(row)), detail, severity, Optional.of(row));
  }

  private static String subject(Run key) {
    return new Case(key.instance(), key.deadline()) + ", seed " + key.seed();
  }

  /** All checks: those that fail first, and the worst of them foremost. */
  public List<Check> checks() {
    return List.copyOf(checks);
  }

  /** Whether no check fails. */
  public boolean passed() {
    return checks.stream().noneMatch(check -> check.outcome().fails());
  }
}
