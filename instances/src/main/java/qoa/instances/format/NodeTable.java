package qoa.instances.format;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.instances.Position;
import qoa.instances.format.ReadOptions.DecimalMark;

/** A table with a row for each node: its id, and perhaps its role and position. */
final class NodeTable {
  private NodeTable() {}

  /** Reads a table of positions, and links its nodes by range. */
  static void readPositions(TextFile file, ReadOptions options, NetworkDraft draft) {
    Optional<Table> headed = Table.find(file, NodeFields.X, NodeFields.Y);
    if (headed.isEmpty() && Table.find(file, NodeFields.LATITUDE).isPresent()) {
      throw file.error(
          "has latitude and longitude, which are angles; project them to metres, in columns x and"
              + " y");
    }
    List<Position> positions = read(headed.orElseGet(() -> headerless(file)), options, draft, true);
    draft.linkByRange();
    if (looksLikeDegrees(positions, requireNonNull(options.range).doubleValue())) {
      file.notice(
          "x and y look like degrees, but were read as lengths in the unit of --range; project"
              + " latitude and longitude to metres first");
    }
  }

  /** Reads the table that gives roles and positions to the nodes of a link list. */
  static void readBeside(Path path, ReadOptions options, NetworkDraft draft) {
    Table table = Table.require(new TextFile(path, options), NodeFields.ID);
    if (table.has(NodeFields.LATITUDE) && !table.has(NodeFields.X)) {
      table
          .file()
          .notice("latitude and longitude were ignored; positions are metres, in columns x and y");
    }
    read(table, options, draft, false);
  }

  private static Table headerless(TextFile file) {
    BareRows rows = BareRows.of(file);
    return switch (rows.width()) {
      case 2 -> rows.table(List.of("x", "y"));
      case 3 -> rows.table(List.of("id", "x", "y"));
      case 4 ->
          rows.table(
              List.of(
                  "id", "x", "y", rows.first().get(3).matches("\\p{L}+") ? NodeFields.ROLE : "z"));
      default -> throw file.error(1, "expected a header with the columns id, x, y");
    };
  }

  private static List<Position> read(
      Table table, ReadOptions options, NetworkDraft draft, boolean placed) {
    DecimalMark mark = options.decimalMark == null ? decimalMark(table) : options.decimalMark;
    int idColumn = idColumn(table);
    List<Position> positions = new ArrayList<>();
    table.forEach(
        row -> {
          Position position =
              NodeFields.position(
                  row.text(NodeFields.X),
                  row.text(NodeFields.Y),
                  row.text(NodeFields.Z),
                  (text, what) -> Decimals.parse(text, mark, what));
          if (placed) {
            if (position == null) {
              throw new InputException("x and y are missing");
            }
            if (table.has(NodeFields.Z)
                && !positions.isEmpty()
                && position.coordinates().size() != positions.get(0).coordinates().size()) {
              throw new InputException("some rows have a z and some do not");
            }
            positions.add(position);
          }
          String id = idColumn < 0 ? String.valueOf(positions.size()) : row.text(idColumn);
          if (placed && id.matches("(?i)(grand )?(total|sum|mean|average):?")) {
            throw new InputException(
                "the row "
                    + InputException.quote(id)
                    + " looks like a summary, not a node; remove it, or rename the node");
          }
          draft.addNode(row.line(), id, draft.role(key -> row.text(column(key))), position);
        });
    return positions;
  }

  private static String column(String key) {
    return switch (key) {
      case NodeFields.ROLE -> "role|node_role";
      case "type" -> "type|node_type";
      default -> key;
    };
  }

  private static DecimalMark decimalMark(Table table) {
    Decimals decimals = new Decimals();
    table.forEach(
        row -> {
          for (String axis : List.of(NodeFields.X, NodeFields.Y, NodeFields.Z)) {
            decimals.observe(row.line(), row.text(axis));
          }
        });
    return decimals.mark(table);
  }

  /** The column named as ids are, else the first with no other meaning, else -1. */
  private static int idColumn(Table table) {
    if (table.has(NodeFields.ID)) {
      return table.index(NodeFields.ID);
    }
    Set<Integer> taken =
        Stream.concat(
                NodeFields.KEYS.stream().map(NodeTable::column),
                Stream.of(NodeFields.X, NodeFields.Y, NodeFields.Z))
            .map(table::index)
            .collect(Collectors.toSet());
    int column =
        IntStream.range(0, table.header().size())
            .filter(index -> !taken.contains(index))
            .findFirst()
            .orElse(-1);
    table
        .file()
        .notice(
            column < 0
                ? "has no ids, so its nodes were numbered from 1"
                : "has no column named id, so ids were taken from column " + (column + 1));
    return column;
  }

  /** A field far from the origin, under half a unit wide, that the range covers whole. */
  private static boolean looksLikeDegrees(List<Position> positions, double range) {
    DoubleSummaryStatistics xs = positions.stream().mapToDouble(Position::x).summaryStatistics();
    DoubleSummaryStatistics ys = positions.stream().mapToDouble(Position::y).summaryStatistics();
    double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double offset = Math.max(Math.abs(xs.getMax()), Math.abs(ys.getMax()));
    return extent > 0 && extent < Math.min(0.5, range) && offset > 2 && offset <= 180;
  }
}
