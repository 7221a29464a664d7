package qoa.instances.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.io.TempDir;
import qoa.fixtures.Networks;
import qoa.fixtures.TypedOptions;
import qoa.instances.InputException;
import qoa.instances.Network;

/** Reads texts as files, and keeps the notices of the last. In a text, " / " ends a line. */
abstract class ReaderTest {
  @TempDir Path folder;
  final List<String> notices = new ArrayList<>();
  private String written;

  Network read(String text, ReadOptions options) {
    notices.clear();
    try {
      Path file = folder.resolve("net.dat");
      if (!text.equals(written)) {
        // Some file systems flush a file that is written over, which takes longer than reading it.
        Files.deleteIfExists(file);
        Files.writeString(file, text.replace(" / ", "\n"));
        written = text;
      }
      return NetworkFiles.read(file, options.withNotices(notices::add));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The links, the relays and the nodes with no link, as in "1~2 2~3 3:relay 4". */
  String summary(String text, String options) {
    Network network = read(text, TypedOptions.parse(options));
    Set<String> facts = Networks.facts(network);
    facts.removeIf(fact -> fact.endsWith(":sink") || fact.endsWith(":source"));
    IntStream.range(0, network.size())
        .filter(node -> network.neighbours(node).length == 0)
        .forEach(node -> facts.add(network.id(node)));
    return String.join(" ", facts);
  }

  /** Asserts a notice with this text, or none at all if it is null. */
  void assertTold(String notice) {
    if (notice == null) {
      assertThat(notices).isEmpty();
    } else {
      assertThat(notices).anyMatch(told -> told.contains(notice));
    }
  }

  AbstractThrowableAssert<?, ? extends Throwable> refusal(String text, String options) {
    return assertThatThrownBy(() -> read(text, TypedOptions.parse(options)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("net.dat: ");
  }
}
