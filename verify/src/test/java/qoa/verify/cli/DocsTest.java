package qoa.verify.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qoa.verify.cli.internal.console.Shell;

/**
 * Runs what the docs show. A block after "as `NAME`:" is saved as that file, and each line of an sh
 * block is run, and must exit with 0 unless its comment says "exits N".
 */
class DocsTest extends CommandTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?:as\\s`([^`]+)`:\\s+)?```(\\w*)\n(.*?)```", Pattern.DOTALL);

  /**
   * The commands of performance.md and contributing.md are slow, and need the checkout.
   * evaluation.md and python.md have tests of their own.
   */
  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../docs"))) {
      return Stream.concat(
              Stream.of("../README.md"),
              files
                  .map(file -> file.getFileName().toString())
                  .filter(
                      name ->
                          name.endsWith(".md")
                              && !List.of(
                                      "performance.md",
                                      "contributing.md",
                                      "evaluation.md",
                                      "python.md")
                                  .contains(name))
                  .sorted())
          .toList();
    }
  }

  @Test
  @Tag("system")
  void theEvaluationFitsItsColumnsAndAgreesWithSciPy() throws IOException {
    thePagesCommandsWork("evaluation.md");
    assertThat(Files.readString(path("paper.log"), ISO_8859_1))
        .contains("textwidth=516.0pt", "columnsep=12.0pt", "Output written on paper.pdf (1 page")
        .doesNotContain("Overfull", "Underfull \\hbox", "Missing character", "pdfTeX warning");
    assertThat(shell("pdftotext results/charts/qoa-by-nodes-d6.pdf -").exits(0).out())
        .contains("QoA at D = 6", "greedy", "optimum");
    assertThat(shell("pdftotext -layout paper.pdf -").exits(0).out())
        .containsPattern("greedy +git +40 +0 +0 +<0.001");
    assertThat(shell("pdffonts results/charts/qoa-by-nodes-d6.pdf").out().lines().skip(2))
        .isNotEmpty()
        .allMatch(font -> font.matches(".*TrueType .* yes yes yes .*"));
    assertThat(shell("pdfimages -list paper.pdf").exits(0).out().lines().skip(2)).isEmpty();
    assertThat(table("results/summary.csv"))
        .filteredOn(line -> line.get("algorithm").equals("greedy"))
        .map(line -> line.get("mean_seconds"))
        .containsExactly("");
    assertThat(shell(PrintedReportTest.SCIPY + " results sweep").exits(0).out())
        .isEqualTo("6 pairs, 48 groups\n");
  }

  @ParameterizedTest
  @MethodSource("pages")
  @Tag("system")
  void thePagesCommandsWork(String page) throws IOException {
    write("qoa", "#!/bin/sh\nexec " + Shell.line(java()) + " \"$@\"\n");
    assertThat(path("qoa").toFile().setExecutable(true)).isTrue();
    Files.copy(Path.of("src/main/python/qoa/checker.py"), path("checker.py"));
    int commands = 0;
    for (Matcher block = BLOCK.matcher(Files.readString(Path.of("../docs", page)));
        block.find(); ) {
      if (block.group(1) != null) {
        write(block.group(1), block.group(3));
      } else if (block.group(2).equals("sh")) {
        // .ci/run has run the README's test command, which needs the checkout.
        for (String line :
            block
                .group(3)
                .replace("\\\n", " ")
                .lines()
                .filter(text -> !text.startsWith("mvn test"))
                .toList()) {
          Matcher exits = Pattern.compile("#.*exits (\\d)").matcher(line);
          Run run = shell("PATH=\"$PWD:$PATH\"\n" + line);
          assertThat(run.code())
              .as(line + "\n" + run.out() + run.err())
              .isEqualTo(exits.find() ? Integer.parseInt(exits.group(1)) : 0);
          commands++;
        }
      }
    }
    assertThat(commands).isPositive();
  }
}
