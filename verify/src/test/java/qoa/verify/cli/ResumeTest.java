package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qoa.verify.Versions;

/** Folders by 0.1.0 under this version. At D=2 the triangle's star collects 3, and its chain 2. */
class ResumeTest extends CommandTest {
  private static final String LINE = "compare @net.json --deadlines 1..4 --algorithms git --out @r";
  private static final String STAR = "printf 'node,parent\\na,s\\nb,s\\nc,b\\n' > \"$1\"";
  private static final String CHAIN = "printf 'node,parent\\na,s\\nb,a\\nc,b\\n' > \"$1\"";

  @BeforeEach
  void writeNetwork() throws IOException {
    write("net.json", TRIANGLE);
  }

  /** 0.1.0 had no list of versions, and no hash of a program such as ours. */
  private void asFirstRelease(String... folders) throws IOException {
    for (String results : folders) {
      Map<String, Object> run = JSON.std.mapFrom(read(results + "/run.json"));
      run.remove("versions");
      Map<String, Object> settings = JSON.std.mapFrom(JSON.std.asString(run.get("settings")));
      settings.put("qoa version", "0.1.0");
      settings.keySet().removeIf(key -> key.startsWith("sha256 of"));
      run.put("settings", settings);
      write(results + "/run.json", JSON.std.asString(run));
    }
  }

  private void began(long secondsAgo, String... folders) throws IOException {
    for (String results : folders) {
      Files.setLastModifiedTime(
          path(results + "/run.json"), FileTime.from(Instant.now().minusSeconds(secondsAgo)));
    }
  }

  private void keepLines(String file, int count) throws IOException {
    write(file, read(file).lines().limit(count).collect(Collectors.joining("\n", "", "\n")));
  }

  private List<Object> versions(String results) throws IOException {
    List<?> all = (List<?>) JSON.std.mapFrom(read(results + "/run.json")).get("versions");
    return all.stream().<Object>map(each -> ((Map<?, ?>) each).get("qoa")).toList();
  }

  private Run with(String line) {
    return qoa(line, "--external", "mine=" + path("mine") + " {out}");
  }

  private void program(String script) throws IOException {
    write("mine", "#!/bin/sh\n" + script);
    assertThat(path("mine").toFile().setExecutable(true)).isTrue();
  }

  private List<String> mine(String results) throws IOException {
    return rows(results).stream()
        .filter(row -> row.get("algorithm").equals("mine"))
        .map(row -> row.get("qoa"))
        .toList();
  }

  @Test
  void aHalfFinishedRunResumesAndRecordsBothVersions() throws IOException {
    program(STAR);
    with(LINE).exits(0);
    List<Map<String, String>> expected = rows("r");
    keepLines("r/results.csv", 5);
    String half = read("r/results.csv");
    asFirstRelease("r");
    assertThat(with(LINE).exits(0).err())
        .contains("2 of 4 cases were done already", "taken to be unchanged");
    assertThat(read("r/results.csv")).startsWith(half);
    assertThat(rows("r")).isEqualTo(expected);
    assertThat(versions("r")).containsExactly("0.1.0", Versions.all().get("qoa"));
    program(CHAIN);
    assertThat(with(LINE).exits(2).err()).contains("another sha256 of");
  }

  @Test
  void otherVersionsOfQoaAndItsSolversMakeNoOtherExperiment() throws IOException {
    qoa(LINE).exits(0);
    keepLines("r/results.csv", 2);
    write("r/run.json", read("r/run.json").replaceAll("\"\\d+\\.\\d+\\.\\d+\"", "\"0.1.5\""));
    assertThat(qoa(LINE).exits(0).err()).contains("1 of 4 cases were done already");
    assertThat(versions("r")).containsExactly("0.1.5", Versions.all().get("qoa"));
  }

  @Test
  void rowsOfAProgramThatChangedUnseenAreRunAgain() throws IOException {
    program(STAR);
    with(LINE).exits(0);
    String old = read("r/results.csv");
    asFirstRelease("r");
    began(60, "r");
    program(CHAIN);
    assertThat(qoa("report @r").exits(0).err()).contains("could get wrong");
    assertThat(with(LINE).exits(0).err()).contains("4 case(s) that qoa 0.1.0 may have got wrong");
    assertThat(mine("r")).containsExactly("1", "2", "3", "3");
    assertThat(read("r/results-0.1.0.csv")).isEqualTo(old);
    assertThat(qoa("report @r").exits(0).err()).doesNotContain("could get wrong");
  }

  @Test
  void aProofByCpSatAndARefusedOutputAreRunAgain() throws IOException {
    program(STAR);
    with(LINE).exits(0);
    List<Map<String, String>> expected = rows("r");
    write(
        "r/results.csv",
        read("r/results.csv")
            .replaceAll("(net,2,\\w+,1),.*", "$1,2,2,2,0,0,optimal,0,cpsat,,1")
            .replaceAll("(net,3,mine,1),.*", "$1,0,3,3,1,1,invalid,0,certificate,runtime,1"));
    asFirstRelease("r");
    assertThat(with(LINE).exits(0).err()).contains("2 of 4 cases were done already");
    assertThat(rows("r")).isEqualTo(expected);
  }

  @Test
  void aProgramsRowsOnIdsLikeCommentsAreRunAgain() throws IOException {
    write("net.json", TRIANGLE.replace("\"a\"", "\"#a\""));
    program(STAR.replace("a,s", "\"#a\",s"));
    with(LINE).exits(0);
    write(
        "r/results.csv",
        read("r/results.csv")
            .replaceAll("(net,2,mine,1),.*", "$1,0,3,3,1,1,feasible,0,certificate,,1"));
    asFirstRelease("r");
    with(LINE).exits(0);
    assertThat(mine("r")).containsExactly("1", "3", "3", "3");
  }

  @Test
  void shardsOfBothVersionsMerge() throws IOException {
    program(STAR);
    with(LINE + " --shard 1/2").exits(0);
    asFirstRelease("r", "r/shard-1-of-2");
    with(LINE + " --shard 2/2").exits(0);
    assertThat(qoa("merge @r --out @m").exits(0).err()).doesNotContain("could get wrong");
    assertThat(mine("m")).containsExactly("1", "3", "3", "3");
    assertThat(versions("m")).containsExactly("0.1.0", Versions.all().get("qoa"));
  }

  private void changeProgramAfterOldShard(int index, int count) throws IOException {
    String shard = "r/shard-" + index + "-of-" + count;
    program(STAR);
    with(LINE + " --shard " + index + "/" + count).exits(0);
    asFirstRelease("r", shard);
    began(60, "r", shard);
    program(CHAIN);
  }

  @Test
  void aMergeTakesNoRowThatAReviewFoundStale() throws IOException {
    changeProgramAfterOldShard(2, 2);
    with(LINE + " --shard 1/2").exits(0);
    assertThat(qoa("merge @r").exits(1).err()).contains("missing: shard 2/2 lacks 2 case(s)");
    with(LINE + " --shard 2/2").exits(0);
    qoa("merge @r").exits(0);
    assertThat(mine("r")).containsExactly("1", "2", "3", "3");
  }

  @Test
  void aMergeOfOldShardsAwaitsItsReview() throws IOException {
    changeProgramAfterOldShard(1, 1);
    assertThat(qoa("merge @r --out @m").exits(0).err()).contains("could get wrong");
    assertThat(mine("m")).containsExactly("1", "3", "3", "3");
    with(LINE.replace("@r", "@m")).exits(0);
    assertThat(mine("m")).containsExactly("1", "2", "3", "3");
  }
}
