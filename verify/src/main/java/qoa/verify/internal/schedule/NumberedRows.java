package qoa.verify.internal.schedule;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Role;
import qoa.instances.Schedule;
import qoa.instances.ScheduleRow;
import qoa.instances.Tree;
import qoa.instances.format.internal.text.TextFile;

/**
 * Reads the answer to {@link NumberedLinks}: rows of a node's number, its parent's, and perhaps its
 * waiting time. The parent 0 is none. A header is allowed, and not needed.
 */
final class NumberedRows {
  private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|\\s+");
  private static final Pattern HEADER = Pattern.compile("(?i)(node|child),parent(,(wait|slot))?");
  private static final Pattern NOTHING = Pattern.compile("(?i)|na|nan");

  private final Network network;
  private final int[] parents;
  private final BitSet seen = new BitSet();
  private final List<ScheduleRow> rows = new ArrayList<>();
  private int columns;

  private NumberedRows(Network network) {
    this.network = network;
    parents = Schedule.empty(network, 0).parents();
  }

  static NumberedRows read(Path file, Network network, Consumer<String> notices) {
    NumberedRows read = new NumberedRows(network);
    new TextFile(file, null, notices).forEachLine((line, text) -> read.add(text.strip()));
    if (read.mayCountFromZero()) {
      throw new InputException(
          file,
          "gives a sensor the parent 0 and has no row for the last node, "
              + network.size()
              + "; nodes are numbered from 1");
    }
    return read;
  }

  /** By the network's ids. */
  List<ScheduleRow> rows() {
    return rows;
  }

  /** Empty if the file has waiting times. */
  Optional<Tree> tree() {
    return columns == 2 ? Optional.of(new Tree(network, parents)) : Optional.empty();
  }

  private void add(String line) {
    if (line.startsWith("#") || line.startsWith("%")) {
      return;
    }
    List<String> cells = List.of(SEPARATOR.split(line.replace("\"", ""), -1));
    boolean first = columns == 0;
    if (first && (cells.size() < 2 || cells.size() > 3)) {
      throw new InputException(
          "has "
              + cells.size()
              + " cell(s); write a row for each node, with its number, its parent and perhaps its wait");
    }
    columns = first ? cells.size() : columns;
    if (cells.size() != columns) {
      throw new InputException(
          "has " + cells.size() + " cell(s), and the first row has " + columns);
    }
    if (!first || !HEADER.matcher(String.join(",", cells)).matches()) {
      add(cells);
    }
  }

  private void add(List<String> cells) {
    int node = node(number(cells.get(0)).orElse(0));
    if (seen.get(node)) {
      throw new InputException("a second row for node " + (node + 1));
    }
    seen.set(node);
    int above = number(cells.get(1)).orElse(0);
    OptionalInt wait = columns == 3 ? number(cells.get(2)) : OptionalInt.empty();
    // A program's arrays start as zeros, so with no parent the wait means nothing.
    if (above != 0 && above != -1) {
      parents[node] = node(above);
      if (!network.linked(node, parents[node])) {
        throw new InputException(
            (node + 1)
                + " to "
                + above
                + " is not a link; nodes go by their numbers in the link list, from 1");
      }
      rows.add(
          new ScheduleRow(
              network.id(node),
              network.id(parents[node]),
              wait.orElse(-1) == -1 ? OptionalInt.empty() : wait));
    }
  }

  private int node(int number) {
    if (number < 1 || number > network.size()) {
      throw new InputException(
          "there is no node "
              + number
              + "; the link list numbers them from 1 to "
              + network.size());
    }
    return number - 1;
  }

  /** MATLAB's save writes 3 as 3.0000000e+00. */
  private static OptionalInt number(String cell) {
    if (NOTHING.matcher(cell).matches()) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(new BigDecimal(cell).intValueExact());
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InputException(
          InputException.quote(cell)
              + " is not a whole number; the answer to a link list is node, parent and perhaps wait, in numbers");
    }
  }

  /**
   * A file that counts from 0 shows a node 0, unless that is a sink with no row. Then the sink's
   * children have the parent 0.
   */
  private boolean mayCountFromZero() {
    int last = network.size() - 1;
    return network.role(0) == Role.SINK
        && !seen.get(last)
        && network.role(last) != Role.SINK
        && seen.stream()
            .anyMatch(node -> parents[node] == Tree.NONE && network.role(node) != Role.SINK);
  }
}
