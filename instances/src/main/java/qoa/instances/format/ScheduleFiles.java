package qoa.instances.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.ScheduleRow;
import qoa.instances.Tree;
import qoa.instances.format.internal.text.TextTable;

/**
 * Schedules and trees as CSV: {@code node,parent,wait}, by the user's own ids. With several
 * channels, a schedule also has {@code channel}.
 */
public final class ScheduleFiles {
  private static final String NODE = "node|id|node_id|child";
  private static final String PARENT = "parent|parent_id";
  private static final String WAIT = "wait|waiting_time|wait_time|w|slot";
  private static final String CHANNEL = "channel|channel_id|channel_offset|chan|ch";
  private static final int MAX_ROWS = 1_000_000;

  /** Whole names that mean a slot of the schedule. The {@code runtime} of a program does not. */
  private static final Pattern LIKE_WAIT =
      Pattern.compile(
          "wait.*|.*slots?(no|number|index|id)?|tx|(tx|send|sending|sent|transmit|transmission|start"
              + "|schedule|scheduled|time)?(t|time|round|delay|step)s?(no|number|index|id)?");

  /** What R, pandas and Python write for a missing value. */
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "#N/A", "NaN", "nan", "None", "null", "NULL", "<NA>");

  private ScheduleFiles() {}

  /**
   * Whether a file has waiting times, and not only a tree.
   *
   * @throws InputException if it may have them under a name that we do not know
   */
  public static boolean hasWaitingTimes(Path file, ReadOptions options) {
    TextTable table = TextTable.require(options.open(file), NODE, PARENT);
    if (table.has(WAIT)) {
      return true;
    }
    for (String column : table.header()) {
      if (LIKE_WAIT.matcher(TextTable.normalise(column)).matches()) {
        throw new InputException(
            file,
            "the column "
                + InputException.quote(column)
                + " may hold waiting times; name it wait, or leave it out to have the tree scheduled");
      }
    }
    return false;
  }

  /** Reads a schedule's rows as they stand, for the checker to judge. It passes over channels. */
  public static List<ScheduleRow> read(Path file, Network network, ReadOptions options) {
    List<ScheduleRow> rows = new ArrayList<>();
    read(file, network, options, rows::add, (node, channel) -> {});
    return rows;
  }

  /**
   * Shows each row, and the channel of each row that has one, by the row's id. Under the one-hop
   * rule channels mean nothing, and are not read.
   */
  public static void read(
      Path file,
      Network network,
      ReadOptions options,
      Consumer<ScheduleRow> rows,
      BiConsumer<String, Integer> channels) {
    int[] count = {0};
    Table.open(file, options, NODE, PARENT, WAIT)
        .forEach(
            id -> network.node(id) >= 0,
            row -> {
              if (count[0]++ == MAX_ROWS) {
                throw new InputException("more rows than the limit of " + MAX_ROWS);
              }
              OptionalInt wait =
                  MISSING.contains(row.text(WAIT))
                      ? OptionalInt.empty()
                      : OptionalInt.of(row.integer(WAIT));
              String node = id(row.text(NODE), network);
              rows.accept(new ScheduleRow(node, parent(row, network), wait));
              if (network.interference().isProtocol() && !MISSING.contains(row.text(CHANNEL))) {
                channels.accept(node, row.integer(CHANNEL));
              }
            });
  }

  /**
   * Reads a tree from the columns {@code node} and {@code parent}.
   *
   * @throws InputException if the rows are not a tree of this network
   */
  public static Tree readTree(Path file, Network network, ReadOptions options) {
    int[] parents = Schedule.empty(network, 0).parents();
    BitSet seen = new BitSet();
    Table.open(file, options, NODE, PARENT)
        .forEach(
            id -> network.node(id) >= 0,
            row -> {
              int node = known(network, id(row.text(NODE), network));
              if (seen.get(node)) {
                throw new InputException("repeated node " + InputException.quote(network.id(node)));
              }
              seen.set(node);
              String parent = parent(row, network);
              if (!parent.isEmpty()) {
                parents[node] = known(network, parent);
                if (!network.linked(node, parents[node])) {
                  throw new InputException(
                      InputException.quote(network.id(node))
                          + " to "
                          + InputException.quote(parent)
                          + " is not a link");
                }
              }
            });
    try {
      return new Tree(network, parents);
    } catch (InputException e) {
      throw new InputException(file, e.getMessage());
    }
  }

  /**
   * In pandas, a column of numbers with a gap in it turns 3 into 3.0. And other programs put no
   * guard before an id such as '=a, so its own apostrophe was taken for one.
   */
  private static String id(String text, Network network) {
    if (text.isEmpty() || network.node(text) >= 0) {
      return text;
    }
    String other = text.endsWith(".0") ? text.substring(0, text.length() - 2) : "'" + text;
    return network.node(other) >= 0 ? other : text;
  }

  private static String parent(Table.Row row, Network network) {
    String parent = id(row.text(PARENT), network);
    return (MISSING.contains(parent) || parent.equals("-1")) && network.node(parent) < 0
        ? ""
        : parent;
  }

  private static int known(Network network, String id) {
    if (network.node(id) < 0) {
      throw new InputException("unknown node " + InputException.quote(id));
    }
    return network.node(id);
  }

  /** Writes a row for every node, the sinks included. */
  public static void write(Network network, Schedule schedule, Path file) {
    int columns = network.interference().channels() > 1 ? 4 : 3;
    List<List<Object>> rows = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      int parent = schedule.parent(node);
      rows.add(
          List.<Object>of(
                  network.id(node),
                  parent == Schedule.NONE ? "" : network.id(parent),
                  schedule.participates(node) ? schedule.waitingTime(node) : "",
                  schedule.participates(node) && !network.isSink(node)
                      ? schedule.channel(node)
                      : "")
              .subList(0, columns));
    }
    TableWriter.write(file, List.of("node", "parent", "wait", "channel").subList(0, columns), rows);
  }
}
