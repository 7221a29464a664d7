package qoa.instances.format.internal.draft;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qoa.instances.InputException;
import qoa.instances.format.internal.text.TextTable;

/** Watches the columns of a table that no reader uses, for those that may change its meaning. */
public final class IgnoredColumns {
  private static final List<String> NETWORK_NAMES =
      TextTable.aliases(
          "graph|graph_id|network|network_id|instance|instance_id|topology|topology_id");

  private final TextTable table;

  /** The truth values seen in each column that has held nothing else so far. */
  private final Map<Integer, Set<Boolean>> flags = new LinkedHashMap<>();

  /** The first value of each column whose name says which network a row belongs to. */
  private final Map<Integer, String> networks = new HashMap<>();

  /** Takes the places of the columns that are used. Those that the user skips are not watched. */
  public IgnoredColumns(TextTable table, Set<Integer> used) {
    this.table = table;
    for (int column = 0; column < table.header().size(); column++) {
      String name = TextTable.normalise(table.header().get(column));
      if (!used.contains(column) && NETWORK_NAMES.contains(name)) {
        networks.put(column, "");
      } else if (!used.contains(column) && !name.isEmpty() && !name.equals("id")) {
        flags.put(column, new HashSet<>());
      }
    }
  }

  public void observe(TextTable.Row row) {
    flags
        .entrySet()
        .removeIf(
            column -> {
              String text = row.text(column.getKey());
              Optional<Boolean> truth = NodeFields.truth(text);
              truth.ifPresent(column.getValue()::add);
              return truth.isEmpty() && !NodeFields.isAbsent(text);
            });
    networks.replaceAll((column, first) -> sameNetwork(column, first, row.text(column)));
  }

  private String sameNetwork(int column, String first, String value) {
    if (!first.isEmpty() && !value.isEmpty() && !value.equals(first)) {
      throw new InputException(
          "the file holds several networks, going by its column "
              + InputException.quote(table.header().get(column))
              + "; save the rows of each as a file of its own, or rename that column if they are one");
    }
    return first.isEmpty() ? value : first;
  }

  /** Names each column that held only 0 and 1, and both. */
  public void tell(String advice) {
    flags.forEach(
        (column, values) -> {
          if (values.size() == 2) {
            table
                .file()
                .notice(
                    InputException.quote(table.header().get(column))
                        + " holds only 0 and 1 (or true and false), but was ignored; "
                        + advice);
          }
        });
  }
}
