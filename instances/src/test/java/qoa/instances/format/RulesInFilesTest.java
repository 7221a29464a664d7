package qoa.instances.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.fixtures.Networks;
import qoa.fixtures.TypedOptions;
import qoa.instances.InputException;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.Role;
import qoa.instances.Tree;

/** Sinks, weights and interference in the files that we read and write. */
class RulesInFilesTest {
  private static final String TABLE =
      "id,x,y,role,worth\na,0,0,sink,\nb,1,0,source,%s\nc,2,0,source,7\n";

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private Network read(String name, String text, String options) throws IOException {
    return NetworkFiles.read(
        Files.writeString(folder.resolve(name), text),
        TypedOptions.parse(options).withNotices(notices::add));
  }

  private static List<Integer> weights(Network network) {
    return IntStream.range(0, network.size()).mapToObj(network::weight).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "graphml", "dot", "csv"})
  void whatWeWriteKeepsItsRules(String format) {
    for (long seed = 0; seed < 60; seed++) {
      boolean table = format.equals("csv");
      Network network =
          table || seed % 2 == 0
              ? Networks.withSinksAndWeights(seed, 9)
              : Networks.underProtocol(seed, 9);
      Path file = folder.resolve("net." + format);
      NetworkFiles.write(network, file);
      Network again =
          NetworkFiles.read(
              file,
              ReadOptions.defaults().withWeight(table && network.weighted() ? "weight" : null));
      assertThat(weights(again)).isEqualTo(weights(network));
      assertThat(again.sinks()).isEqualTo(network.sinks());
      assertThat(again.interference()).isEqualTo(network.interference());
      assertThat(NetworkFiles.hash(again)).isEqualTo(NetworkFiles.hash(network));
    }
  }

  @Test
  void eachRuleChangesTheHashAndOnlyThenTheVersion() throws IOException {
    String text = TABLE.formatted("2");
    List<Network> networks = new ArrayList<>();
    for (String options :
        List.of(
            "",
            "--weight worth",
            "--sink a --sink c",
            "--interference protocol",
            "--interference protocol --channels 2",
            "--interference protocol --interference-range 2")) {
      Network network = read("net.csv", text, "--range 1 " + options);
      networks.add(network);
      NetworkFiles.write(network, folder.resolve("out.json"));
      assertThat(Files.readString(folder.resolve("out.json")))
          .contains("\"qoa_format\":" + (options.isEmpty() ? 1 : 2));
    }
    assertThat(networks.stream().map(NetworkFiles::hash)).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"nodes\":[{\"id\":\"a\",\"role\":\"sink\"},{\"id\":\"b\",\"Worth\":3.0},{\"id\":\"c\",\"Worth\":0}],\"edges\":[]}",
        "graph { a [role=sink]; b [worth=3]; c [worth=\"0\"]; a -- b [worth=9] }",
        "graph [ node [ id 0 role \"sink\" ] node [ id 1 worth 3 ] node [ id 2 worth 0 ] ]",
        "<graphml><key id='d0' for='node' attr.name='worth'><default>0</default></key><key id='r' for='node' attr.name='role'/><graph><node id='a'><data key='r'>sink</data></node><node id='b'><data key='d0'>3</data></node><node id='c'/></graph></graphml>",
        "<gexf><graph><attributes class='node'><attribute id='0' title='worth'/><attribute id='1' title='role'/></attributes><nodes><node id='a'><attvalues><attvalue for='1' value='sink'/></attvalues></node><node id='b'><attvalues><attvalue for='0' value='3'/></attvalues></node><node id='c'><attvalues><attvalue for='0' value='0'/></attvalues></node></nodes></graph></gexf>",
        "id;x;y;role;Worth\na;0;0;sink;\nb;0,5;0;source;3,0\nc;1;0;source;0\n"
      })
  void aWeightIsReadFromAnyFormatAndZeroMakesARelay(String text) throws IOException {
    Network network =
        read("net.txt", text, "--weight worth" + (text.startsWith("id") ? " --range 1" : ""));
    assertThat(weights(network)).containsExactly(0, 3, 0);
    assertThat(network.role(2)).isEqualTo(Role.RELAY);
  }

  @Test
  void weightsCountOnlyWhenAskedFor() throws IOException {
    Network network =
        read("net.csv", TABLE.formatted("-0.5").replace("worth", "weight"), "--range 1");
    assertThat(weights(network)).containsExactly(0, 1, 1);
    assertThat(notices).singleElement().asString().contains("--weight weight");
    assertThat(
            weights(
                read(
                    "bare.txt",
                    "a 0 0 0\nb 1 0 4\n",
                    "--range 1 --sink a --columns id,x,y,weight")))
        .containsExactly(0, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "-2,negative,scale",
    "2.5,not a whole number,multiply all weights by 10 ",
    "'',missing,0 to make it a relay",
    "NA,missing,whole number",
    "1e12,overflow,divide",
    "999999999,add up to 1000000006,divide them all by 3",
    "heavy,not a number,heavy"
  })
  void aBadWeightIsRefusedWithItsLineAndTheWayOut(String weight, String cause, String advice) {
    assertThatThrownBy(() -> read("net.csv", TABLE.formatted(weight), "--range 1 --weight worth"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("net.csv", "line 3", cause, advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"id;x;y;w;w|1;2|two columns", "id;x;y;w|2,000|--decimal"})
  void aWeightThatCouldBeReadInTwoWaysIsRefused(String header, String cells, String cause) {
    assertThatThrownBy(
            () ->
                read(
                    "net.csv",
                    header + "\na;0;0;" + cells + "\nb;1;0;" + cells + "\n",
                    "--range 1 --sink a --weight w"))
        .hasMessageContaining(cause);
  }

  @Test
  void optionsThatCannotApplyAreRefused() {
    Map.of(
            "--weight worth", "no node has a weight",
            "--channels 2", "needs --interference protocol",
            "--interference-range 5", "needs --interference protocol",
            "--interference protocol --channels 0", "from 1",
            "--interference protocol --interference-range 5", "position for every node")
        .forEach(
            (options, cause) ->
                assertThatThrownBy(
                        () -> read("links.csv", "source,target\na,b\n", "--sink a " + options))
                    .hasMessageContainingAll("links.csv", cause));
  }

  @Test
  void aFileOrTheUserMayNameSeveralSinks() throws IOException {
    String broadcast = "5 2 4\n1 2\n2 3\n3 4\n4 5\n1 5\n";
    Network both = read("net.in", broadcast, "");
    assertThat(both.sinks()).containsExactly(0, 4);
    assertThat(IntStream.range(0, 5).map(both::hops)).containsExactly(0, 1, 2, 1, 0);
    assertThatThrownBy(both::sink).hasMessageContaining("2 sinks");
    assertThat(notices).isEmpty();
    assertThat(read("net.in", broadcast, "--sink 2 --sink 5").sinks()).containsExactly(1, 4);
    assertThat(notices).singleElement().asString().contains("counted as a source");
  }

  /** Cooja's motes disturb each other only if they are nearer than its interference range. */
  @ParameterizedTest
  @CsvSource({"79,'',true", "80,'',false", "80,--interference-range 80,true"})
  void aCoojaFileHasItsOwnInterferenceRange(int far, String option, boolean heard)
      throws IOException {
    String mote =
        "<mote><interface_config>Position<x>%d</x><y>0</y></interface_config><interface_config>ContikiMoteID<id>%d</id></interface_config></mote>";
    String text =
        "<simconf><simulation><radiomedium>UDGM<transmitting_range>50</transmitting_range><interference_range>80</interference_range></radiomedium>"
            + mote.formatted(0, 1)
            + mote.formatted(40, 2)
            + mote.formatted(far, 3)
            + "</simulation></simconf>";
    Network network = read("sim.csc", text, "--sink 1 --interference protocol " + option);
    assertThat(List.of(network.linked(0, 2), network.hears(0, 2))).containsExactly(false, heard);
    NetworkFiles.write(network, folder.resolve("sim.json"));
    assertThat(NetworkFiles.read(folder.resolve("sim.json")).hears(0, 2)).isEqualTo(heard);
    assertThat(read("sim.csc", text, "--sink 1").extensions()).isEmpty();
  }

  @Test
  void aFormatThatWouldLoseTheRuleIsRefused() {
    Network triangle = Networks.of("Sss", "0-1 1-2 0-2").under(Interference.PROTOCOL);
    assertThatThrownBy(() -> NetworkFiles.write(triangle, folder.resolve("net.csv")))
        .hasMessageContaining("cannot hold");
    Network tree = triangle.restrictedTo(new Tree(triangle, new int[] {-1, 0, 1}));
    assertThatThrownBy(() -> NetworkFiles.write(tree, folder.resolve("net.json")))
        .hasMessageContaining("hear");
    assertThat(folder).isEmptyDirectory();
  }
}
