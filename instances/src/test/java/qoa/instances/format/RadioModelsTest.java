package qoa.instances.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files whose own model says which nodes are linked, and which only disturb each other. */
class RadioModelsTest extends ReaderTest {
  private static final String PROTOCOL = " --interference protocol";

  /** Motes 1, 2 and 3 on a line, 8 metres apart. */
  private static String cooja(String medium) {
    return IntStream.rangeClosed(1, 3)
        .mapToObj(
            id ->
                ("<mote><interface_config>a.Position<pos x='%s' y='0'/></interface_config>"
                        + "<interface_config>a.MoteID<id>%s</id></interface_config></mote>")
                    .formatted(8 * id, id))
        .collect(
            Collectors.joining(
                "",
                "<simconf><simulation><radiomedium>a." + medium + "</radiomedium>",
                "</simulation></simconf>"));
  }

  /** Each edge is its source, its radio, its ratio and its channel. */
  private static String directed(String edges) {
    return cooja(
        "DirectedGraphMedium"
            + edges.replaceAll(
                "(\\S+) (\\S+) (\\S+) ([^,]+),? ?",
                "<edge><source>$1</source><dest>a<radio>$2</radio><ratio>$3</ratio><channel>$4</channel></dest></edge>"));
  }

  /**
   * 8 dB above the sensitivity is 20 / 10^(8/30) = 10.8 m, and 20 dB with an exponent of 2 a tenth.
   */
  @Test
  void logisticLossHasNoRangeForLinks() {
    String medium = "LogisticLoss<transmitting_range>20</transmitting_range>";
    refusal(cooja(medium), "--sink 1").hasMessageContainingAll("halved at 10.8", "--range");
    refusal(
            cooja(
                medium
                    + "<rssi_inflection_point>-80</rssi_inflection_point><path_loss_exponent>2</path_loss_exponent>"),
            "--sink 1")
        .hasMessageContaining("halved at 2");
    assertThat(summary(cooja(medium), "--sink 1 --range 10" + PROTOCOL)).isEqualTo("1~2 2~3");
    assertThat(notices)
        .anyMatch(
            told -> told.contains("out 2 direction") && told.endsWith("--interference-range 20"));
    summary(cooja(medium), "--sink 1 --range 10 --interference-range 20" + PROTOCOL);
    assertThat(notices).noneMatch(told -> told.contains("leaves out"));
    summary(cooja("MRM"), "--sink 1 --range 10" + PROTOCOL);
    assertTold("give --interference-range");
  }

  @Test
  void anEdgeOfCoojaHoldsOnItsOwnChannel() {
    String text = directed("1 2 1 11, 1 2 0 12, 2 1 1 11, 2 3 1 -1, 3 2 0.9 11, 3 2 0.9 12");
    assertThat(summary(text, "--sink 1 --min-pdr 0.9")).isEqualTo("1 2~3");
    assertTold("mean over all");
    assertThat(summary(text, "--sink 1 --min-pdr 0.5")).isEqualTo("1~2 2~3");
    assertThat(summary(text, "--sink 1")).isEqualTo("1~2 2~3");
    assertTold("on any of them");
  }

  /**
   * From node 1, the others lie at (3, 4), (5, 5) and (15, 5): 1.6, 2.2 and exactly 5 under ATT.
   */
  @ParameterizedTest
  @CsvSource({
    "ATT, 5, 1~2 1~3 1~4 2~3 2~4 3~4",
    "ATT, 3.5, 1~2 1~3 2~3 3~4",
    "MAN_2D, 6.9, 1 2~3 4",
    "MAN_2D, 7, 1~2 2~3 4",
    "MAX_2D, 5, 1~2 1~3 2~3 4",
    "MAX_2D, 4, 1~2 2~3 4"
  })
  void tsplibLinksByItsOwnDistance(String type, String range, String network) {
    String text =
        "NAME: a / EDGE_WEIGHT_TYPE: "
            + type
            + " / NODE_COORD_SECTION / 1 0 0 / 2 3 4 / 3 5 5 / 4 15 5";
    assertThat(summary(text, "--sink 1 --range " + range)).isEqualTo(network);
    refusal(text, "--sink 1 --range 1 --interference-range 9" + PROTOCOL)
        .hasMessageContaining("line 2: its distances are " + type);
  }

  @Test
  void tsplibInSpaceAndWithDistancesOfItsOwn() {
    String text = "NAME: a / EDGE_WEIGHT_TYPE: %s / NODE_COORD_SECTION / 1 0 0 0 / 2 2 2 2";
    assertThat(summary(text.formatted("MAX_3D"), "--sink 1 --range 2")).isEqualTo("1~2");
    assertThat(summary(text.formatted("MAN_3D"), "--sink 1 --range 5.9")).isEqualTo("1 2");
    for (String type : List.of("XRAY1", "SPECIAL", "EXPLICIT")) {
      refusal(
              "NAME: a / EDGE_WEIGHT_TYPE: " + type + " / NODE_COORD_SECTION / 1 0 0",
              "--sink 1 --range 2")
          .hasMessageContaining("line 2: qoa cannot work out distances of the type '" + type);
    }
  }

  /** In each, 1 and 2 are linked, and 3 reaches 2 in that direction only. */
  static Stream<Arguments> unheard() {
    return Stream.of(
        Arguments.of(
            "src,dst,pdr / 1,2,1 / 2,1,1 / 3,2,1 / 2,3,0.4 / 1,3,0.1 / 3,1,0",
            "--min-pdr 0.9",
            1,
            2),
        Arguments.of(
            "gain 1 2 -99 / gain 1 2 -50 / gain 2 1 -50 / gain 3 2 -99 / gain 3 2 -50 / gain 1 3 -95 / gain 1 3 -96",
            "--min-gain -80",
            1,
            1),
        Arguments.of("0 1 0.2 / 1 0 0 / 0.3 0.9 0", "--min-pdr 0.9 --format matrix", 1, 2),
        Arguments.of("0 -50 -95 / -50 0 0 / 0 -60 0", "--min-gain -80 --format matrix", 1, 1),
        Arguments.of("0 1 0.2 / 0 0 0 / 0 0 0", "--min-pdr 0.9 --format matrix", 0, 2),
        Arguments.of("0 1 0 / 1 0 0 / 0 1 0", "--one-way drop", 1, 0),
        Arguments.of("digraph { 1 -> 2 -> 1; 3 -> 2; 3 -> 2 }", "--one-way drop", 1, 0),
        Arguments.of("from,to / 1,2 / 2,1 / 3,2", "--one-way drop", 1, 0),
        Arguments.of(directed("1 2 1 -1, 2 1 1 -1, 3 2 1 -1, 1 3 0 -1"), "--one-way drop", 1, 1),
        Arguments.of(directed("1 2 1 -1, 2 1 1 -1, 3 2 1 -1, 2 3 0.5 -1"), "--min-pdr 0.9", 1, 1));
  }

  @ParameterizedTest
  @MethodSource("unheard")
  void signalsThatAreNoLinksAreCounted(String text, String options, int oneWay, int weak) {
    assertThat(summary(text, "--sink 1 " + options + PROTOCOL)).isEqualTo("1~2 3");
    assertTold(
        "out "
            + (oneWay + weak)
            + " direction(s) in which the file has a signal but no link ("
            + oneWay
            + " one-way, "
            + weak
            + " ");
    summary(text, "--sink 1 " + options);
    assertThat(notices).noneMatch(told -> told.contains("leaves out " + (oneWay + weak)));
  }

  @Test
  void aSenderWithinTheInterferenceRangeIsNotLeftOut() {
    summary(
        directed("1 2 1 -1, 2 1 1 -1, 3 2 1 -1, 3 1 1 -1"),
        "--sink 1 --min-pdr 0.9 --interference-range 8" + PROTOCOL);
    assertTold("(1 one-way, 0 under --min-pdr), such as '3' to '1'");
  }
}
