package qoa.instances.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import qoa.fixtures.TypedOptions;
import qoa.instances.Network;

/** Files in which a node has a name beside its id. Each is the path 0, 1, 2, named 1, 2, 3. */
class NodeNamesTest extends ReaderTest {
  static Stream<Arguments> files() {
    String xmlLinks = "<edge source='0' target='1'/><edge source='1' target='2'/>";
    return Stream.of(
        file(
            "name",
            "graph [ ",
            "node [ id @ name \"#\" ] ",
            "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"),
        file(
            "name",
            "<graphml><key id='v' for='node' attr.name='name'/><graph>",
            "<node id='@'><data key='v'>#</data></node>",
            xmlLinks + "</graph></graphml>"),
        file(
            "label",
            "<graphml xmlns:y='y'><graph>",
            "<node id='@'><data key='d'><y:ShapeNode><y:NodeLabel>#</y:NodeLabel></y:ShapeNode></data></node>",
            xmlLinks + "</graph></graphml>"),
        file("label", "<gexf><graph>", "<node id='@' label='#'/>", xmlLinks + "</graph></gexf>"),
        file(
            "name",
            "<gexf><graph><attributes><attribute id='n' title='Name'/></attributes>",
            "<node id='@'><attvalue for='n' value='#'/></node>",
            xmlLinks + "</graph></gexf>"),
        file("name", "graph { ", "@ [name=#]; ", "0 -- 1 -- 2 }"),
        file("label", "graph { node [label=\"\\N\"]; ", "@ [label=\"#\"]; ", "0 -- 1 -- 2 }"),
        file(
            "name",
            "{\"nodes\": [",
            "{\"id\": @, \"name\": #},",
            "], \"links\": [{\"source\": 0, \"target\": 1}, {\"source\": 1, \"target\": 2}]}"),
        file("label", "id,label,x,y", " / @,#,@,0", ""),
        Arguments.of("header", ",1,2,3 / 0,0,1,0 / 1,1,0,1 / 2,0,1,0"));
  }

  /** In a node's template, @ is its id and # its name. */
  private static Arguments file(String attribute, String head, String node, String tail) {
    return Arguments.of(
        attribute,
        IntStream.range(0, 3)
            .mapToObj(id -> node.replace("@", "" + id).replace("#", "" + (id + 1)))
            .collect(Collectors.joining("", head, tail)));
  }

  private static String needed(String text) {
    return text.startsWith("id,") ? " --range 1" : "";
  }

  @ParameterizedTest
  @MethodSource("files")
  void aSinkThatMayBeEitherNodeIsTold(String attribute, String text) {
    assertThat(summary(text, "--sink 1" + needed(text))).isEqualTo("0~1 1~2");
    assertThat(notices)
        .anyMatch(told -> told.contains("--sink '0'") && told.contains("--name-by " + attribute));
  }

  /** A schedule may use the names even where the sink leaves no doubt. */
  @ParameterizedTest
  @MethodSource("files")
  void namesThatAreOtherNodesIdsAreTold(String attribute, String text) {
    summary(text, "--sink 0" + needed(text));
    assertTold("in schedules too, give --name-by " + attribute);
  }

  @ParameterizedTest
  @MethodSource("files")
  void theUserChooses(String attribute, String text) {
    assertThat(summary(text, "--sink 1 --name-by " + attribute + needed(text)))
        .isEqualTo("1~2 2~3");
    assertThat(notices).noneMatch(told -> told.contains("--name-by"));
    assertThat(summary(text, "--sink 1 --name-by id" + needed(text))).isEqualTo("0~1 1~2");
    assertThat(notices).noneMatch(told -> told.contains("--name-by"));
  }

  @Test
  void linksUseTheIdsOfANodeTableWhateverNamesTheNodes() throws IOException {
    Path table =
        Files.writeString(folder.resolve("nodes.csv"), "Id,Label,role\n0,1,\n1,2,\n2,0,relay\n");
    String options = "--sink 1 --node-table '" + table + "'";
    assertThat(summary("from,to / 0,1 / 1,2", options)).isEqualTo("0~1 1~2 2:relay");
    assertTold("--name-by label");
    assertThat(summary("from,to / 0,1 / 1,2", options + " --name-by Label"))
        .isEqualTo("0:relay 0~2 1~2");
  }

  @Test
  void namesThatAreNoIdsRaiseNoDoubt() {
    String text = "graph { 0 [name=NA, tag=x]; 1 [name=b, tag=y]; 0 -- 1 }";
    assertThat(summary(text, "--sink 0")).isEqualTo("0~1");
    assertTold(null);
    Network byName = read(text, TypedOptions.parse("--sink b"));
    assertThat(byName.id(byName.sink())).isEqualTo("1");
    assertThat(summary(text, "--sink b --name-by name")).isEqualTo("NA~b");
    assertThat(summary(text, "--sink x --name-by tag")).isEqualTo("x~y");
  }

  @Test
  void everyNodeNeedsANameOfItsOwn() {
    refusal("graph { a [name=x] / b }", "--sink x --name-by name")
        .hasMessageContaining("line 2: the node 'b' has no 'name'");
    refusal("graph { a [name=x] / b [name=x] }", "--sink x --name-by name")
        .hasMessageContaining("line 2: two nodes have the name 'x'");
    refusal("graph { a [name=x] b [label=x] }", "--sink x")
        .hasMessageContaining("--name-by label or --name-by name");
    refusal("id,name,x,y / 0,1,0,0 / Total,1,0,0", "--sink 1 --range 1 --name-by name")
        .hasMessageContaining("a summary");
    summary("from,to / 1,2", "--sink 1 --name-by name");
    assertTold("--name-by was ignored");
  }
}
