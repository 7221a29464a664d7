package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Form;
import qoa.fixtures.Networks;
import qoa.fixtures.Plot;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ReadOptions;

/** Other programs' files, through the command line. */
class NetworkFormatsTest extends CommandTest {
  /** A sink takes one child a slot, so the hub of a star collects D of its leaves. */
  @Test
  void aCountLineIsNoLink() throws IOException {
    write("star.txt", "4 3\n1 2\n1 3\n1 4\n");
    Run run = qoa("solve @star.txt --sink 1 --deadline 2 --json").exits(0);
    assertThat(run.json()).containsEntry("qoa", 2).containsEntry("bound", 2);
    assertThat(run.err()).contains("4 nodes", "--format links");
  }

  @Test
  void valuesMayStartWithAMinusSign() throws IOException {
    write("gains", "gain 1 2 -79\ngain 2 1 -80\ngain 1 3 -81\ngain 3 1 -60\n");
    assertThat(qoa("info @gains --sink 1 --min-gain -80 --json").exits(0).json())
        .containsEntry("links", 1);
    write("motes", "7 0 0\n7 1 0\n");
    assertThat(qoa("info @motes --sink 1 --range 1 --columns -,x,y --json").exits(0).json())
        .containsEntry("links", 1);
  }

  @Test
  void convertKnowsCoojaByItsContent() throws IOException {
    Form cooja =
        Form.ALL.stream().filter(form -> form.name().equals("old Cooja")).findAny().orElseThrow();
    write("motes.xml", cooja.writer().apply(Plot.random(3, 12, 6)));
    String line = "convert @motes.xml @a.json --sink 1";
    assertThat(qoa(line).exits(0).err()).contains("Cooja's interference range");
    assertThat(qoa(line + " --format cooja").exits(0).err()).contains("Cooja's interference range");
    assertThat(qoa(line + " --interference protocol").exits(0).err()).doesNotContain("Cooja");
    write("other.csc", TRIANGLE);
    assertThat(qoa("convert @other.csc @b.json").exits(0).err()).doesNotContain("Cooja");
  }

  @Test
  void aFolderMayMixFormats() throws IOException {
    Plot plot = Plot.random(3, 12, 6);
    Map<String, String> files =
        Map.of("old Cooja", "a.csc", "matrix", "b.txt", "Matrix Market", "c.mtx", "DOT", "d");
    for (Form form : Form.ALL) {
      if (files.containsKey(form.name())) {
        write("mixed/" + files.get(form.name()), form.writer().apply(plot));
      }
    }
    write("mixed/b.dot", "graph { 1 -- 2 }");
    write("mixed/run.tcl", "set ns [new Simulator]");
    Run run = qoa("compare @mixed --sink 1 --deadlines 3 --algorithms git --out @results").exits(0);
    assertThat(run.out()).contains("4 of 4 optima proved");
    assertThat(run.err()).contains("b.dot", "run.tcl");
    String links =
        plot.links().stream()
            .map(link -> (link.get(0) - 1) + "-" + (link.get(1) - 1))
            .collect(Collectors.joining(" "));
    int optimum = BruteForce.optimum(Networks.of("S" + "s".repeat(11), links), 3);
    assertThat(rows("results"))
        .hasSize(4)
        .allSatisfy(row -> assertThat(row).containsEntry("bound", "" + optimum));
  }

  /** Each file is the star of 1 with 2 and 3, and a link from 3 to 4. Some have a lone node 5. */
  @ParameterizedTest
  @Tag("system")
  @ValueSource(
      strings = {
        "1 gw\r\n2 a\r\n3 b\r\n4 c\r\n#\r\n1 2 near\r\n1 3\r\n3 4\r\n",
        "1\n2\n3\n4\n5\n#\n1 2\n1 3\n3 4\n",
        "5 3\n2 3\n1\n1 4\n3\n\n",
        "# 1\n2\n3\n# 5\n# 3\n4\n",
        "1 2 3\n3 4\n5\n",
        "*Vertices 5\n*Edges\n1 2\n1 3\n3 4\n",
        "5 3\n1 0 0\n2 10 0\n3 0 10\n4 0 20\n5 9 9\n1 2 10\n1 3 10\n3 4 10\n",
        "% a graph\n4 3\n2 3\n1\n1 4\n3\n",
        "4 3 11 2\n9 9 2 7 3 7\n9 9 1 7\n9 9 1 7 4 7\n9 9 3 7\n",
        "# 1\r\n2 0.5\r\n3 0.5\r\n# 3\r\n4\r\n",
        "# made by NetworkX\n1 2 3\n2\n3 4\n4\n",
        "1: 2, 3\n3: 4\n2:\n",
        "1 -> [2, 3]\n3 -> [4]\n",
        "1 2\n2 {}\n3 {}\n2 0\n3 1\n4 {}\n4 0\n",
        "*Vertices 4\n1 \"1\"\n2 \"2\"\n3 \"3\"\n4 \"4\"\n*Edges\n1 2\n1 3\n3 4\n"
      })
  void theAdviceOnARefusedFormatLeadsToItsNetwork(String text) throws IOException {
    write("FILE", text);
    String refusal = qoa("info @FILE --sink 1").exits(2).err();
    // Debian's NetworkX is for Debian's own Python.
    shell("PATH=/usr/bin:$PATH; " + refusal.substring(refusal.indexOf("convert it with: ") + 17))
        .exits(0);
    Path converted =
        Stream.of("links.txt", "network.dot", "network.graphml")
            .map(this::path)
            .filter(Files::exists)
            .findAny()
            .orElseThrow();
    Set<String> facts =
        Networks.facts(NetworkFiles.read(converted, ReadOptions.defaults().withSink("1")));
    assertThat(facts.remove("5:source"))
        .isEqualTo(text.matches("(?s).*\\b5\\s.*") && !text.contains("0.5"));
    assertThat(facts).contains("1~2", "1~3", "3~4").hasSize(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info @trace.csv",
        "solve @trace.csv --deadline 2",
        "min-deadline @trace.csv",
        "check @trace.csv @tree.csv --deadline 2",
        "draw @trace.csv",
        "convert @trace.csv @out.json",
        "export @trace.csv --deadline 2 --out @out.cnf",
        "cases @trace.csv --deadlines 2 --out @cases",
        "compare @trace.csv --deadlines 2 --algorithms git --out @results",
        "regress @trace.csv --deadlines 2 --algorithms git --max-gap 1"
      })
  void everyCommandTellsOfInterferersThatAreLeftOut(String line) throws IOException {
    write("trace.csv", "src,dst,pdr\n1,2,1\n2,1,1\n1,3,1\n3,1,1\n2,3,1\n3,2,0.6\n");
    write("tree.csv", "node,parent\n2,1\n3,1\n");
    assertThat(qoa(line + " --sink 1 --min-pdr 0.9 --interference protocol").exits(0).err())
        .contains("(1 one-way, 1 under --min-pdr)");
  }
}
