package qoa.instances.format.internal.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.draft.NumberedNodes;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;

/**
 * A minimum-broadcast-time instance: a line {@code nodes sinks links}, one link a line with ids
 * from 1, then the sinks' ids. Every other node is a source.
 */
final class Broadcast implements Format {
  @Override
  public String name() {
    return "broadcast";
  }

  @Override
  public String title() {
    return "a broadcast instance";
  }

  /** Whether three counts stand above a shorter row, and could be of nodes, sinks and links. */
  static boolean startsWithCounts(BareTable rows) {
    List<Integer> counts = rows.counts(0);
    return counts.size() == 3
        && (counts.get(1) < counts.get(0) || (counts.get(0) == 1 && counts.get(1) == 1))
        && !rows.counts(1).isEmpty()
        && rows.counts(1).size() < 3;
  }

  /** A file that breaks the format fits loosely, so that the reader can say where. */
  @Override
  public Fit shape(Input input) {
    BareTable rows = input.allRows();
    return startsWithCounts(rows)
        ? Fit.CLOSE
        : Fit.LOOSE.when(
            input.file().hasExtension("in")
                && rows.counts(0).size() == 3
                && input.options().range() == null);
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    Lines lines = new Lines(draft);
    input
        .file()
        .forEachLine(
            (line, text) -> {
              if (!Delimiter.isComment(text)) {
                lines.accept(line, input.allRows().delimiter().split(text));
              }
            });
    if (lines.linksLeft > 0 || lines.sinksLeft > 0) {
      throw input
          .file()
          .error(
              lines.last,
              "the file ends "
                  + lines.linksLeft
                  + " link(s) and "
                  + lines.sinksLeft
                  + " sink(s) short of what its first line says");
    }
  }

  private static final class Lines {
    private final NetworkDraft draft;
    private @Nullable NumberedNodes nodes;
    private int sinksLeft;
    private int linksLeft;
    private long last = 1;

    Lines(NetworkDraft draft) {
      this.draft = draft;
    }

    void accept(long line, List<String> cells) {
      if (cells.isEmpty()) {
        return;
      }
      last = line;
      if (nodes == null) {
        if (cells.size() != 3) {
          throw new InputException("expected three counts: nodes, sinks, links");
        }
        nodes = new NumberedNodes(draft, Decimals.requireCount(cells.get(0)));
        sinksLeft = Decimals.requireCount(cells.get(1));
        linksLeft = Decimals.requireCount(cells.get(2));
      } else if (linksLeft > 0) {
        if (cells.size() != 2) {
          throw new InputException(
              "expected a link of two nodes, with " + linksLeft + " still to come");
        }
        draft.addLink(nodes.get(cells.get(0)), nodes.get(cells.get(1)));
        linksLeft--;
      } else if (cells.size() > sinksLeft) {
        throw new InputException("more links or sinks than the first line says");
      } else {
        cells.forEach(cell -> draft.markSink(String.valueOf(Decimals.requireCount(cell))));
        sinksLeft -= cells.size();
      }
    }
  }
}
