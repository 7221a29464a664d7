package qoa.instances.format;

import java.util.List;
import qoa.instances.InputException;

/**
 * A minimum-broadcast-time instance: a line {@code nodes sinks links}, one link a line with ids
 * from 1, then the sinks' ids. Every other node is a source.
 */
final class BroadcastText {
  private final NetworkDraft draft;
  private boolean started;
  private int sinksLeft;
  private int linksLeft;
  private long lastLine = 1;

  private BroadcastText(NetworkDraft draft) {
    this.draft = draft;
  }

  /** Whether the file starts with three counts and goes on with shorter lines. */
  static boolean recognises(TextFile file) {
    List<List<String>> rows =
        file.headLines().stream()
            .filter(line -> !line.isBlank() && !Delimiter.isComment(line))
            .limit(2)
            .map(Delimiter.SPACES::split)
            .toList();
    return rows.size() == 2
        && rows.get(0).size() == 3
        && rows.get(1).size() < 3
        && rows.stream().flatMap(List::stream).allMatch(cell -> cell.matches("\\d+"));
  }

  static void read(TextFile file, NetworkDraft draft) {
    BroadcastText reader = new BroadcastText(draft);
    Delimiter.SPACES.read(
        file,
        0,
        (line, cells) -> file.at(line, () -> reader.accept(line, cells)),
        (line, cells) -> {});
    if (reader.linksLeft > 0 || reader.sinksLeft > 0) {
      throw file.error(
          reader.lastLine,
          "the file ends "
              + reader.linksLeft
              + " link(s) and "
              + reader.sinksLeft
              + " sink(s) short of what its first line says");
    }
  }

  private void accept(long line, List<String> cells) {
    lastLine = line;
    if (!started) {
      if (cells.size() != 3) {
        throw new InputException("expected three counts: nodes, sinks, links");
      }
      started = true;
      for (int node = 1, nodes = count(cells.get(0)); node <= nodes; node++) {
        draft.mention(String.valueOf(node));
      }
      sinksLeft = count(cells.get(1));
      linksLeft = count(cells.get(2));
    } else if (linksLeft > 0) {
      if (cells.size() != 2) {
        throw new InputException(
            "expected a link of two nodes, with " + linksLeft + " still to come");
      }
      draft.addLink(draft.known(id(cells.get(0))), draft.known(id(cells.get(1))));
      linksLeft--;
    } else if (cells.size() > sinksLeft) {
      throw new InputException("more links or sinks than the first line says");
    } else {
      cells.forEach(cell -> draft.markSink(line, id(cell)));
      sinksLeft -= cells.size();
    }
  }

  private static String id(String cell) {
    return String.valueOf(count(cell));
  }

  private static int count(String cell) {
    if (!cell.matches("\\d{1,9}")) {
      throw new InputException(
          InputException.quote(cell) + " is not a whole number from 0 to 999999999");
    }
    return Integer.parseInt(cell);
  }
}
