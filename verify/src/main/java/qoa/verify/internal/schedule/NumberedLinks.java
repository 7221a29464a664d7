package qoa.verify.internal.schedule;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Role;
import qoa.instances.format.OutputFile;
import qoa.instances.internal.rules.Rules;
import qoa.instances.internal.rules.Scope;
import qoa.instances.internal.rules.Shape;
import qoa.instances.internal.rules.Shortcut;

/**
 * A network as pairs of whole numbers, for a program that has no JSON reader. Nodes are numbered
 * from 1 and no id is shown, so the program can answer only in numbers: see {@link NumberedRows}.
 *
 * <p>The first pair is the numbers of nodes and links. Then comes each node's role and its worth to
 * the QoA, and then each link's two ends. Under protocol interference there follow the number of
 * channels and of the pairs that hear each other with no link, and then those pairs.
 */
public final class NumberedLinks {
  private static final Pattern START = Pattern.compile("(\\d{1,9}) (\\d{1,9})\\r?\\n[012] \\d");
  private static final int MAX_FIRST_LINES = 32;

  private static final Scope SCOPE = Scope.withClashes(Shortcut.MUTUAL_HEARING);

  private NumberedLinks() {}

  public static void write(Network network, Path file) {
    SCOPE.require("a link list of numbers", network);
    OutputFile.write(
        file,
        out -> {
          out.write(network.size() + " " + network.linkCount() + "\n");
          for (int node = 0; node < network.size(); node++) {
            out.write(code(network.role(node)) + " " + network.weight(node) + "\n");
          }
          for (int node = 0; node < network.size(); node++) {
            for (int other : network.neighbours(node)) {
              if (node < other) {
                out.write((node + 1) + " " + (other + 1) + "\n");
              }
            }
          }
          if (Rules.add(network, Shape.CLASH)) {
            writeHearing(network, out);
          }
        });
  }

  private static void writeHearing(Network network, Writer out) throws IOException {
    long hearing =
        IntStream.range(0, network.size()).mapToLong(node -> network.heard(node).length).sum();
    out.write(network.interference().channels() + " " + (hearing / 2 - network.linkCount()) + "\n");
    for (int node = 0; node < network.size(); node++) {
      for (int other : network.heard(node)) {
        if (node < other && !network.linked(node, other)) {
          out.write((node + 1) + " " + (other + 1) + "\n");
        }
      }
    }
  }

  /** Refuses such a file as a network, since its first lines would be taken for links. */
  public static void refuse(Path file) {
    if (Files.isRegularFile(file) && isOne(file)) {
      throw new InputException(
          file,
          "is a link list that 'qoa cases --links' wrote for your program; give qoa the network that it was made from");
    }
  }

  private static boolean isOne(Path file) {
    try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
      in.mark(MAX_FIRST_LINES);
      CharBuffer head = CharBuffer.allocate(MAX_FIRST_LINES);
      Matcher counts = START.matcher(in.read(head) < 0 ? "" : head.flip());
      if (!counts.lookingAt()) {
        return false;
      }
      in.reset();
      List<String> lines = in.lines().skip(1).toList();
      int nodes = Integer.parseInt(counts.group(1));
      int end = nodes + Integer.parseInt(counts.group(2));
      return (lines.size() == end
              || (lines.size() > end && lines.get(end).endsWith(" " + (lines.size() - end - 1))))
          && lines.subList(0, nodes).contains("2 0")
          && lines.subList(0, nodes).stream().allMatch(line -> line.matches("[02] 0|1 [1-9]\\d*"));
    } catch (IOException | UncheckedIOException leftToTheReader) {
      return false;
    }
  }

  private static int code(Role role) {
    return switch (role) {
      case RELAY -> 0;
      case SOURCE -> 1;
      case SINK -> 2;
    };
  }
}
