package qoa.verify.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

class GenerateCommandTest extends CommandTest {
  private static final String SET =
      "generate uniform --nodes 30,40 --degree 10 --count 2 --solve --out @set";
  private static final String COMPARE = "compare @set --algorithms git --overwrite --out @r";

  @Test
  void storedAnswersAreReusedOnlyIfTheyCheck() throws IOException {
    qoa(SET + " --deadlines 4,5").exits(0);
    assertThat(qoa(COMPARE).exits(0).err())
        .contains("8 stored answer(s) were checked again and reused");
    List<Map<String, String>> expected = rows("r");
    write("set/answers/uniform-nodes30-01-d4.schedule.csv", "node,parent,wait\n");
    write(
        "set/answers/uniform-nodes30-02-d5.certificate.json",
        "{\"qoa_certificate\":1,\"scale\":1,\"prices\":{\"1\":50}}");
    write(
        "set/manifest.json",
        read("set/manifest.json").replaceFirst("(?s)(.*\"bound\" : )\\d+", "$11"));
    assertThat(qoa(COMPARE).exits(0).err())
        .contains(
            "is not a valid schedule", "does not prove the bound of 1 ", "5 stored answer(s)");
    assertThat(rows("r")).isEqualTo(expected);
    write(
        "set/uniform-nodes40-01.json",
        read("set/uniform-nodes40-01.json").replace("\"role\":\"source\"", "\"role\":\"relay\""));
    assertThat(qoa(COMPARE).exits(0).err())
        .contains("uniform-nodes40-01.json: edited", "3 stored answer(s)");
    assertThat(rows("r"))
        .filteredOn(row -> row.get("instance").equals("uniform-nodes40-01"))
        .map(row -> row.get("best"))
        .containsExactly("0", "0");
    assertThat(qoa(SET).exits(2).err()).contains("is a different network");
  }

  /**
   * A chain of 10 sensors needs 10 slots, and each smaller deadline collects as many as it has
   * slots.
   */
  @Test
  void aSolvedSetChoosesTheDeadlinesThatBind() throws IOException {
    qoa("generate chain --nodes 11 --solve --out @set").exits(0);
    assertThat(qoa("generate chain --nodes 11 --out @set").exits(2).err())
        .contains("would be lost");
    assertThat(qoa(COMPARE).exits(0).err()).contains("6 stored answer(s)");
    assertThat(rows("r"))
        .map(row -> row.get("deadline") + ":" + row.get("best"))
        .containsExactly("5:5", "6:6", "7:7", "8:8", "9:9", "10:10");
  }

  @Test
  void aBuiltInSetOnDiskGivesTheSameRows() throws IOException {
    qoa("generate --set quick --out @set").exits(0);
    qoa(COMPARE).exits(0);
    qoa("compare --set quick --algorithms git --out @direct").exits(0);
    assertThat(rows("r")).isEqualTo(rows("direct"));
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  @Tag("system")
  void setsAreTheSameOnJava25AndNetworkXLoadsThem(Family family) throws IOException {
    // Where the size is a dimension, the default gives 64 nodes.
    String size = Recipe.of(family).parameters().containsKey(Parameter.NODES) ? " --nodes 64" : "";
    String line = "generate " + family + size + " --sources 0.7 --count 2 --seed 5 --solve --out @";
    List<String> newer = java();
    newer.set(
        0,
        Path.of(requireNonNull(System.getenv("JAVA_25_HOME"), "JAVA_25_HOME"), "bin", "java")
            .toString());
    qoa(line + "here").exits(0);
    finish(start(newer, line + "there --threads 1")).exits(0);
    shell("diff -r here there").exits(0);
    qoa("convert @here/" + family + "-01.json @net.graphml").exits(0);
    write(
        "load.py",
        """
        import json, sys, networkx as nx
        key = "edges" if tuple(map(int, nx.__version__.split(".")[:2])) >= (3, 4) else "link"
        for graph in nx.node_link_graph(json.load(open(sys.argv[1])), **{key: "edges"}), nx.read_graphml("net.graphml"):
            print(len(graph), graph.number_of_edges(), nx.is_connected(graph), list(dict(graph.nodes("role")).values()).count("source"))
        """);
    String facts = "64 " + qoa("info @net.graphml --json").json().get("links") + " True 44\n";
    assertThat(shell("/usr/bin/python3 load.py here/" + family + "-01.json").exits(0).out())
        .isEqualTo(facts + facts);
  }

  @Test
  void solvingASetAgainWithLessTimeLosesNoAnswer() throws IOException {
    String command = "generate paper-default --deadlines 6 --solve --out @";
    qoa(command + "long").exits(0);
    String proved = read("long/manifest.json");
    qoa(command + "short --time-limit 0");
    assertThat(read("short/manifest.json")).isNotEqualTo(proved);
    qoa(command + "long --time-limit 0").exits(0);
    assertThat(read("long/manifest.json")).isEqualTo(proved);
  }
}
