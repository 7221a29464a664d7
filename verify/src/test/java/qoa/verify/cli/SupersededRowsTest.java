package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.format.ReadOptions;
import qoa.verify.Algorithms;
import qoa.verify.Comparison;
import qoa.verify.IncompleteMerge;
import qoa.verify.Inputs;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;
import qoa.verify.Shard;
import qoa.verify.Versions;

/** At D=2 the triangle's star collects 3, and its chain 2. At D=3 both collect 3. */
class SupersededRowsTest extends CommandTest {
  private static final String STAR = "node,parent\na,s\nb,s\nc,b\n";
  private static final String CHAIN = "node,parent\na,s\nb,a\nc,b\n";
  private static final String COMPARE =
      "compare @net.json --deadlines 2,3 --algorithms git --threads 1 --out @r";
  private static final String REGRESS = "regress @net.json --deadlines 2,3 --algorithms git";

  @BeforeEach
  void writeCases() throws IOException {
    write("net.json", TRIANGLE);
    qoa("cases @net.json --deadlines 2,3 --out @c").exits(0);
    answer(STAR);
  }

  private Run with(String line) {
    return qoa(line, "--schedules", "mine=" + path("c"));
  }

  private String file(int row) throws IOException {
    return "c/" + table("c/cases.csv").get(row).get("out");
  }

  private void answer(String text) throws IOException {
    for (Map<String, String> row : table("c/cases.csv")) {
      write("c/" + row.get("out"), text);
    }
  }

  private void runShards() {
    with(COMPARE + " --shard 1/2").exits(0);
    with(COMPARE + " --shard 2/2").exits(0);
  }

  /** Only the order of the runs can then tell which rows are the later. */
  private void takeFilesAway() throws IOException {
    Files.move(path("c/schedules"), path("elsewhere"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "m"})
  void aMergeTakesTheRowsOfALaterWholeRun(String out) throws IOException {
    runShards();
    answer(CHAIN);
    with(COMPARE).exits(0);
    takeFilesAway();
    assertThat(qoa("report @r/shard-1-of-2").exits(2).err()).contains("superseded");
    assertThat(qoa("merge @r --out @" + out).exits(0).err()).contains("are not here");
    assertThat(column(out, "mine", "qoa")).containsExactly("2", "3");
  }

  @Test
  void shardsThatRunAfterAWholeRunSupersedeIt() throws IOException {
    runShards();
    answer(CHAIN);
    with(COMPARE).exits(0);
    answer(STAR);
    runShards();
    assertThat(path("r/report.html")).doesNotExist();
    String check = REGRESS + " --baseline @r/results.csv";
    assertThat(with(check).exits(2).err()).contains("net at D=2 are superseded", "shard-1-of-2");
    takeFilesAway();
    assertThat(qoa("report @r").exits(2).err()).contains("net at D=2 are superseded", "qoa merge");
    qoa("merge @r").exits(0);
    assertThat(column("r", "mine", "qoa")).containsExactly("3", "3");
  }

  /** The program's answer lies in a file of which qoa keeps no hash. */
  @Test
  void aProgramsLaterRowsReachTheMergeAndTheShards() throws IOException {
    String mine = "--external=mine=cp " + path("answer.csv") + " {out}";
    write("answer.csv", STAR);
    qoa(COMPARE + " --shard 1/1", mine).exits(0);
    write("answer.csv", CHAIN);
    qoa(COMPARE, mine).exits(0);
    qoa("merge @r").exits(0);
    assertThat(column("r", "mine", "qoa")).containsExactly("2", "3");
    qoa(COMPARE + " --shard 1/1", mine).exits(0);
    assertThat(column("r/shard-1-of-1", "mine", "qoa")).containsExactly("2", "3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"changed", "gone", "turned up"})
  void aMergeAndAReportRefuseTheRowOfAFileThatHas(String how) throws IOException {
    boolean late = how.equals("turned up");
    if (late) {
      Files.delete(path(file(0)));
    }
    with(COMPARE + " --shard 1/1").exits(late ? 1 : 0);
    qoa("merge @r").exits(late ? 1 : 0);
    String rows = read("r/results.csv");
    boolean gone = how.equals("gone");
    if (gone) {
      Files.delete(path(file(0)));
    } else {
      write(file(0), CHAIN);
    }
    assertThat(qoa("report @r").exits(2).err()).contains("1 schedule file(s)", file(0));
    assertThat(qoa("merge @r").exits(1).err()).contains("stale: ", "shard-1-of-1", file(0));
    assertThat(read("r/results.csv")).isEqualTo(rows);
    with(COMPARE + " --shard 1/1").exits(gone ? 1 : 0);
    qoa("merge @r").exits(gone ? 1 : 0);
    assertThat(column("r", "mine", "qoa")).containsExactly(gone ? "0" : "2", "3");
    qoa("report @r").exits(0);
  }

  @Test
  void aProjectThatIsMovedRefersToItsOwnFiles() throws IOException {
    with(COMPARE).exits(0);
    String first = file(0);
    Files.createDirectory(path("moved"));
    for (String name : List.of("c", "r")) {
      Files.move(path(name), path("moved/" + name));
    }
    assertThat(qoa("report @moved/r").exits(0).err()).doesNotContain("are not here");
    write("moved/" + first, CHAIN);
    assertThat(qoa("report @moved/r").exits(2).err()).contains("moved/" + first);
  }

  /**
   * Runs shards, whole comparisons and merges in seeded orders, with a change to the file of D=2
   * between them. What is then read is refused, or has the score of the run that last read the
   * file.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noOrderOfCommandsGivesAnOldRow(boolean filesAway) throws IOException {
    Random random = new Random(1);
    int answered = 0;
    for (int round = 0; round < 10; round++) {
      Path out = path("r" + round);
      ResultsFolder results = new ResultsFolder(out, List.of(), List.of());
      int lastRead = -1;
      for (int step = 0; step < 10; step++) {
        int score = 2 + random.nextInt(2);
        write(file(0), score == 2 ? CHAIN : STAR);
        int command = random.nextInt(5);
        if (command < 3) {
          Comparison comparison =
              new Comparison(
                  Inputs.read(
                      List.of(path("net.json")),
                      ReadOptions.defaults(),
                      List.of(2, 3),
                      notice -> {}),
                  List.of(Algorithms.schedules("mine", path("c"))),
                  1,
                  Settings.defaults(),
                  false);
          if (command == 0) {
            results.run(comparison, Comparison.Progress.NONE);
          } else {
            results.run(comparison, new Shard(command, 2), Comparison.Progress.NONE);
          }
          lastRead = command < 2 ? score : lastRead;
          continue;
        }
        if (filesAway) {
          takeFilesAway();
        }
        try {
          Results read =
              command == 3 ? ResultsFolder.merge(List.of(out), out) : ResultsFolder.read(out);
          assertThat(read.rows().get(0).qoa()).isEqualTo(filesAway ? lastRead : score);
          answered++;
        } catch (InputException | IncompleteMerge refusal) {
          assertThat(refusal)
              .hasMessageFindingMatch("no such folder|holds no|missing|superseded|have changed");
        }
        if (filesAway) {
          Files.move(path("elsewhere"), path("c/schedules"));
        }
      }
    }
    assertThat(answered).isPositive();
  }

  /** 0.2.0 kept neither the hashes of the files nor the order of the runs. */
  private void asSecondRelease(String... folders) throws IOException {
    for (String results : folders) {
      String run = results + "/run.json";
      write(run, read(run).replace('"' + Versions.all().get("qoa") + '"', "\"0.2.0\""));
      Files.deleteIfExists(path(results + "/.qoa-sources"));
      Files.deleteIfExists(path(results + "/.qoa-overtaken"));
    }
  }

  @Test
  void rowsOfTheSecondReleaseThatDisagreeAreReadAgain() throws IOException {
    runShards();
    answer(CHAIN);
    with(COMPARE).exits(0);
    asSecondRelease("r", "r/shard-1-of-2", "r/shard-2-of-2");
    String old = read("r/shard-1-of-2/results.csv");
    assertThat(qoa("merge @r").exits(1).err()).contains("stale: ", "shard-1-of-2");
    assertThat(with(COMPARE + " --shard 1/2").exits(0).err()).contains("had no hash");
    assertThat(read("r/shard-1-of-2/results-0.2.0.csv")).isEqualTo(old);
    qoa("merge @r").exits(0);
    assertThat(column("r", "mine", "qoa")).containsExactly("2", "3");
  }

  /** The stored reason is made one that no search gives, so a second search would show. */
  @ParameterizedTest
  @ValueSource(strings = {"--deadlines 2,3", "--objective latency"})
  void anUnchangedTreeIsNotSearchedAgain(String cases) throws IOException {
    String rules = " @net.json --interference protocol " + cases;
    String line = "compare" + rules + " --algorithms git --threads 1 --out @r";
    qoa("cases" + rules + " --out @c").exits(0);
    answer(STAR);
    with(line).exits(0);
    write(
        "r/results.csv",
        read("r/results.csv")
            .replace("is proved optimal", "is not proved optimal: another may do"));
    List<Map<String, String>> rows = rows("r");
    answer(STAR);
    assertThat(with(line).exits(0).err()).doesNotContain("replaced");
    with(line + " --shard 1/1").exits(0);
    qoa("merge @r").exits(0);
    assertThat(rows("r")).isEqualTo(rows);
    write(file(0), CHAIN);
    with(line).exits(0);
    assertThat(column("r", "mine", "reason"))
        .filteredOn(reason -> reason.contains("is proved optimal"))
        .hasSize(1);
  }

  @Test
  void aTableOfResultsTakesItsHashesFromItsRunOrSaysThatItHasNone() throws IOException {
    qoa(COMPARE).exits(0);
    Files.copy(path("r/results.csv"), path("r/copy.csv"));
    assertThat(qoa(REGRESS + " --baseline @r/results.csv").exits(0).err()).doesNotContain("hash");
    // One more link lowers no score, so only a hash can tell.
    write(
        "net.json",
        TRIANGLE.replace("\"edges\":[", "\"edges\":[{\"source\":\"s\",\"target\":\"c\"},"));
    assertThat(qoa(REGRESS + " --baseline @r/results.csv").exits(1).out())
        .contains("changed-network: git on net at D=2");
    assertThat(qoa(REGRESS + " --baseline @r/copy.csv").exits(0).err())
        .contains("copy.csv: has no hashes of the networks of 2 run(s)");
  }
}
