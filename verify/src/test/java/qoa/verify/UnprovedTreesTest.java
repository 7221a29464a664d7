package qoa.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.heuristic.Proof;
import qoa.instances.format.ReadOptions;
import qoa.verify.Regression.Check;
import qoa.verify.Regression.Outcome;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.rows.Tally;
import qoa.verify.internal.schedule.TreeScore;

/** How a check goes when a tree's score is only known to lie under, or over, a bound. */
class UnprovedTreesTest {
  private static final List<Long> SEEDS = LongStream.rangeClosed(1, 3).boxed().toList();

  @TempDir Path folder;

  /** Three runs alike, in a case whose optimum is a QoA of 100, or a latency of 10. */
  private static Results results(int deadline, int score, TreeScore tree, String work) {
    boolean latency = deadline == Row.NO_DEADLINE;
    int best = latency ? 10 : 100;
    String reason =
        String.join("; ", latency ? tree.remarksOnLatency(score) : tree.remarksOnQoa(score));
    Experiment experiment =
        new Experiment(
            List.of(),
            List.of(
                new Experiment.Entry(
                    "n", "0123456789ab", "protocol", List.of(deadline), Map.of(), Map.of())),
            Map.of(),
            List.of("mine"),
            SEEDS,
            work.isEmpty() ? Map.of() : Map.of(Experiment.TREE_WORK, work),
            History.NONE,
            List.of());
    return new Results(
        Tally.of(
            experiment,
            SEEDS.stream()
                .map(
                    seed ->
                        new Row(
                            "n",
                            deadline,
                            "mine",
                            seed,
                            score,
                            best,
                            best,
                            Status.FEASIBLE,
                            0,
                            Proof.CERTIFICATE,
                            reason))
                .toList(),
            List.of()));
  }

  private static Results qoa(int score, int bound, String hash) {
    return results(5, score, new TreeScore(bound, hash, false), "3.0");
  }

  private Baseline stored(Results results) {
    Baseline.of(results).write(folder.resolve("base.csv"));
    return Baseline.read(folder.resolve("base.csv"), ReadOptions.defaults());
  }

  private static List<Outcome> outcomes(Regression regression) {
    return regression.checks().stream().map(Check::outcome).distinct().toList();
  }

  /** The baseline's tree is ha, with a QoA of 50 and the bound 60. */
  @ParameterizedTest
  @CsvSource({
    "3.0, false, 40, 60, ha, PASSED",
    "3.0, false, 55, 60, ha, PASSED",
    "3.0, false, 50, 60, hb, PASSED",
    "3.0, false, 51, 60, hb, BETTER",
    "3.0, false, 49, 50, hb, UNDECIDED",
    "3.0, false, 48, 49, hb, WORSE",
    "3.0, false, 49, 49, hb, WORSE",
    "3.0, true,  55, 60, ha, PASSED",
    "3.0, true,  59, 70, hb, UNDECIDED",
    "3.0, true,  60, 70, hb, PASSED",
    "1.0, false, 59, 70, hb, UNDECIDED",
    "'',  false, 50, 60, ha, PASSED",
    "'',  false, 49, 60, ha, UNDECIDED",
    "'',  false, 48, 49, hb, WORSE"
  })
  void onlyABoundProvesALoss(
      String work, boolean cutShort, int score, int bound, String hash, Outcome expected) {
    Baseline baseline = stored(results(5, 50, new TreeScore(60, "ha", cutShort), work));
    assertThat(outcomes(Regression.of(qoa(score, bound, hash), baseline, 1)))
        .containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "25, 15, ha, PASSED",
    "19, 15, hb, BETTER",
    "21, 20, hb, UNDECIDED",
    "22, 21, hb, WORSE"
  })
  void theSameHoldsForLatency(int score, int bound, String hash, Outcome expected) {
    Baseline baseline = stored(results(Row.NO_DEADLINE, 20, new TreeScore(15, "ha", false), "3.0"));
    Results now = results(Row.NO_DEADLINE, score, new TreeScore(bound, hash, false), "3.0");
    assertThat(outcomes(Regression.of(now, baseline, Double.POSITIVE_INFINITY)))
        .containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource({"0.5, NEW, PASSED", "0.4, UNDECIDED, UNDECIDED", "0.39, OVER_MAX_GAP, OVER_MAX_GAP"})
  void aGapIsOverItsLimitOnlyByTheBound(double limit, Outcome single, Outcome mean) {
    Results now = qoa(50, 60, "ha");
    assertThat(outcomes(Regression.of(now, Baseline.empty(), limit))).containsExactly(single);
    assertThat(outcomes(Regression.of(now, Baseline.empty(), 1).withMaxMeanGap(limit)))
        .containsExactlyInAnyOrder(Outcome.NEW, mean);
  }

  @ParameterizedTest
  @CsvSource({
    "20, 60, ha, ''",
    "20, 50, hb, undecided undecided",
    "20, 30, hb, worse undecided",
    "20, 24, hb, worse worse"
  })
  void thePairedTestAndTheLossOfANetworkNeedBoundsToo(
      int score, int bound, String hash, String failures) {
    Regression regression =
        Regression.paired(qoa(score, bound, hash), stored(qoa(50, 60, "ha")), 1, 0.01);
    assertThat(
            String.join(
                " ",
                regression.checks().stream()
                    .map(Check::outcome)
                    .filter(Outcome::fails)
                    .map(Outcome::toString)
                    .toList()))
        .isEqualTo(failures);
  }

  @Test
  void aBaselineHasOneAmountOfWork() throws IOException {
    assertThat(stored(qoa(50, 60, "ha")).treeWork()).hasValue(3);
    Path file = folder.resolve("base.csv");
    Files.writeString(file, Files.readString(file).replaceFirst(",3.0,", ",4,"));
    assertThatThrownBy(() -> Baseline.read(file, ReadOptions.defaults()))
        .hasMessageContainingAll("base.csv", "3", "the same in every row");
  }
}
