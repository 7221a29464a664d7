package qoa.instances.format.internal.network;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.Position;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.draft.NumberedNodes;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;
import qoa.instances.format.internal.text.TextFile;

/**
 * SteinLib's STP: sections from {@code SECTION name} to {@code END}, in any case. We read the graph
 * and the coordinates. Terminals belong to another problem, so they give no roles.
 */
final class SteinLib implements Format {
  @Override
  public String name() {
    return "steinlib";
  }

  @Override
  public String title() {
    return "SteinLib";
  }

  /** The copies in the PACE challenge of 2018 lack the magic number. */
  @Override
  public boolean hasSignature(Input input) {
    return input
        .firstLines()
        .filter(line -> !line.startsWith("#"))
        .limit(1)
        .anyMatch(line -> line.matches("(?i)33D32945\\s+STP.*|SECTION\\s+(Comments?|Graph)"));
  }

  /** Reads in two passes, since coordinates stand after links. */
  @Override
  public void read(Input input, NetworkDraft draft) {
    TextFile file = input.file();
    Sections sections = new Sections(draft);
    sections.walk(file, sections::readNodes);
    if (sections.line == 0) {
      throw file.error(1, "no SECTION Graph with a line Nodes: this is not SteinLib");
    }
    file.at(sections.line, () -> sections.addNodes(input.options().nodeTable() != null));
    sections.walk(file, sections::readLinks);
    if (sections.listed != sections.stated) {
      throw file.error(
          sections.line,
          "the graph counts " + sections.stated + " links, and " + sections.listed + " are listed");
    }
    if (sections.terminals && !draft.isDeclared()) {
      file.notice(
          "terminals were ignored, so every node but the sink is a source; --node-table gives roles");
    }
  }

  private interface Line {
    void read(long line, String keyword, List<String> values);
  }

  private static final class Sections {
    private final NetworkDraft draft;
    private final Map<Integer, Position> positions = new HashMap<>();
    private @Nullable NumberedNodes nodes;
    private String section = "";
    private int count;
    private long line;
    private long stated;
    private long listed;
    private boolean terminals;

    Sections(NetworkDraft draft) {
      this.draft = draft;
    }

    /** Gives each line's keyword after that of its section, as in "graph nodes". */
    void walk(TextFile file, Line reader) {
      file.forEachLine(
          (at, text) -> {
            List<String> words = Delimiter.SPACES.split(text.replaceFirst("#.*", ""));
            String keyword = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
            if (keyword.equals("section") || keyword.equals("end")) {
              section = words.size() > 1 ? words.get(1).toLowerCase(Locale.ROOT) : "";
            } else if (!words.isEmpty()) {
              reader.read(at, section + " " + keyword, words.subList(1, words.size()));
            }
          });
    }

    void readNodes(long at, String keyword, List<String> values) {
      switch (keyword) {
        case "graph nodes" -> {
          if (line > 0) {
            throw new InputException(SeveralNetworks.SECOND);
          }
          count = Decimals.requireCount(value(values, 0));
          line = at;
        }
        case "graph edges", "graph arcs" -> stated += Decimals.requireCount(value(values, 0));
        case "coordinates dd", "coordinates ddd" -> {
          int node = Decimals.requireCount(value(values, 0));
          if (node < 1 || node > count) {
            throw new InputException("unknown node " + InputException.quote(values.get(0)));
          }
          // A count past the limit is refused once this pass is over.
          positions.put(
              Math.min(node, DistinctIds.MAX_HELD),
              new Position(
                  IntStream.rangeClosed(1, keyword.endsWith("ddd") ? 3 : 2)
                      .mapToObj(axis -> Decimals.parse(value(values, axis), "a coordinate"))
                      .toArray(BigDecimal[]::new)));
        }
        default -> terminals |= keyword.startsWith("terminals t");
      }
    }

    void addNodes(boolean fromTable) {
      draft.declareFromNodeTable();
      for (int node = 1; node <= count && !fromTable; node++) {
        draft.addNode(String.valueOf(node), positions.get(node));
      }
      nodes = new NumberedNodes(draft, count);
    }

    void readLinks(long at, String keyword, List<String> values) {
      if (nodes != null && (keyword.equals("graph e") || keyword.equals("graph a"))) {
        draft.add(
            at,
            nodes.get(value(values, 0)),
            nodes.get(value(values, 1)),
            keyword.equals("graph a"));
        listed++;
      }
    }

    private static String value(List<String> values, int index) {
      if (index >= values.size()) {
        throw new InputException("the line has too few numbers");
      }
      return values.get(index);
    }
  }
}
