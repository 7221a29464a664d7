package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs what the docs show. A block after "as `NAME`:" is saved as that file, and each line of an sh
 * block is run, and must exit with 0 unless its comment says "exits N".
 */
class DocsTest extends CommandTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?:as\\s`([^`]+)`:\\s+)?```(\\w*)\n(.*?)```", Pattern.DOTALL);

  /** The commands of performance.md and contributing.md are slow, and need the checkout. */
  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../docs"))) {
      return Stream.concat(
              Stream.of("../README.md"),
              files
                  .map(file -> file.getFileName().toString())
                  .filter(
                      name ->
                          name.endsWith(".md")
                              && !List.of("performance.md", "contributing.md").contains(name))
                  .sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  @Tag("system")
  void thePagesCommandsWork(String page) throws IOException {
    write("qoa", "#!/bin/sh\nexec " + Shell.line(java()) + " \"$@\"\n");
    assertThat(path("qoa").toFile().setExecutable(true)).isTrue();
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
