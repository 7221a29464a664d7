package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Settings;
import qoa.instances.format.ReadOptions;
import qoa.verify.Algorithms;
import qoa.verify.Comparison;
import qoa.verify.Inputs;
import qoa.verify.Origin;
import qoa.verify.ResultsFolder;

/** At D=2 the triangle's star collects 3, and its chain 2. */
class BatchTest extends CommandTest {
  private static final String STAR = "node,parent\na,s\nb,s\nc,b\n";
  private static final String CHAIN = "node,parent\na,s\nb,a\nc,b\n";
  private static final String CASES = "cases @net.json --deadlines 2,3 --out @c";
  private static final String COMPARE =
      "compare @net.json --deadlines 2,3 --algorithms git --out @r";

  @BeforeEach
  void writeNetwork() throws IOException {
    write("net.json", TRIANGLE);
  }

  private Run with(String line) {
    return qoa(line, "--schedules", "mine=" + path("c"));
  }

  private String out(int row) throws IOException {
    return "c/" + table("c/cases.csv").get(row).get("out");
  }

  private void answer(String text) throws IOException {
    for (Map<String, String> row : table("c/cases.csv")) {
      write("c/" + row.get("out"), text);
    }
  }

  @Test
  void theListHasEachRunAndItsNetwork() throws IOException {
    qoa(CASES + " --runs 2 --seed 7").exits(0);
    assertThat(read("c/cases.csv")).startsWith("instance,deadline,seed,file,out\n");
    List<Map<String, String>> rows = table("c/cases.csv");
    assertThat(rows)
        .map(row -> row.get("instance") + row.get("deadline") + row.get("seed"))
        .containsExactly("net27", "net28", "net37", "net38");
    assertThat(rows).map(row -> row.get("out")).doesNotHaveDuplicates();
    assertThat(qoa("info --json @c/" + rows.get(0).get("file")).json().get("sha256"))
        .isEqualTo(qoa("info --json @net.json").json().get("sha256"));
    assertThat(with(COMPARE + " --seed 7").err())
        .contains("lists 4 runs, and this command has only 2");
    write("d/cases.csv", "my own notes");
    qoa("cases @net.json --out @d").exits(2);
    assertThat(path("d").toFile().list()).containsExactly("cases.csv");
  }

  @Test
  void aFileThatTurnsUpOrChangesOrGoesReplacesItsRow() throws IOException {
    qoa(CASES).exits(0);
    write(out(1), STAR);
    with(COMPARE).exits(1);
    assertThat(column("r", "mine", "qoa")).containsExactly("0", "3");
    assertThat(column("r", "mine", "reason").get(0)).startsWith("missing: ");
    Map<String, String> git = table("r/results.csv").get(0);
    write(out(0), CHAIN);
    with(COMPARE).exits(0);
    assertThat(column("r", "mine", "qoa")).containsExactly("2", "3");
    assertThat(ResultsFolder.worstCases(path("r"), ResultsFolder.read(path("r"))))
        .map(worst -> worst.row().algorithm())
        .contains("mine");
    FileTime written = Files.getLastModifiedTime(path(out(0)));
    write(out(0), STAR);
    Files.setLastModifiedTime(path(out(0)), written);
    Files.delete(path(out(1)));
    assertThat(with(COMPARE).exits(1).err()).contains("2 row(s) were replaced");
    assertThat(column("r", "mine", "qoa")).containsExactly("3", "0");
    assertThat(table("r/results.csv").get(0)).isEqualTo(git);
    assertThat(ResultsFolder.read(path("r")).origin("mine")).isEqualTo(Origin.SCHEDULES);
  }

  @Test
  void aFileOfAnotherNetworkOrAnEarlierListIsStale() throws IOException {
    qoa(CASES).exits(0);
    answer(STAR);
    qoa(CASES.replace("2,3", "2")).exits(0);
    with(COMPARE).exits(1);
    assertThat(column("r", "mine", "reason"))
        .satisfiesExactly(
            kept -> assertThat(kept).isEmpty(), left -> assertThat(left).startsWith("stale: "));
    // The star is valid here too, so only the names can tell.
    write(
        "net.json",
        TRIANGLE.replace("\"source\":\"a\",\"target\":\"b\"", "\"source\":\"a\",\"target\":\"c\""));
    String check = "regress @net.json --deadlines 2 --max-gap 1";
    assertThat(with(check).exits(1).out()).contains("stale: ", "written for another network");
    qoa(CASES).exits(0);
    assertThat(with(check).exits(1).out()).contains("stale: ", "left from an earlier");
    assertThat(qoa(check, "--schedules", "mine=" + path("c/schedules")).exits(1).out())
        .contains("stale: ");
    assertThat(path("c/networks").toFile().list()).hasSize(1);
    answer(STAR);
    with(check).exits(0);
  }

  @Test
  void severalHeuristicsShareOneList() throws IOException {
    qoa(CASES).exits(0);
    answer(CHAIN);
    Files.move(path("c/schedules"), path("chain"));
    answer(STAR);
    qoa(COMPARE, "--schedules", "chain=" + path("chain"), "--schedules", "star=" + path("c"))
        .exits(0);
    assertThat(column("r", "chain", "qoa")).containsExactly("2", "3");
    assertThat(column("r", "star", "qoa")).containsExactly("3", "3");
  }

  @Test
  void aMergeNeverBringsAReplacedRowBack() throws IOException {
    qoa(CASES).exits(0);
    answer(STAR);
    with(COMPARE + " --shard 1/1").exits(0);
    qoa("merge @r").exits(0);
    answer(CHAIN);
    Comparison comparison =
        new Comparison(
            Inputs.read(
                List.of(path("net.json")), ReadOptions.defaults(), List.of(2, 3), notice -> {}),
            List.of(PaperAlgorithm.GIT, Algorithms.schedules("mine", path("c"))),
            1,
            Settings.defaults(),
            false);
    ResultsFolder results = new ResultsFolder(path("r"), List.of(), List.of());
    assertThat(results.unfinishedShards(comparison, 1)).hasSize(1);
    with(COMPARE).exits(0);
    qoa("merge @r").exits(0);
    assertThat(column("r", "mine", "qoa")).containsExactly("2", "3");
    with(COMPARE + " --shard 1/1").exits(0);
    assertThat(results.unfinishedShards(comparison, 1)).isEmpty();
    // A merge refuses a changed file even if its score is the same, so its shard has work to do.
    answer(CHAIN + "\n");
    assertThat(results.unfinishedShards(comparison, 1)).hasSize(1);
    with(COMPARE + " --shard 1/1").exits(0);
    qoa("merge @r").exits(0);
    assertThat(column("r", "mine", "qoa")).containsExactly("2", "3");
  }

  /** The ids are numbers too, in another order: the nodes 1 to 4 have the ids 2, 1, 4 and 3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 0/2 1/3 1/4 3|3|",
        "1,0/2,1,0,/3,1,1,/,,/4,3,0|3|",
        "parent;cost;slot;node/1;5;0;2/1;5;1;3|2|",
        "node,parent,wait/1,0,0/2,1,1/3,0,0/4,3,-1|1|",
        "  2.0000000e+00   1.0000000e+00   1.0000000e+00/  3.0e+00 1 NaN|1|",
        "1 0/2 0/3 2|0|numbered from 1",
        "0 -1/1 0|0|there is no node 0",
        "1 2/4 2/3 4|0|4 to 2 is not a link",
        "a,s|0|is not a whole number",
        "0 1 1 3|0|write a row for each node",
        "2 1 1/3 1 1|0|'1' is node 2, '4' is node 3"
      })
  void aLinkListIsAnsweredInItsOwnNumbers(String lines, String qoa, @Nullable String reason)
      throws IOException {
    write(
        "net.json",
        TRIANGLE
            .replace("\"s\"", "\"2\"")
            .replace("\"a\"", "\"1\"")
            .replace("\"b\"", "\"4\"")
            .replace("\"c\"", "\"3\""));
    qoa("cases @net.json --deadlines 2 --links --out @c").exits(0);
    String links = read("c/" + table("c/cases.csv").get(0).get("file"));
    assertThat(links).isEqualTo("4 4\n2 0\n1 1\n1 1\n1 1\n1 2\n1 3\n2 3\n3 4\n");
    assertThat(qoa("info --sink 1 @c/" + table("c/cases.csv").get(0).get("file")).exits(2).err())
        .contains("wrote for your program");
    answer(lines.replace('/', '\n'));
    write("copy.sh", "cp \"$1\" '" + path("seen") + "'; cp '" + path(out(0)) + "' \"$2\"");
    qoa(
            COMPARE.replace("2,3", "2"),
            "--schedules",
            "mine=" + path("c"),
            "--external",
            "program=sh " + path("copy.sh") + " {links} {out}")
        .exits(reason == null ? 0 : 1);
    assertThat(read("seen")).isEqualTo(links);
    for (String algorithm : List.of("mine", "program")) {
      assertThat(column("r", algorithm, "qoa")).containsExactly(qoa);
      assertThat(column("r", algorithm, "reason").get(0)).contains(reason == null ? "" : reason);
    }
  }
}
