package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.heuristic.PaperAlgorithm;
import qoa.verify.Gaps;

/** Checks that must not pass, and scores that must not be wrong in silence. */
class VerdictsTest extends CommandTest {
  /**
   * FastInitTree collects 20 on each. The engine cpsat proves the optima 26 and 23: a mean gap of
   * 18.1%.
   */
  private static final String FIELDS =
      "generate uniform --nodes 40 --degree 10 --count 2 --deadlines 5 --out @set";

  private static final String CHECK = "regress @set --algorithms fast-init-tree ";
  private static final String COMPARE = "compare @set --algorithms fast-init-tree --out @r";

  private Run with(String script, String line) throws IOException {
    write("mine.sh", script);
    return qoa(line, "--external", "mine=sh " + path("mine.sh") + " {out} {instance}");
  }

  private List<String> column(String name) throws IOException {
    return rows("r").stream().map(row -> row.get(name)).toList();
  }

  @Test
  void aGapThatIsNotProvedSmallIsUndecided() throws IOException {
    qoa(FIELDS).exits(0);
    assertThat(qoa(CHECK + "--max-gap 0 --time-limit 0 --junit @j.xml").exits(1).out())
        .contains("undecided: fast-init-tree on uniform-01", "0 failed, 2 undecided");
    assertThat(read("j.xml")).contains("failures=\"2\"", "type=\"undecided\"");
    assertThat(qoa(CHECK + "--max-gap 23%").exits(1).out()).contains("over-max-gap", "1 failed");
    qoa(CHECK + "--max-gap 24%").exits(0);
    // No schedule collects more than 2^5 - 1, so the gap is at most 11/31 with no search.
    qoa(CHECK + "--max-gap 36% --time-limit 0").exits(0);
  }

  @Test
  void soIsAMeanGap() {
    qoa(FIELDS).exits(0);
    assertThat(qoa(CHECK + "--max-mean-gap 19% --time-limit 0").exits(1).out())
        .contains("undecided: fast-init-tree on all networks");
    assertThat(qoa(CHECK + "--max-mean-gap 18%").exits(1).out())
        .contains("over-max-gap: fast-init-tree on all networks: a mean gap of 18.1%");
    qoa(CHECK + "--max-mean-gap 19%").exits(0);
    assertThat(qoa(CHECK + "--max-mean-gap 19").exits(2).err())
        .contains("--max-mean-gap is a share");
  }

  @Test
  void anUnprovedStoredAnswerDoesNotEndTheSearch() throws IOException {
    assertThat(qoa(FIELDS + " --solve --time-limit 0").exits(0).out())
        .contains("2 answer(s) are not");
    assertThat(qoa(COMPARE).exits(0).err()).doesNotContain("reused");
    assertThat(column("best")).containsExactly("26", "23").isEqualTo(column("bound"));
  }

  @Test
  void gapsAreNotTakenToAnUnprovedStoredAnswer() {
    qoa(FIELDS + " --solve --time-limit 0").exits(0);
    Gaps gaps = Gaps.of(PaperAlgorithm.FAST_INIT_TREE, path("set"));
    assertThatThrownBy(() -> gaps.assertWorstAtMost(0.23)).isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> gaps.assertMeanAtMost(0.18)).isInstanceOf(AssertionError.class);
    gaps.assertWorstAtMost(0.24).assertMeanAtMost(0.19);
  }

  @Test
  void aShortSearchLosesNothingThatIsStored() throws IOException {
    qoa(FIELDS + " --solve").exits(0);
    write("set/manifest.json", read("set/manifest.json").replace("\"certificate\"", "\"cpsat\""));
    write(
        "set/answers/uniform-01-d5.certificate.json",
        "{\"qoa_certificate\":1,\"scale\":1,\"prices\":{}}");
    qoa("compare @set --algorithms exact --time-limit 0 --out @r").exits(0);
    assertThat(column("qoa")).containsExactly("20", "20");
    assertThat(column("best")).containsExactly("26", "23");
    assertThat(column("bound")).containsExactly("31", "23");
  }

  @Test
  void rowsThatTheFirstReleaseTookFromAnUnprovedAnswerAreRunAgain() throws IOException {
    qoa(FIELDS + " --solve --time-limit 0").exits(0);
    qoa(COMPARE + " --time-limit 0").exits(0);
    write(
        "r/run.json",
        read("r/run.json")
            .replaceFirst("(?s)\"versions\" : \\[.*?],", "")
            .replace("\"time limit\" : \"0.0\"", "\"time limit\" : \"60.0\""));
    qoa(COMPARE).exits(0);
    assertThat(column("best")).containsExactly("26", "23");
  }

  @Test
  void aPairedCheckFailsACollapseOnAFewNetworks() throws IOException {
    for (int index = 10; index < 34; index++) {
      write("in/" + (index < 15 ? "hard" : "easy") + index + ".json", TRIANGLE);
    }
    String star = "printf 'node,parent\\na,s\\nb,s\\nc,b\\n' > \"$1\"; ";
    String onHard = "if grep -q hard \"$2\"; then printf 'node,parent\\n%s' > \"$1\"; fi";
    String check = "regress @in --deadlines 2 --baseline @b.csv --paired";
    with(star, check + " --update").exits(0);
    assertThat(with(star + onHard.formatted(""), check).exits(1).out())
        .contains(
            "worse: mine on hard10: QoA 0 over 1 run(s), baseline 3",
            "5 failed",
            "passed: mine on the paired test");
    String lessOne = star + onHard.formatted("a,s\\nb,s\\n");
    assertThat(with(lessOne, check).exits(0).out())
        .contains("The worst networks:\n  mine on hard10: QoA 2 over 1 run(s), baseline 3: -33.3%")
        .doesNotContain("easy");
    Map<String, Object> json = with(lessOne, check + " --max-loss 0.33 --json").exits(1).json();
    assertThat((List<?>) json.get("worst_networks")).hasSize(5).isEqualTo(json.get("failures"));
    with(star, check.replace("--paired", "--max-loss 0.1")).exits(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#", "%", "//"})
  void idsThatLookLikeCommentsCount(String mark) throws IOException {
    write("net.json", TRIANGLE.replaceAll("\"([sabc])\"", "\"" + mark + "$1\""));
    for (String table :
        List.of(
            "node,parent~!a,!s~!b,!s~!c,!b", "node,parent,wait~!s,,2~!a,!s,0~!b,!s,1~!c,!b,0")) {
      write("table", table.replace("!", mark).replace('~', '\n'));
      Run run = with("cp '" + path("table") + "' \"$1\"", "solve @net.json --deadline 2 --json");
      assertThat(run.exits(0).json()).containsEntry("qoa", 3);
    }
  }

  @Test
  void aTreeMayHaveAColumnOfRunningTimes() throws IOException {
    write("net.json", TRIANGLE);
    String tree = "printf 'node,parent,runtime\\na,s,0.1\\nb,s,0.1\\nc,b,0.1\\n' > \"$1\"";
    with(tree, "regress @net.json --deadlines 2 --max-gap 0").exits(0);
  }

  @Test
  void aNoticeAboutAProgramsOutputReachesTheUser() throws IOException {
    write("net.json", TRIANGLE);
    String notice = "{out}: is not UTF-8";
    String tree = "printf 'node,parent,note\\na,s,caf\\351\\n' > \"$1\"";
    String compare = "compare @net.json --deadlines 2,3 --algorithms git --overwrite --out @r";
    for (String line :
        List.of("solve @net.json --deadline 2", "regress @net.json --max-gap 1", compare)) {
      assertThat(with(tree, line).exits(0).err()).containsOnlyOnce(notice);
    }
    assertThat(column("reason").get(1)).contains(notice);
    assertThat(with(tree, compare.replace(" --overwrite", "")).exits(0).err()).contains(notice);
    assertThat(with(tree.replace("a,s", "c,s"), compare).exits(1).err())
        .contains("not a link", notice);
    assertThat(column("reason").get(1)).contains("not a link", notice);
  }
}
