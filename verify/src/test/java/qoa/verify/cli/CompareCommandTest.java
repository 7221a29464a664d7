package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import qoa.verify.Origin;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;

class CompareCommandTest extends CommandTest {
  private static final String RUNS = " --algorithms git,approx-1,approx-2h --runs 2 --out @";

  /** A report draws charts for each family and deadline, so these are few. */
  private static final String SWEEP = "compare @set --deadlines 3,4" + RUNS;

  private void writeSet() {
    qoa("generate uniform --nodes 30 --degree 10 --count 6 --out @set").exits(0);
  }

  @Test
  void rowsAndSummaryHoldTheFiguresWorkedByHand() throws IOException {
    write("in/=net.json", TRIANGLE);
    write("chain.sh", "printf 'node,parent\\na,s\\nb,a\\nc,b\\n' > \"$1\"");
    Run run =
        qoa(
                "compare @in --deadlines 0,2,3 --algorithms exact --cross-check --out @r --external",
                "chain=sh " + path("chain.sh") + " {out}")
            .exits(0);
    assertThat(run.out())
        .contains("3 of 3 optima proved, 3 of them certified")
        .containsPattern("chain +11.1% +n/a +33.3% +2/3");
    assertThat(read("r/results.csv"))
        .startsWith("instance,deadline,algorithm,seed,qoa,best,bound,gap,gap_max,status,seconds")
        .contains(
            "'=net,2,chain,1,2,3,3,0.333333,0.333333,feasible,",
            "'=net,0,chain,1,0,0,0,0.000000,0.000000,optimal,");
    assertThat(table("r/summary.csv").get(1))
        .containsEntry("algorithm", "chain")
        .containsEntry("mean_gap", "0.111111")
        .containsEntry("optimal", "2");
    assertThat(read("r/run.json"))
        .contains(
            "\"--cross-check\"",
            "or-tools version",
            "\"seeds\"",
            (String) qoa("info @in/=net.json --json").json().get("sha256"));
    assertThat(read("r/summary.tex")).contains("chain & 11.1\\%");
    assertThat(read("r/report.html")).contains("chain on =net at D = 2");
    String report = read("r/report.html");
    Files.delete(path("r/report.html"));
    qoa("report @r").exits(0);
    assertThat(read("r/report.html")).isEqualTo(report);
  }

  /** A shard draws no report. */
  @Test
  void rowsDependOnNeitherThreadsNorOrder() throws IOException {
    String sweep = "compare --set quick --shard 1/1" + RUNS;
    qoa(sweep + "one --threads 1").exits(0);
    qoa(sweep.replace("git,approx-1,approx-2h", "approx-2h,git,approx-1") + "many --threads 5")
        .exits(0);
    assertThat(rows("many/shard-1-of-1"))
        .hasSize(24 * 3 * 3 * 2)
        .containsExactlyInAnyOrderElementsOf(rows("one/shard-1-of-1"));
  }

  @Test
  void anUnreadableNetworkCostsOnlyItsOwnRows() throws IOException {
    write("in/good.json", TRIANGLE);
    write("in/bad.json", "{");
    Run run = qoa("compare @in --deadlines 2 --algorithms git --out @r").exits(2);
    assertThat(run.out()).contains("1 network(s) could not be read");
    assertThat(run.err()).contains("bad.json: line 1");
    assertThat(rows("r")).map(row -> row.get("instance")).containsExactly("good");
    write("in/bad.json", TRIANGLE);
    qoa("compare @in --deadlines 2 --algorithms git --out @r").exits(0);
    assertThat(rows("r")).map(row -> row.get("instance")).containsExactly("bad", "good");
  }

  @Test
  void aFolderOfAnotherExperimentIsRefusedAndLeftIntact() throws IOException {
    write("net.json", TRIANGLE);
    qoa("compare @net.json --out @r").exits(0);
    write("r/notes.txt", "mine");
    String before = read("r/results.csv") + read("r/run.json");
    assertThat(qoa("compare @net.json --out @r --seed 2").exits(2).err()).contains("other seeds");
    assertThat(qoa("compare @net.json --out @r --beta 3").exits(2).err()).contains("another beta");
    assertThat(qoa("regress @net.json --max-gap 1 --out @r").exits(2).err())
        .contains("different experiment");
    write("net.json", TRIANGLE.replace("\"id\":\"c\"", "\"id\":\"c\",\"role\":\"relay\""));
    assertThat(qoa("compare @net.json --out @r").exits(2).err()).contains("other networks");
    assertThat(read("r/results.csv") + read("r/run.json")).isEqualTo(before);
    qoa("compare @net.json --out @r --overwrite").exits(0);
    assertThat(path("r/notes.txt")).hasContent("mine");
    write("foreign/results.csv", "someone's");
    qoa("compare @net.json --out @foreign --overwrite").exits(2);
    assertThat(path("foreign").toFile().list()).containsExactly("results.csv");
  }

  /** A full disk or a crash can cut the file at any byte. */
  @Test
  void aFileCutAnywhereResumesToTheSameRows() throws IOException {
    writeSet();
    qoa(SWEEP + "r").exits(0);
    List<Map<String, String>> expected = rows("r");
    String whole = read("r/results.csv");
    int middle = whole.indexOf('\n', whole.length() / 2);
    for (int length :
        List.of(
            0,
            20,
            whole.indexOf('\n') + 1,
            middle + 1,
            middle + 33,
            whole.length() - 2,
            whole.length() - 1)) {
      write("r/results.csv", whole.substring(0, length));
      qoa(SWEEP + "r").exits(0);
      assertThat(rows("r")).isEqualTo(expected);
    }
  }

  /** The program holds the run at one deadline for as long as a file of that name exists. */
  @Test
  void aRunThatIsStoppedAndThenKilledResumesToTheSameRows() throws Exception {
    write("net.json", TRIANGLE);
    write(
        "held.sh",
        "cd '"
            + folder
            + "'; touch at-$2; while [ -e hold-$2 ]; do sleep 0.05; done; echo node,parent > \"$1\"");
    String line = "compare @net.json --deadlines 1..4 --algorithms git --threads 1 --out @";
    String[] held = {"--external", "held=sh " + path("held.sh") + " {out} {deadline}"};
    for (int deadline : List.of(2, 3)) {
      write("hold-" + deadline, "");
      Process process = start(java(), line + "r", held);
      await(
          () ->
              Files.exists(path("at-" + deadline))
                  && column("r", "held", "deadline").size() == deadline - 1);
      assertThat(qoa(line + "r", held).exits(2).err()).contains("in use by another run");
      if (deadline == 2) {
        process.destroy();
        assertThat(finish(process).err()).contains("the same command resumes");
      }
      assertThat(finish(process.destroyForcibly()).code()).isGreaterThan(128);
      Files.delete(path("hold-" + deadline));
    }
    assertThat(qoa(line + "r", held).exits(0).err()).contains("were done already");
    qoa(line + "plain", held).exits(0);
    assertThat(rows("r")).hasSize(8).isEqualTo(rows("plain"));
    assertThat(path("r/worst").toFile().list())
        .isNotEmpty()
        .containsExactlyInAnyOrder(path("plain/worst").toFile().list());
  }

  @Test
  @Tag("system")
  void aSweepKilledAtSeveralPointsResumesToTheSameRows() throws Exception {
    String sweep = "compare --set paper-small --algorithms approx-1 --iterations 6000 --out @";
    qoa(sweep + "plain").exits(0);
    for (int lines : List.of(1, 60, 150)) {
      Process process = start(java(), sweep + "r");
      await(
          () ->
              Files.exists(path("r/results.csv"))
                  && read("r/results.csv").lines().count() >= lines);
      if (lines == 1) {
        assertThat(qoa(sweep + "r").exits(2).err()).contains("in use by another run");
      }
      if (lines == 60) {
        process.destroy();
        assertThat(finish(process).err()).contains("the same command resumes");
      }
      assertThat(finish(process.destroyForcibly()).code()).isGreaterThan(128);
    }
    assertThat(qoa(sweep + "r").exits(0).err()).contains("were done already");
    assertThat(rows("r")).isEqualTo(rows("plain"));
    assertThat(path("r/worst").toFile().list())
        .hasSize(1)
        .isEqualTo(path("plain/worst").toFile().list());
  }

  @Test
  void aWorstRunThatAKillLeftHalfWrittenIsRemoved() throws IOException {
    writeSet();
    String command = "compare @set --algorithms git --deadlines 4 --out @r";
    qoa(command).exits(0);
    write("r/worst/git-killed-d4-ab/.qoa-1f.tmp", "node,par");
    write("r/worst/git-noted-d4-ab/notes.tmp", "mine");
    qoa(command).exits(0);
    assertThat(path("r/worst/git-killed-d4-ab")).doesNotExist();
    assertThat(read("r/worst/git-noted-d4-ab/notes.tmp")).isEqualTo("mine");
  }

  @Test
  void shardsMergeToThePlainRunAndAMergeNamesWhatIsWrong() throws IOException {
    writeSet();
    qoa(SWEEP + "plain").exits(0);
    qoa(SWEEP + "r --shard 1/3").exits(0);
    qoa(SWEEP + "r --shard 3/3").exits(0);
    assertThat(qoa("merge @r").exits(1).err())
        .contains("missing: shard 2/3 lacks 4 case(s): uniform-01 at D=4");
    qoa(SWEEP + "other --shard 2/3 --seed 9").exits(0);
    assertThat(qoa("merge @r @other").exits(1).err()).contains("foreign: ", "other seeds");
    qoa(SWEEP + "elsewhere --shard 2/3").exits(0);
    qoa(SWEEP + "twice --shard 1/3").exits(0);
    assertThat(qoa("merge @r @elsewhere @twice").exits(1).err()).contains("doubled: in both");
    assertThat(path("r/results.csv")).doesNotExist();
    qoa("merge @r @elsewhere").exits(0);
    assertThat(rows("r")).isEqualTo(rows("plain"));
    assertThat(path("r/worst").toFile().list())
        .containsExactlyInAnyOrder(path("plain/worst").toFile().list());
  }

  @Test
  @Tag("system")
  void aSlurmRunWithOneTaskCancelledResumesToThePlainRun() throws Exception {
    // The heuristic holds each task until the file "go" exists.
    write(
        "slow.sh",
        "while [ ! -e '" + path("go") + "' ]; do sleep 0.1; done; echo node,parent > \"$1\"");
    String line = "compare --set quick --deadlines 4 --algorithms approx-1 --external";
    String external = "slow=sh " + path("slow.sh") + " {out}";
    String[] submit = {
      external, "--out", "it's here", "--slurm", "3", "--sbatch=--comment=passed-on"
    };
    Matcher job =
        Pattern.compile("shard\\(s\\) 1-3 of 3 as job (\\d+)")
            .matcher(finish(start(java(), line, submit)).exits(0).out());
    assertThat(job.find()).isTrue();
    await(() -> Files.exists(path("it's here/shard-2-of-3/results.csv")));
    assertThat(shell("squeue --noheader --format=%k").out()).contains("passed-on");
    assertThat(finish(start(java(), line, submit)).exits(0).out()).contains("Nothing to submit");
    shell("scancel " + job.group(1) + "_2").exits(0);
    await(
        () -> !shell("squeue --noheader --array --format=%i").out().contains(job.group(1) + "_2"));
    write("go", "");
    await(() -> shell("squeue --noheader").out().isEmpty());
    assertThat(shell("cat it*/slurm/merge-*.log").out()).contains("missing: shard 2/3");
    assertThat(finish(start(java(), line, submit)).exits(0).out()).contains("shard(s) 2 of 3");
    await(() -> shell("squeue --noheader").out().isEmpty());
    qoa(line, external, "--out", path("plain").toString()).exits(0);
    assertThat(rows("it's here")).isEqualTo(rows("plain"));
    assertThat(finish(start(java(), line, submit)).exits(0).out())
        .contains("the results are complete");
  }

  @Test
  void aTerminalGetsAProgressBar() throws IOException {
    write("net.json", TRIANGLE);
    assertThat(
            finish(
                    start(
                        java("-Dqoa.terminal=true"),
                        "compare net.json --deadlines 1..3 --algorithms git --shard 1/1 --out r"))
                .exits(0)
                .err())
        .containsPattern("\r *100% \\[=+] 3/3");
  }

  @Test
  void whatWeakensAFigureIsSaidBesideIt() throws IOException {
    qoa("generate grid --nodes 100 --count 2 --out @set").exits(0);
    assertThat(
            qoa("compare @set --deadlines 12 --algorithms guided --time-limit 0 --out @r")
                .exits(0)
                .err())
        .contains("grid-02 is grid-01");
    assertThat(List.of(read("r/summary.tex"), read("r/summary.md")))
        .allMatch(
            text -> text.contains("0 of 2 optima proved") && text.contains("best schedule known"));
    assertThat(rows("r")).map(row -> row.get("reason")).containsOnly("it reached the time limit");
  }

  @Test
  void aFolderKnowsItsNetworksParametersAndWhereItsAlgorithmsComeFrom() throws IOException {
    write("net.json", TRIANGLE);
    write("idle.sh", "echo node,parent > \"$1\"");
    qoa("generate chain --nodes 5 --sources 0.5 --count 1 --out @set").exits(0);
    qoa(
            "compare @set @net.json --deadlines 2 --algorithms git --out @r --external",
            "idle=sh " + path("idle.sh") + " {out}")
        .exits(0);
    Results results = ResultsFolder.read(path("r"));
    assertThat(results.parameters().get("net")).isEmpty();
    assertThat(results.counts().get("net")).isEqualTo(Map.of("nodes", 4, "links", 4, "sources", 3));
    assertThat(results.parameters().get(results.rows().get(0).instance()))
        .containsAllEntriesOf(Map.of("family", "chain", "nodes", "5", "sources", "0.5"));
    assertThat(Stream.of("git", "idle").map(results::origin))
        .containsExactly(Origin.OURS, Origin.PROGRAM);
    qoa("compare --set quick --deadlines 0 --algorithms git --shard 1/1 --out @q").exits(0);
    assertThat(ResultsFolder.read(path("q/shard-1-of-1")).parameters().get("planted-01"))
        .containsAllEntriesOf(Map.of("family", "planted", "nodes", "32", "degree", "4"));
  }
}
