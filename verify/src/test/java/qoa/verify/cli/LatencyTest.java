package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.exact.Exact;
import qoa.exact.Exhaustive;
import qoa.exact.Guided;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Tree;
import qoa.verify.Comparison;
import qoa.verify.Failure;
import qoa.verify.Inputs;
import qoa.verify.Instance;
import qoa.verify.LatencyAnswer;
import qoa.verify.Objective;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;
import qoa.verify.cli.internal.console.Shell;

/** The triangle's star takes 2 slots, which is the least, and its chain 3. */
class LatencyTest extends CommandTest {
  private static final String STAR = "node,parent/a,s/b,s/c,b";
  private static final String CHAIN = "node,parent/a,s/b,a/c,b";
  private static final String COMPARE =
      "compare @net.json --objective latency --algorithms exact --out @r";

  @BeforeEach
  void writeNetwork() throws IOException {
    write("net.json", TRIANGLE);
  }

  private Run with(String lines, String line) throws IOException {
    write("answer.csv", lines.replace('/', '\n'));
    return qoa(line, "--external", "mine=cp " + path("answer.csv") + " {out}");
  }

  @Test
  void theBestIsABruteForcesAndOurTreesReachEverySource() {
    List<Network> networks =
        LongStream.range(0, 40).mapToObj(seed -> Networks.random(seed, 8)).toList();
    List<Algorithm> algorithms =
        List.of(
            new Exact(),
            new Exhaustive(),
            new Guided(),
            PaperAlgorithm.GIT,
            PaperAlgorithm.APPROX_2H);
    for (Network network : networks) {
      int least = BruteForce.minDeadline(network);
      Inputs inputs = new Inputs(List.of(Instance.of(network, List.of())), Map.of());
      Results results =
          new Comparison(inputs, algorithms, 1, Settings.defaults(), false, Objective.LATENCY)
              .run(Comparison.Progress.NONE);
      assertThat(results.rows())
          .hasSize(5)
          .allMatch(row -> row.best() == least && row.bound() == least && !row.status().failed());
      assertThat(results.rows().subList(0, 2)).allMatch(row -> row.score() == least);
      LatencyAnswer git = LatencyAnswer.solve(PaperAlgorithm.GIT, network, Settings.defaults());
      Network tree = network.restrictedTo(new Tree(network, git.schedule().parents()));
      assertThat(BruteForce.optimum(tree, git.latency()))
          .isEqualTo(BruteForce.optimum(network, least));
      assertThat(git.latency()).isEqualTo(BruteForce.minDeadline(tree));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        STAR + "|2|0.000000|optimal|",
        CHAIN + "|3|0.500000|feasible|",
        "node,parent,wait/s,,9/a,s,0/b,s,1/c,b,0|2|0.000000|optimal|",
        "node,parent,wait/a,s,1/b,s,2/c,b,1|2|0.000000|optimal|counted from 1",
        "node,parent,wait/a,s,0/b,s,5/c,b,0|6|2.000000|feasible|",
        "node,parent,wait/a,s,0/b,s,1|8|3.000000|invalid|1 reachable source(s), such as 'c'",
        "node,parent/a,s/c,b|8|3.000000|invalid|2 reachable source(s)",
        "node,parent,wait/a,s,1/b,s,1/c,b,0|8|3.000000|invalid|shared-slot"
      })
  void eachKindOfAnswerGetsItsRow(
      String lines, String latency, String gap, String status, @Nullable String reason)
      throws IOException {
    with(lines, COMPARE).exits(status.equals("invalid") ? 1 : 0);
    Map<String, String> row = rows("r").get(1);
    assertThat(row)
        .containsAllEntriesOf(
            Map.of("latency", latency, "best", "2", "bound", "2", "gap", gap, "status", status))
        .doesNotContainKeys("qoa", "deadline");
    assertThat(row.get("reason")).contains(reason == null ? "" : reason);
  }

  @Test
  void aRelayWithNothingToCarryCostsNothing() throws IOException {
    write("net.json", TRIANGLE.replace("\"id\":\"a\"", "\"id\":\"a\",\"role\":\"relay\""));
    write("late.csv", "node,parent,wait\na,s,7\nb,s,1\nc,b,0\n");
    assertThat(qoa("check @net.json @late.csv --objective latency --json").exits(0).json())
        .containsEntry("latency", 2);
  }

  @Test
  void aFailureIsNeverBetterThanAValidRun() throws IOException {
    write("slow.csv", "node,parent,wait\na,s,0\nb,s,99\nc,b,0\n");
    write("answer.csv", "node,parent\n");
    qoa(
            COMPARE,
            "--external",
            "mine=cp " + path("answer.csv") + " {out}",
            "--external",
            "slow=cp " + path("slow.csv") + " {out}")
        .exits(1);
    assertThat(rows("r")).map(row -> row.get("latency")).containsExactly("2", "100", "100");
  }

  @Test
  void aTreeIsNotCompletedForAnAlgorithmThatLeavesSourcesOut() {
    assertThatThrownBy(
            () ->
                LatencyAnswer.solve(
                    new ChangedCodeTest.Idle(), Networks.of("Sss", "0-1 1-2"), Settings.defaults()))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("2 reachable source(s)");
  }

  @Test
  @Tag("system")
  void aBaselineCatchesASlowerRunAndItsReplayShowsTheOptimum() throws IOException {
    String check = "regress @net.json --objective latency --baseline @b.csv";
    with(CHAIN, check + " --update").exits(0);
    assertThat(with(STAR, check).exits(0).out())
        .contains("better: mine on net, seed 1: latency 2, baseline 3");
    with(STAR, check + " --update").exits(0);
    List<String> lines = with(CHAIN, check + " --junit @junit.xml").exits(1).out().lines().toList();
    assertThat(lines.get(0))
        .isEqualTo("worse: mine on net, seed 1: latency 3, baseline 2, optimum 2");
    assertThat(read("junit.xml")).contains("failures=\"1\"", "--objective=latency");
    assertThat(
            shell(lines.get(1).replaceFirst("qoa", Matcher.quoteReplacement(Shell.line(java()))))
                .exits(0)
                .out())
        .containsPattern("(?s)latency +3\n.*optimum +2\ngap +0.5000");
  }

  @Test
  void aPairedCheckTakesMoreSlotsForALoss() throws IOException {
    String check = "regress @net.json --objective latency --baseline @b.csv --runs 3";
    with(STAR, check + " --update").exits(0);
    assertThat(with(CHAIN, check + " --paired --max-loss 40%").exits(1).out())
        .contains(
            "latency changed by +50.00%",
            "latency 9 over 3 run(s), baseline 6: +50.0%, with a loss");
    with(CHAIN, check + " --update").exits(0);
    assertThat(with(STAR, check + " --paired").exits(0).out())
        .contains("better: mine on the paired test");
  }

  @Test
  void aLimitHoldsAgainstTheBoundAndMayBeOverOne() throws IOException {
    String slow = "node,parent,wait/a,s,0/b,s,5/c,b,0";
    String check = "regress @net.json --objective latency ";
    with(slow, check + "--max-gap 200%").exits(0);
    with(slow, check + "--max-mean-gap 200%").exits(0);
    with(slow, check + "--max-gap 199%").exits(1);
    with(slow, check + "--max-gap 20").exits(2);
    // With no time, nothing shows that the grid's centre cannot be served as quickly as its hops
    // allow.
    qoa("generate grid --nodes 81 --sink centre --sources 1 --count 1 --out @grid").exits(0);
    assertThat(
            qoa("regress @grid --objective latency --algorithms exact --time-limit 0 --max-gap 0")
                .exits(1)
                .out())
        .startsWith("undecided");
  }

  @Test
  void theTwoObjectivesAreNeverTakenForEachOther() throws IOException {
    with(STAR, COMPARE).exits(0);
    assertThat(read("r/run.json")).containsPattern("\"qoa_run\" *: 2");
    assertThatThrownBy(() -> ResultsFolder.read(path("r")).rows().get(0).qoa())
        .isInstanceOf(IllegalStateException.class);
    assertThat(with(STAR, COMPARE.replace("latency", "qoa")).exits(2).err())
        .contains("another objective");
    assertThat(with(STAR, "regress @net.json --baseline @r/results.csv").exits(2).err())
        .contains("give --objective latency");
    with(STAR, "regress @net.json --baseline @b.csv --update").exits(0);
    String before = read("b.csv");
    with(STAR, "regress @net.json --objective latency --baseline @b.csv").exits(2);
    with(STAR, "regress @net.json --objective latency --baseline @b.csv --update").exits(2);
    assertThat(read("b.csv")).isEqualTo(before);
    with(STAR, COMPARE + " --deadlines 2").exits(2);
    assertThat(qoa(COMPARE, "--external", "mine=true {deadline} {out}").exits(2).err())
        .contains("latency has none");
  }

  @Test
  @Tag("system")
  void shardsAndACutFileGiveTheRowsOfOneRun() throws IOException {
    qoa("generate uniform --nodes 12 --count 4 --out @set").exits(0);
    String line = "compare @set --objective latency --algorithms git --cross-check --out @";
    assertThat(qoa(line + "plain").exits(0).err()).doesNotContain("proved no optimum");
    List<Map<String, String>> expected = rows("plain");
    qoa(line + "r --shard 1/2").exits(0);
    qoa(line + "r --shard 2/2").exits(0);
    qoa("merge @r").exits(0);
    assertThat(rows("r")).hasSize(4).isEqualTo(expected);
    String whole = read("r/results.csv");
    for (int length : List.of(30, whole.length() - 9)) {
      write("r/results.csv", whole.substring(0, length));
      qoa(line + "r").exits(0);
      assertThat(rows("r")).isEqualTo(expected);
    }
  }
}
