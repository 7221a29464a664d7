package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.exact.CpSat;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.generate.Family;

class SolveCommandTest extends CommandTest {
  @BeforeEach
  void writeNetwork() throws IOException {
    write("net.json", TRIANGLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "cpsat", "choco", "exhaustive", "guided"})
  void whatSolveWritesCheckConfirms(String algorithm) throws IOException {
    assertThat(
            qoa(
                    "solve @net.json --deadline 2 --json --cross-check --schedule @s.csv --certificate @c.json --algorithm",
                    algorithm)
                .exits(0)
                .json())
        .containsEntry("qoa", 3)
        .containsEntry("bound", 3)
        .containsEntry("status", "optimal")
        .containsEntry("proof", "certificate")
        .containsKey("seconds")
        .hasEntrySatisfying(
            "cross_check", text -> assertThat(text).asString().contains("proves the same optimum"));
    assertThat(
            qoa("check @net.json @s.csv --deadline 2 --certificate @c.json --json").exits(0).json())
        .isEqualTo(
            Map.of("valid", true, "qoa", 3, "bound", 3, "optimal", true, "violations", List.of()));
    assertThat(qoa("check @net.json @s.csv --deadline 1").exits(1).out())
        .contains("late-child: 'b' waits 1");
  }

  @Test
  void aFixedTreeLimitsTheOptimum() throws IOException {
    write("tree.csv", "node,parent\na,s\nb,a\nc,b\n");
    assertThat(qoa("solve @net.json --deadline 2 --tree @tree.csv --json").exits(0).json())
        .containsEntry("qoa", 2)
        .containsEntry("bound", 2)
        .containsKey("fixed_tree");
    write("tree.csv", "node,parent\na,s\nb,s\n");
    assertThat(qoa("solve @net.json --deadline 3 --tree @tree.csv --json").exits(0).json())
        .containsEntry("qoa", 2);
  }

  @Test
  void theOtherSmallCommandsReport() throws IOException {
    assertThat(qoa("min-deadline @net.json --json --schedule @s.csv").exits(0).json())
        .containsEntry("deadline", 2)
        .containsEntry("lower_bound", 2)
        .containsEntry("status", "optimal");
    assertThat(qoa("draw @net.json @s.csv").exits(0).out())
        .contains("QoA 3 of 3 at D = 2", "b: source, waits 1");
    qoa("solve @net.json --deadline 2 --algorithm approx-1 --iterations 7 --trace @trace.csv")
        .exits(0);
    assertThat(table("trace.csv"))
        .map(row -> row.get("iteration"))
        .containsExactly("0", "1", "2", "3", "4", "5", "6", "7");
    qoa("convert @net.json @net.dot").exits(0);
    assertThat(qoa("info @net.dot --json").exits(0).json()).containsEntry("links", 4);
    assertThat(qoa("help draw").exits(0).out()).startsWith("Usage: qoa draw");
    assertThat(read("net.dot")).contains("\"b\" -- \"c\";");
    write("apart.txt", "s a\na b\nx y\n");
    assertThat(qoa("info @apart.txt --sink s --json").exits(0).json())
        .containsEntry("nodes", 5)
        .containsEntry("links", 3)
        .containsEntry("depth", 2)
        .containsEntry("unreachable_nodes", List.of("x", "y"));
    assertThat(qoa("solve @apart.txt --sink s --deadline 9").exits(0).err())
        .contains("2 node(s) cannot reach the sink");
    assertThat(qoa("completion").exits(0).out()).contains("min-deadline", "--certificate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "solve @none.json --deadline 2|none.json: cannot read: no such file",
        "solve @net.json --deadline -1|not negative",
        "solve @net.json|--deadline",
        "compair|compare",
        "compare @net.json --out @r --deadline 4|perhaps --deadlines",
        "compare @net.json --out @r --deadlines 4-6|as 4..6",
        "compare quick --out @r|--set quick",
        "draw @net.json --out @net.png|drawings are SVG",
        "solve @net.json --deadline 2 --algorithm best|unknown algorithm 'best'",
        "solve @net.json --deadline 2 --sink z|unknown node 'z'",
        "solve @net.json --deadline 2 --time-limit NaN|--time-limit",
        "solve @net.json --deadline 2 --threads 0|threads",
        "solve @net.json --deadline 2 --range far|--range",
        "solve @net.json --deadline 2 --schedule @net.json|would lose",
        "solve @net.json --deadline 2 --schedule @net.json/x|cannot write",
        "solve @net.json --deadline 2 --trace @t.csv|--trace is for the chains",
        "check @net.json @net.json --deadline 2|expected a header",
        "compare @net.json --deadlines 5..3 --out @r|must rise",
        "compare @net.json @./net.json --out @r|two networks are named",
        "compare --set none --out @r|paper-small",
        "compare @net.json --external x=true --out @r|needs {out}",
        "compare @net.json --jar @net.json --out @r|names no class",
        "compare @net.json --shard 0/2 --out @r|from 1 to N",
        "regress @net.json --baseline @b.csv|--update",
        "generate hypercube --nodes 12 --out @r|power of two",
        "generate maze --out @r|unknown family",
        "report @r|holds no results.csv",
        "frobnicate|frobnicate"
      })
  void badInputExitsWith2AndOneLine(String line, String message) throws IOException {
    Run run = qoa(line).exits(2);
    assertThat(run.err().lines().filter(text -> !text.endsWith(" done")))
        .singleElement()
        .asString()
        .contains(message)
        .doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
    assertThat(read("net.json")).isEqualTo(TRIANGLE);
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    assertThat(Main.commandLine("").getSubcommands().keySet())
        .hasSizeGreaterThan(10)
        .allSatisfy(
            name ->
                assertThat(qoa(name + " --help").exits(0).out())
                    .containsPattern("Example:\\R.*qoa " + name));
    assertThat(qoa("--version").exits(0).out()).contains("qoa 0.", "or-tools 9.", "choco 6.");
  }

  @ParameterizedTest
  @CsvSource({"lp,1", "mps,-1"})
  @Tag("system")
  void outsideSolversReachOurOptimumFromAnExportedModel(String format, int sign)
      throws IOException {
    qoa("generate uniform --nodes 40 --degree 8 --count 3 --out @set").exits(0);
    for (int deadline : List.of(0, 5, 6)) {
      String file = "@set/uniform-0" + (1 + deadline % 3) + ".json --deadline " + deadline;
      int optimum = sign * (Integer) qoa("solve " + file + " --json").exits(0).json().get("qoa");
      qoa("export " + file + " --out @model." + format).exits(0);
      assertThat(
              shell("cbc model." + format + " solve solution cbc.txt; cat cbc.txt").exits(0).out())
          .containsPattern("Optimal - objective value -?" + Math.abs(optimum) + "\\.0");
      assertThat(
              shell(
                      "glpsol --"
                          + format.replace("mps", "freemps")
                          + " model."
                          + format
                          + " -o /dev/stdout")
                  .exits(0)
                  .out())
          .contains("INTEGER OPTIMAL", "= " + optimum + " (");
    }
  }

  @Test
  void withoutTheNativeLibraryAllButCpSatWorks() throws IOException {
    List<String> java = java();
    java.set(
        3,
        Arrays.stream(java.get(3).split(File.pathSeparator))
            .filter(jar -> !jar.matches(".*ortools-(linux|darwin|win32).*"))
            .collect(Collectors.joining(File.pathSeparator)));
    assertThat(finish(start(java, "solve @net.json --deadline 2 --algorithm cpsat")).exits(2).err())
        .contains("native library cannot be loaded", "all else works");
    assertThat(
            finish(start(java, "solve --set paper-default default-13 --deadline 6 --json"))
                .exits(0)
                .json())
        .containsEntry("status", "optimal");
  }

  /** Needs a JVM in which the native library is not loaded yet. */
  static final class InterruptedLoad {
    public static void main(String[] args) {
      Network grid = Networks.generated(Family.GRID, 9);
      Thread.currentThread().interrupt();
      new CpSat().solve(grid, 3, Settings.defaults());
      System.out.print(
          Thread.interrupted() + " " + new CpSat().solve(grid, 3, Settings.defaults()).bound());
    }
  }

  @Test
  void anInterruptDoesNotSpoilTheLoadingOfTheNativeLibrary() throws IOException {
    List<String> java = java();
    java.set(java.size() - 1, InterruptedLoad.class.getName());
    assertThat(finish(start(java, "-")).exits(0).out())
        .isEqualTo("true " + BruteForce.optimum(Networks.generated(Family.GRID, 9), 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "cpsat"})
  void aSignalGivesTheBestSoFar(String algorithm) throws Exception {
    qoa("generate uniform --nodes 2000 --out @set").exits(0);
    Process process =
        start(
            java(),
            "solve @set/uniform-01.json --deadline 14 --time-limit 600 --json --schedule @s.csv --algorithm",
            algorithm);
    await(() -> read("stderr").contains("best"));
    process.destroy();
    Object qoa = finish(process).json().get("qoa");
    assertThat(qoa("check @set/uniform-01.json @s.csv --deadline 14 --json").exits(0).json())
        .containsEntry("qoa", qoa);
  }
}
