package qoa.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.generate.BuiltInSet;

class StatisticsTest {
  private static final Settings SETTINGS = Settings.defaults().withThreads(2);

  /** Approx-2, which with some chance drops a leaf that it had collected. */
  private record Careless(double chance) implements Algorithm {
    @Override
    public String name() {
      return "careless";
    }

    @Override
    public Result solve(Network network, int deadline, Settings settings) {
      Schedule schedule = PaperAlgorithm.APPROX_2.solve(network, deadline, settings).schedule();
      int[] waits = schedule.waitingTimes();
      if (new SplittableRandom(settings.seed() * 31 + schedule.hashCode()).nextDouble() < chance) {
        IntStream.range(0, waits.length)
            .filter(node -> waits[node] == 0 && network.isSource(node))
            .limit(1)
            .forEach(node -> waits[node] = Schedule.NONE);
      }
      return Result.of(new Schedule(schedule.parents(), waits));
    }
  }

  private static Results run(Algorithm algorithm, long seed, int runs) {
    return new Comparison(
            Inputs.of(BuiltInSet.QUICK, List.of(4, 5)),
            List.of(algorithm),
            runs,
            SETTINGS.withSeed(seed),
            false)
        .run(Comparison.Progress.NONE);
  }

  /** The tables give t = 2.776 for four degrees of freedom. */
  @Test
  void theIntervalIsStudentsOverNetworks() {
    List<Row> rows = new ArrayList<>();
    IntStream.of(1, 2, 3, 4, 5, 5, 5)
        .forEach(
            value ->
                rows.add(
                    new Row(
                        "n" + value,
                        rows.size(),
                        "a",
                        1,
                        value,
                        9,
                        9,
                        Status.FEASIBLE,
                        0,
                        Proof.CPSAT,
                        "")));
    Mean mean = Mean.overNetworks(rows, Row::qoa);
    assertThat(mean.value()).isEqualTo(3);
    assertThat(mean.margin()).isCloseTo(2.776 * Math.sqrt(2.5 / 5), within(1e-3));
  }

  @Test
  void aSlightlyWorseHeuristicIsCaught() {
    Baseline baseline = Baseline.of(run(new Careless(0), 1, 1));
    assertThat(Regression.of(run(new Careless(0), 1, 1), baseline, 1).passed()).isTrue();
    assertThat(Regression.of(run(new Careless(0.1), 1, 1), baseline, 1).passed()).isFalse();
  }

  @Test
  void thePairedTestPassesOtherSeedsAndCatchesALoss() {
    Baseline baseline = Baseline.of(run(new Careless(0), 1, 10));
    for (long seed : List.of(101, 201, 301, 401, 501)) {
      assertThat(Regression.paired(run(new Careless(0), seed, 10), baseline, 1, 0.01).passed())
          .isTrue();
    }
    assertThat(
            Regression.paired(run(new Careless(1), 101, 10), baseline, 1, 0.01)
                .checks()
                .get(0)
                .toString())
        .startsWith("worse: careless on the paired test");
    assertThat(
            Regression.paired(run(new Careless(0), 101, 9), baseline, 1, 0.01)
                .checks()
                .get(0)
                .outcome())
        .isEqualTo(Regression.Outcome.MISSING);
  }

  @Test
  void gapsAssertOnAJavaHeuristic(@TempDir Path folder) {
    Gaps gaps =
        Gaps.of(new Careless(0), BuiltInSet.QUICK).assertMeanAtMost(0.5).assertWorstAtMost(0.9);
    assertThatThrownBy(() -> gaps.assertMeanAtMost(0.01))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("careless has a mean gap");
    assertThatThrownBy(() -> gaps.assertWorstAtMost(0.01))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("over-max-gap");
    Path baseline = folder.resolve("baseline.csv");
    Baseline.of(gaps.results()).write(baseline);
    gaps.assertNoWorseThan(baseline);
    assertThatThrownBy(() -> Gaps.of(new Careless(1), BuiltInSet.QUICK).assertNoWorseThan(baseline))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("worse: careless");
  }

  @Test
  void gapsThatNoBoundSettlesAreUndecided() {
    Gaps gaps =
        Gaps.of(
            PaperAlgorithm.FAST_INIT_TREE, BuiltInSet.QUICK, SETTINGS.withTimeLimit(Duration.ZERO));
    double known = gaps.results().summaries().get(0).worstGap();
    assertThatThrownBy(() -> gaps.assertWorstAtMost(known)).hasMessageContaining("undecided: ");
    assertThatThrownBy(() -> gaps.assertMeanAtMost(gaps.results().summaries().get(0).gap().value()))
        .hasMessageStartingWith("undecided: ");
    assertThatThrownBy(() -> gaps.assertWorstAtMost(Double.NaN)).isInstanceOf(AssertionError.class);
  }

  @Test
  void aJavaHeuristicsFailuresBecomeRowsAndItsBoundsAreIgnored() {
    Algorithm unruly =
        new Algorithm() {
          @Override
          public String name() {
            return "unruly";
          }

          @Override
          public Result solve(Network network, int deadline, Settings settings) {
            while (deadline == 4 && !Thread.currentThread().isInterrupted()) {
              LockSupport.park();
            }
            return switch (deadline) {
              case 1 -> throw new StackOverflowError();
              case 2 -> Result.of(new Schedule(new int[] {-1, 77}, new int[] {2, 0}));
              default -> Result.of(Schedule.empty(network, deadline)).withBound(0, Proof.CPSAT);
            };
          }
        };
    Inputs inputs =
        new Inputs(
            List.of(Instance.of(Networks.of("Sss", "0-1 1-2"), List.of(1, 2, 3, 4))), Map.of());
    Results results =
        new Comparison(inputs, List.of(unruly), 1, SETTINGS.withTimeLimit(Duration.ZERO), false)
            .run(Comparison.Progress.NONE);
    assertThat(results.rows())
        .map(Row::status)
        .containsExactly(Status.CRASHED, Status.INVALID, Status.FEASIBLE, Status.TIMEOUT);
    assertThat(results.rows()).map(Row::bound).containsExactly(1, 2, 2, 2);
  }
}
