package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.fixtures.BruteForce;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;

/** The broadcast times are those that Harutyunyan and Jimborean (2014) give as settled. */
class BroadcastFamiliesTest extends CommandTest {
  private Map<String, Object> solveAndCheck(String family, int dimension, int seconds)
      throws IOException {
    qoa("generate " + family + " --dimension " + dimension + " --out @set").exits(0);
    String network = "@set/" + family + "-01.json";
    qoa("min-deadline "
            + network
            + " --schedule @s.csv --certificate @c.json --time-limit "
            + seconds)
        .exits(0);
    return qoa("check " + network + " @s.csv --objective latency --certificate @c.json --json")
        .exits(0)
        .json();
  }

  @ParameterizedTest
  @CsvSource({
    "butterfly,3,5",
    "butterfly,4,7",
    "butterfly,6,10",
    "cube-connected-cycles,3,6",
    "cube-connected-cycles,4,9",
    "cube-connected-cycles,5,11",
    "cube-connected-cycles,6,13"
  })
  void publishedTimesAreCertified(String family, int dimension, int time) throws IOException {
    assertThat(solveAndCheck(family, dimension, 60))
        .containsEntry("latency", time)
        .containsEntry("lower_bound", time)
        .containsEntry("optimal", true);
  }

  @ParameterizedTest
  @CsvSource({"7,16", "8,18", "9,21", "10,23"})
  @Tag("system")
  void soAreThoseOfLargerCycles(int dimension, int time) throws IOException {
    publishedTimesAreCertified("cube-connected-cycles", dimension, time);
  }

  @Test
  void aSweepOverDimensionsTakesSinksWeightsAndSources() throws IOException {
    qoa("generate de-bruijn --dimension 3,4 --sinks 2 --weights 2..9 --sources 0.5 --deadlines 2 --solve --out @set")
        .exits(0);
    Network network = NetworkFiles.read(path("set/de-bruijn-dimension4-01.json"));
    assertThat(
            List.of(network.size(), network.sinkCount(), network.sinks()[0], network.sourceCount()))
        .containsExactly(16, 2, 0, 7);
    assertThat(network.totalWeight()).isBetween(14, 63);
    assertThat(read("set/manifest.json"))
        .contains("\"dimension\" : \"3\"", "\"dimension\" : \"4\"");
    qoa("compare @set --algorithms git --out @r").exits(0);
    assertThat(column("r", "git", "best")).last().isEqualTo("" + BruteForce.optimum(network, 2));
    assertThat(qoa("generate de-bruijn --dimension 3,19 --out @none").exits(2).err())
        .contains("not 19");
    assertThat(path("none")).doesNotExist();
  }
}
