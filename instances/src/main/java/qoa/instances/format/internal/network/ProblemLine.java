package qoa.instances.format.internal.network;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.draft.NumberedNodes;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;
import qoa.instances.format.internal.text.TextFile;

/**
 * The layout of the DIMACS and PACE challenges: comments that start with {@code c}, a line {@code p
 * problem nodes links}, and then a link a line with ids from 1.
 */
final class ProblemLine {
  private static final Pattern START = Pattern.compile("p\\s+([A-Za-z][\\w-]*)(\\s+\\d+){2,4}");

  /** Lines that give a node's weight, colour, place or supply, or a generator's parameters. */
  private static final Set<String> NOT_LINKS = Set.of("n", "v", "d", "x");

  private final NetworkDraft draft;
  private @Nullable NumberedNodes nodes;
  private long line;
  private long stated;
  private long listed;

  private ProblemLine(NetworkDraft draft) {
    this.draft = draft;
  }

  /** The problem that the file names; empty if it has no such line. */
  static Optional<String> problem(Input input) {
    return input
        .firstLines()
        .filter(text -> !isComment(text))
        .limit(1)
        .map(START::matcher)
        .filter(Matcher::matches)
        .map(start -> start.group(1).toLowerCase(Locale.ROOT))
        .findFirst();
  }

  private static boolean isComment(String text) {
    return text.startsWith("c") || Delimiter.isComment(text);
  }

  static void read(Input input, NetworkDraft draft, Set<String> problems) {
    TextFile file = input.file();
    String problem =
        problem(input)
            .orElseThrow(() -> file.error(1, "expected a problem line such as p edge 4 3"));
    if (!problems.contains(problem)) {
      throw file.error(
          "its problem line names "
              + InputException.quote(problem)
              + ", which is no graph that qoa knows; if its lines are links, make that line p edge NODES LINKS");
    }
    draft.declareFromNodeTable();
    ProblemLine reader = new ProblemLine(draft);
    file.forEachLine(
        (line, text) -> {
          if (!isComment(text.strip())) {
            reader.accept(line, Delimiter.SPACES.split(text));
          }
        });
    // Published files disagree on whether a link counts once or twice.
    String counts =
        "the problem line counts " + reader.stated + " links, and " + reader.listed + " are listed";
    if (reader.stated != reader.listed) {
      if (reader.stated != 2 * reader.listed && 2 * reader.stated != reader.listed) {
        throw file.error(reader.line, counts);
      }
      file.notice(counts + "; one of the two was taken to have each link twice");
    }
  }

  private void accept(long at, List<String> words) {
    String first = words.isEmpty() ? "" : words.get(0);
    if (nodes == null) {
      // One-sided crossing minimisation counts the nodes of two layers.
      int layers = words.size() > 4 && words.get(1).equals("ocr") ? 2 : 1;
      if (words.size() < 4) {
        throw new InputException("expected a problem line such as p edge 4 3");
      }
      nodes =
          new NumberedNodes(
              draft, words.subList(2, 2 + layers).stream().mapToInt(Decimals::requireCount).sum());
      stated = Decimals.requireCount(words.get(2 + layers));
      line = at;
    } else if (first.equals("p")) {
      throw new InputException(SeveralNetworks.SECOND);
    } else if (!NOT_LINKS.contains(first)) {
      int start = first.equals("e") || first.equals("a") ? 1 : 0;
      if (words.size() < start + 2) {
        throw new InputException("expected a link of two nodes");
      }
      draft.add(
          at, nodes.get(words.get(start)), nodes.get(words.get(start + 1)), first.equals("a"));
      listed++;
    }
  }
}
