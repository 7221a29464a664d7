package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.exact.ModelExport;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ReadOptions;

class ExportCommandTest extends CommandTest {
  private void writeLinks(String name, int count, IntFunction<String> link) throws IOException {
    write(
        name,
        IntStream.rangeClosed(1, count)
            .mapToObj(link)
            .collect(Collectors.joining("\n", "source,target\n", "\n")));
  }

  @Test
  void noLineIsTooLongForCplexWhateverTheIdsAndDegrees() throws IOException {
    writeLinks("n".repeat(200) + ".csv", 600, leaf -> "0," + "x".repeat(190) + leaf);
    qoa("export @" + "n".repeat(200) + ".csv --sink 0 --deadline 2 --out @model.lp").exits(0);
    String model = read("model.lp");
    assertThat(model.lines().mapToInt(String::length).max().orElseThrow()).isLessThan(560);
    assertThat(
            model.substring(model.indexOf("Obj:"), model.indexOf("Subject to")).split("\\+1 ", -1))
        .hasSize(1 + 600);
  }

  @Test
  void theLibraryGivesTheTextOfTheCommand() throws IOException {
    write("net.json", TRIANGLE);
    var network = NetworkFiles.read(path("net.json"), ReadOptions.defaults());
    qoa("export @net.json --deadline 2 --out @model.lp").exits(0);
    qoa("export @net.json --deadline 2 --out @model.mps").exits(0);
    assertThat(ModelExport.lp(network, 2)).isEqualTo(read("model.lp"));
    assertThat(ModelExport.mps(network, 2)).isEqualTo(read("model.mps"));
  }

  @ParameterizedTest
  @CsvSource({"mine.lp", "mine.mps"})
  void aModelReplacesOnlyAModelOfOursUnlessTold(String name) throws IOException {
    write("net.json", TRIANGLE);
    write(name, "written by hand");
    String export = "export @net.json --deadline 2 --out @" + name;
    assertThat(qoa(export).exits(2).err()).contains(name, "--overwrite");
    assertThat(read(name)).isEqualTo("written by hand");
    qoa(export + " --overwrite").exits(0);
    assertThat(read(name)).contains("qoa slot model");
    qoa(export).exits(0);
  }

  /** Each is within 1% of the limit. A chain has the most rows, and a star the longest. */
  @ParameterizedTest
  @CsvSource({"chain,1410,1410", "star,400000,3", "star,1000,1000"})
  @Tag("system")
  void aModelAtTheLimitIsWrittenUnderASmallHeap(String shape, int sensors, int deadline)
      throws IOException {
    writeLinks("net.csv", sensors, node -> (shape.equals("star") ? 0 : node - 1) + "," + node);
    for (String file : new String[] {"model.lp", "model.mps"}) {
      finish(
              start(
                  java("-Xmx512m", "-XX:+UseSerialGC"),
                  "export net.csv --sink 0 --deadline " + deadline + " --out " + file))
          .exits(0);
      try (Stream<String> lines = Files.lines(path(file))) {
        assertThat(lines.reduce((line, next) -> next))
            .hasValue(file.endsWith("lp") ? "End" : "ENDATA");
      }
    }
  }
}
