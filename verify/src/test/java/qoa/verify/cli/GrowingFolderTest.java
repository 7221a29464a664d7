package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import qoa.verify.ResultsFolder;

/** A results folder that is given more makes only the new runs. */
class GrowingFolderTest extends CommandTest {
  private static final String SMALL =
      "compare @in/b.json --deadlines 2,3 --algorithms git --out @r";
  private static final String LARGE =
      "compare @in --deadlines 1..3 --algorithms approx-1,git --runs 2 --out @";

  @BeforeEach
  void writeFiles() throws IOException {
    write("in/b.json", TRIANGLE);
    write("in/a.json", TRIANGLE.replace("\"id\":\"a\"", "\"id\":\"a\",\"role\":\"relay\""));
    write(
        "mine.sh",
        "echo >> '" + path("calls") + "'; printf 'node,parent\\na,s\\nb,a\\nc,b\\n' > \"$1\"");
    write("calls", "");
  }

  private String mine() {
    return "--external=mine=sh " + path("mine.sh") + " {out} {seed}";
  }

  @Test
  void moreOfEverythingKeepsTheOldRowsAndEqualsOneRun() throws IOException {
    qoa(SMALL, mine()).exits(0);
    List<Map<String, String>> old = table("r/results.csv");
    assertThat(qoa(LARGE + "r", mine()).exits(0).err())
        .contains("4 run(s) were done already", "32 were added");
    assertThat(read("calls")).hasSize(2 * 3 * 2);
    assertThat(table("r/results.csv")).containsAll(old);
    qoa(LARGE + "plain", mine()).exits(0);
    assertThat(rows("r")).isEqualTo(rows("plain"));
    assertThat(path("r/worst").toFile().list())
        .containsExactlyInAnyOrder(path("plain/worst").toFile().list());
    assertThat(qoa(SMALL, mine()).exits(2).err()).contains("name all that it has");
  }

  @Test
  void anAddedAlgorithmIsDrawnWithOrWithoutTheKeptSchedules() throws IOException {
    for (boolean kept : List.of(true, false)) {
      qoa(SMALL + " --overwrite").exits(0);
      if (!kept) {
        Files.delete(path("r/.qoa-best"));
      }
      qoa(SMALL, mine()).exits(0);
      assertThat(ResultsFolder.worstCases(path("r"), ResultsFolder.read(path("r"))))
          .map(worst -> worst.row().algorithm())
          .contains("mine");
    }
  }

  /**
   * The stored figures are made weaker than any search would leave them, so a new one would show.
   */
  @Test
  void theOptimaAreReusedAndANewBestReachesTheOldRows() throws IOException {
    String line = "compare @in/b.json --deadlines 2 --out @r --algorithms git";
    qoa(line).exits(0);
    write(
        "r/results.csv",
        read("r/results.csv")
            .replaceAll("(b,2,git,1),.*", "$1,1,1,3,0,0.666667,feasible,0.5,choco,,1"));
    qoa(line, mine()).exits(0);
    assertThat(table("r/results.csv"))
        .map(row -> List.of(row.get("qoa"), row.get("best"), row.get("gap"), row.get("proof")))
        .containsExactly(
            List.of("1", "2", "0.500000", "choco"), List.of("2", "2", "0.000000", "choco"));
    qoa(line + ",exact", mine()).exits(0);
    assertThat(rows("r")).map(row -> row.get("best")).containsExactly("3", "3", "3");
  }

  @Test
  void aStoredBoundThatANewRunBeatsIsAFaultAndLosesNoRow() throws IOException {
    String line = "compare @in/b.json --deadlines 2 --out @r --algorithms git";
    qoa(line).exits(0);
    write(
        "r/results.csv",
        read("r/results.csv").replaceAll("(b,2,git,1),.*", "$1,1,1,1,0,0,optimal,0.5,choco,,1"));
    Run run = qoa(line, mine()).exits(3);
    assertThat(run.err()).contains("contradict");
    assertThat(run.out()).contains("1 run(s) are still to be made");
    assertThat(column("r", "git", "qoa")).containsExactly("1");
  }

  @Test
  void changedCodeIsRefusedEvenWhileMoreIsAdded() throws IOException {
    String other = "--external=other=sh " + path("mine.sh") + " {out}";
    String helped = mine() + " " + path("helper.py");
    qoa(SMALL, helped).exits(0);
    write("helper.py", "");
    assertThat(qoa(SMALL, helped, other).exits(2).err()).contains("another sha256 of");
    Files.delete(path("helper.py"));
    write("mine.sh", read("mine.sh") + "\n");
    assertThat(qoa(SMALL + " --runs 2", helped, other).exits(2).err())
        .contains("another sha256 of");
  }

  @Test
  void shardsKeepTheirCasesAndGoOnFromAWholeRun() throws IOException {
    qoa(SMALL, mine()).exits(0);
    qoa(SMALL.replace("2,3", "1..3") + " --shard 1/2", mine()).exits(0);
    assertThat(path("r/summary.csv")).doesNotExist();
    qoa(SMALL.replace("2,3", "1..3") + " --shard 2/2", mine()).exits(0);
    qoa(LARGE + "r --shard 2/2", mine()).exits(0);
    assertThat(qoa("merge @r").exits(1).err())
        .contains("missing: shard 1/2 lacks 3 case(s)")
        .doesNotContain("foreign", "doubled");
    qoa(LARGE + "r --shard 1/2", mine()).exits(0);
    qoa("merge @r").exits(0);
    assertThat(read("calls")).hasSize(2 * 3 * 2);
    qoa(LARGE + "plain", mine()).exits(0);
    assertThat(rows("r")).isEqualTo(rows("plain"));
  }

  @Test
  @Tag("system")
  void killsWhileItGrowsLoseNoRow() throws Exception {
    String line = "compare --set paper-small --iterations 6000 --out @r --algorithms git";
    qoa(line).exits(0);
    List<Map<String, String>> old = table("r/results.csv");
    for (int lines : List.of(310, 420)) {
      Process process = start(java(), line + ",approx-1");
      await(() -> read("r/results.csv").lines().count() >= lines);
      finish(process.destroyForcibly());
      assertThat(table("r/results.csv")).containsAll(old);
    }
    qoa(line + ",approx-1").exits(0);
    qoa(line.replace("@r", "@plain") + ",approx-1").exits(0);
    assertThat(table("r/results.csv")).containsAll(old);
    assertThat(rows("r")).isEqualTo(rows("plain"));
  }
}
