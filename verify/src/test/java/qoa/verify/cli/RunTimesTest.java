package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Countdown;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.generate.Family;
import qoa.verify.LatencyAnswer;

/** Whose time a row has, and what the limit is for. */
class RunTimesTest extends CommandTest {
  /** Uses all the time that it is given, for a tree so poor that it is run at many deadlines. */
  private record Anytime(List<Duration> given) implements Algorithm {
    @Override
    public String name() {
      return "anytime";
    }

    @Override
    public Result solve(Network network, int deadline, Settings settings) {
      given.add(settings.timeLimit());
      for (Countdown countdown = Countdown.start(settings); !countdown.expired(); ) {
        Thread.onSpinWait();
      }
      return PaperAlgorithm.GIT.solve(network, deadline, Settings.defaults());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300})
  void theDeadlinesOfALatencyRunShareOneLimit(int millis) {
    Duration limit = Duration.ofMillis(millis);
    Anytime anytime = new Anytime(new CopyOnWriteArrayList<>());
    LatencyAnswer answer =
        LatencyAnswer.solve(
            anytime,
            Networks.generated(Family.UNIFORM, 100),
            Settings.defaults().withTimeLimit(limit));
    assertThat(anytime.given.stream().reduce(Duration.ZERO, Duration::plus))
        .isLessThanOrEqualTo(limit);
    assertThat(answer.notices()).singleElement().asString().contains("time");
    if (millis == 0) {
      assertThat(anytime.given).as("it stops at its first whole tree").hasSize(1);
    }
  }

  /**
   * The search for the slots runs to the limit, as the reason shows. A program that had taken as
   * long would have been stopped.
   */
  @ParameterizedTest
  @ValueSource(strings = {"--deadline 12", "--objective latency"})
  void aProgramIsNotChargedForOurSearchForItsSlots(String objective) throws IOException {
    qoa("generate uniform --nodes 600 --sources 1 --degree 40 --out @set").exits(0);
    String solve = "solve @set/uniform-01.json --threads 1 ";
    qoa(solve + "--deadline 12 --algorithm shortest-path-greedy --schedule @own.csv").exits(0);
    write("tree.csv", read("own.csv").replaceAll("(?m)^([^,\n]*,[^,\n]*),.*", "$1"));
    Run run =
        qoa(
                solve + objective + " --interference protocol --time-limit 1 --json",
                "--external=mine=cp " + path("tree.csv") + " {out}")
            .exits(0);
    assertThat(run.err()).contains("is not proved optimal");
    assertThat(((Number) run.json().get("seconds")).doubleValue()).isPositive().isLessThan(1);
  }

  @Test
  void aScheduleFromAFileHasNoTime() throws IOException {
    write("net.json", TRIANGLE);
    qoa("cases @net.json --deadlines 2,3 --out @c").exits(0);
    write("c/" + table("c/cases.csv").get(0).get("out"), "node,parent\na,s\nb,s\nc,b\n");
    qoa(
            "compare @net.json --deadlines 2,3 --algorithms git --out @r",
            "--schedules=mine=" + path("c"))
        .exits(1);
    List<String> untimed = new ArrayList<>();
    for (Map<String, String> row : table("r/results.csv")) {
      if (row.get("seconds").isEmpty()) {
        untimed.add(row.get("algorithm") + " " + row.get("status"));
      }
    }
    assertThat(untimed).containsExactly("mine optimal", "mine invalid");
    write("alone/results.csv", read("r/results.csv"));
    qoa("report @alone").exits(0);
    assertThat(read("alone/summary.md")).containsPattern("(?m)mine.*\\| n/a \\|$");
  }
}
