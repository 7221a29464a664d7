package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qoa.verify.Versions;

/**
 * What 0.2.0 stored of weighted networks. The triangle's sources weigh 5, 3 and 2, so the optimum
 * is 5 at D=1, and all 10 at D=2. The stored rows say that CP-SAT proved 8 there.
 */
class DoubtedBoundsTest extends CommandTest {
  private static final String LINE =
      "compare @net.json --deadlines 1,2 --algorithms git --threads 1 --out @r";
  private static final String FLAG = "1 weighted case(s) have a bound that qoa 0.2.0 could get";

  @BeforeEach
  void writeNetwork() throws IOException {
    write(
        "net.json",
        TRIANGLE
            .replace("{\"nodes\"", "{\"graph\":{\"qoa_format\":2,\"qoa_weighted\":1},\"nodes\"")
            .replace("\"id\":\"s\"", "\"id\":\"s\",\"weight\":0")
            .replace("\"id\":\"a\"", "\"id\":\"a\",\"weight\":5")
            .replace("\"id\":\"b\"", "\"id\":\"b\",\"weight\":3")
            .replace("\"id\":\"c\"", "\"id\":\"c\",\"weight\":2"));
  }

  private void byTheRelease(String file) throws IOException {
    write(
        file,
        read(file)
            .replace('"' + Versions.all().get("qoa") + '"', "\"0.2.0\"")
            .replaceFirst("\"qoa_run\" *: 4", "\"qoa_run\": 3"));
  }

  private void withFalseOptimum(String... folders) throws IOException {
    for (String results : folders) {
      byTheRelease(results + "/run.json");
      String rows = results + "/results.csv";
      if (Files.exists(path(rows))) {
        write(
            rows,
            read(rows)
                .replaceAll("(net,2,git,1),.*?certificate", "$1,8,8,8,0,0,optimal,0.5,cpsat"));
      }
    }
  }

  private void runShards() {
    qoa(LINE + " --shard 1/2").exits(0);
    qoa(LINE + " --shard 2/2").exits(0);
  }

  private void oldShards() throws IOException {
    runShards();
    withFalseOptimum("r", "r/shard-1-of-2", "r/shard-2-of-2");
  }

  @Test
  void aReportDropsTheBoundAndAComparisonSolvesItsCaseAgain() throws IOException {
    qoa(LINE).exits(0);
    withFalseOptimum("r");
    String old = read("r/results.csv");
    Map<String, String> certified = table("r/results.csv").get(0);
    assertThat(qoa("report @r").exits(0).err()).contains(FLAG);
    assertThat(read("r/summary.md")).contains("1 of 2 optima proved");
    assertThat(read("r/report.html")).contains("net at D=2 (best 8, bound 10)");
    assertThat(read("r/results.csv")).isEqualTo(old);
    write("r/results-0.2.0.csv", "the user's own");

    assertThat(qoa(LINE).exits(0).err()).contains("1 case(s) that qoa 0.2.0 may have got wrong");
    assertThat(column("r", "git", "best")).containsExactly("5", "10");
    assertThat(table("r/results.csv").get(0)).isEqualTo(certified);
    assertThat(read("r/results-0.2.0.csv")).isEqualTo("the user's own");
    assertThat(read("r/results-0.2.0-2.csv")).isEqualTo(old);
    assertThat(qoa("report @r").exits(0).err()).doesNotContain("0.2.0");
    assertThat(read("r/run.json")).as("which 0.2.0 refuses").containsPattern("\"qoa_run\" *: 4");
  }

  @Test
  void aBoundWithoutWeightsOrByThisVersionStays() throws IOException {
    qoa(LINE).exits(0);
    write("r/results.csv", read("r/results.csv").replace("certificate", "cpsat"));
    assertThat(qoa(LINE).exits(0).out()).contains("2 of 2 optima proved, 0 of them certified");
    write("net.json", TRIANGLE);
    qoa(LINE + " --overwrite").exits(0);
    write("r/results.csv", read("r/results.csv").replace("certificate", "cpsat"));
    byTheRelease("r/run.json");
    assertThat(qoa(LINE).exits(0).out()).contains("2 of 2 optima proved, 0 of them certified");
  }

  @Test
  void aMergeMarksTheRowsAndNeverUndoesTheirReview() throws IOException {
    oldShards();
    assertThat(qoa("merge @r --out @m").exits(0).err()).contains(FLAG);
    assertThat(table("m/results.csv").get(1))
        .containsEntry("bound", "10")
        .containsEntry("status", "feasible")
        .containsEntry("proof", "none");
    qoa(LINE.replace("@r", "@m")).exits(0);
    assertThat(column("m", "git", "best")).containsExactly("5", "10");
    assertThat(qoa("merge @r --out @m").exits(0).err()).doesNotContain(FLAG);
    assertThat(column("m", "git", "best")).containsExactly("5", "10");
  }

  @Test
  void eachShardSolvesItsOwnCasesAgain() throws IOException {
    oldShards();
    String old = read("r/shard-2-of-2/results.csv");
    qoa(LINE + " --shard 1/2").exits(0);
    assertThat(qoa("merge @r").exits(0).err()).contains(FLAG);
    qoa(LINE + " --shard 2/2").exits(0);
    assertThat(qoa("merge @r").exits(0).out()).contains("2 of 2 optima proved");
    assertThat(column("r", "git", "best")).containsExactly("5", "10");
    assertThat(read("r/shard-2-of-2/results-0.2.0.csv")).isEqualTo(old);
  }

  @Test
  void theBoundOnATreeIsInDoubtToo() throws IOException {
    String line = LINE + " --interference protocol";
    qoa(line).exits(0);
    List<Map<String, String>> rows = rows("r");
    byTheRelease("r/run.json");
    qoa("report @r").exits(0);
    assertThat(read("r/report.html")).doesNotContain("schedule is proved optimal");
    assertThat(qoa(line).exits(0).err()).contains("2 case(s) that qoa 0.2.0 may have got wrong");
    assertThat(rows("r")).isEqualTo(rows);
  }

  @Test
  void aTableIsFlaggedAsABaselineAndOnItsOwn() throws IOException {
    qoa(LINE).exits(0);
    withFalseOptimum("r");
    String check = "regress @net.json --deadlines 1,2 --algorithms git --baseline @r/results.csv";
    assertThat(qoa(check).exits(0).err()).contains("qoa 0.2.0 could get a bound wrong");
    Files.delete(path("r/run.json"));
    assertThat(qoa("report @r").exits(0).err()).contains(FLAG);
  }

  /** Two slots collect the heaviest three of a complete network's sources, which a count proves. */
  @Test
  void aSetsBoundIsFlaggedAndNotUsedUntilItIsSolvedAgain() throws IOException {
    String generate = "generate complete --nodes 6 --weights 1..9 --deadlines 2 --solve --out @set";
    qoa(generate).exits(0);
    String right = read("set/manifest.json");
    byTheRelease("set/manifest.json");
    write(
        "set/manifest.json",
        read("set/manifest.json")
            .replaceAll("\"(best|bound)\" *: \\d+", "\"$1\": 0")
            .replace("\"certificate\"", "\"cpsat\""));
    write("set/answers/complete-01-d2.schedule.csv", "node,parent,wait\n0,,2\n");
    String compare = "compare @set --algorithms git --out @";
    assertThat(qoa(compare + "r").exits(0).err())
        .contains("manifest.json: 1 bound(s) on weighted networks have no certificate");
    assertThat(right).containsPattern("\"bound\" *: " + column("r", "git", "best").get(0) + ",");
    qoa(generate).exits(0);
    assertThat(read("set/manifest.json")).isEqualTo(right);
    assertThat(qoa(compare + "again").exits(0).err()).doesNotContain("0.2.0");
  }
}
