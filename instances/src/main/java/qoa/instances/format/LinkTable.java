package qoa.instances.format;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qoa.instances.InputException;
import qoa.instances.Network;

/** A list of links, or a trace that gives a delivery ratio for each direction of each pair. */
final class LinkTable {
  static final String FROM = "source|src|from|sender|from_node|source_id|src_id|from_node_id";
  static final String TO =
      "target|dst|to|destination|dest|receiver|to_node|target_id|dst_id|to_node_id";
  static final String PDR = "pdr|prr|delivery_ratio";
  private static final int MAX_PAIRS = 2_000_000;

  /**
   * The sum of a direction's ratios, each less the threshold: its mean passes if this is not
   * negative.
   */
  private final Map<Long, BigDecimal> surplus = new HashMap<>();

  private final NetworkDraft draft;
  private final ReadOptions options;
  private final boolean declared;

  /**
   * Reads the node table, if the options name one or {@code NAME.nodes.csv} lies beside the file.
   */
  LinkTable(TextFile file, ReadOptions options, NetworkDraft draft) {
    this.draft = draft;
    this.options = options;
    Path nodes = options.nodeTable;
    if (nodes == null && Files.isRegularFile(nodeTableBeside(file.path()))) {
      nodes = nodeTableBeside(file.path());
      file.notice("roles and positions were read from " + nodes.getFileName());
    }
    declared = nodes != null;
    if (nodes != null) {
      NodeTable.readBeside(nodes, options, draft);
    }
  }

  static Path nodeTableBeside(Path links) {
    return links.resolveSibling(NetworkFiles.nameOf(links) + ".nodes.csv");
  }

  void readLinks(TextFile file) {
    Optional<Table> headed = Table.find(file, FROM, TO);
    // The first row's nodes are numbered 0 and 1.
    int[] usesOfFirstTwo = {0};
    long[] rows = {0};
    headed
        .orElseGet(() -> headerless(file, List.of("source", "target")))
        .forEach(
            row -> {
              int from = node(row, FROM);
              int to = node(row, TO);
              rows[0]++;
              usesOfFirstTwo[0] += Math.min(from, to) < 2 ? 1 : 0;
              if (options.oneWay != null || row.text("type").equalsIgnoreCase("directed")) {
                draft.addArc(from, to);
              } else {
                draft.addLink(from, to);
              }
            });
    if (headed.isEmpty() && !declared && rows[0] > 1 && usesOfFirstTwo[0] == 1) {
      file.notice(
          "the first row was read as a link, but its nodes have no other; if it is a header, name the columns source and target");
    }
  }

  void readTrace(TextFile file) {
    BigDecimal threshold = options.minPdr;
    if (threshold == null) {
      throw file.error(
          "is a trace of delivery ratios; give the least that makes a link with --min-pdr, or"
              + " --format links to take every row for a link");
    }
    Table table =
        Table.find(file, FROM, TO).isPresent()
            ? Table.require(file, FROM, TO, PDR)
            : headerless(file, List.of("source", "target", "pdr"));
    table.forEach(
        row -> {
          BigDecimal ratio = Decimals.parse(row.text(PDR), "pdr");
          if (ratio.signum() < 0 || ratio.compareTo(BigDecimal.ONE) > 0) {
            throw new InputException(
                "pdr is " + InputException.quote(row.text(PDR)) + ", not a ratio from 0 to 1");
          }
          surplus.merge(
              key(node(row, FROM), node(row, TO)), ratio.subtract(threshold), BigDecimal::add);
          if (surplus.size() > MAX_PAIRS) {
            throw new InputException("more pairs of nodes than the limit of " + MAX_PAIRS);
          }
        });
    for (long key : surplus.keySet()) {
      int from = (int) (key / 1_000_003);
      int to = (int) (key % 1_000_003);
      if (from <= to && passes(from, to) && passes(to, from)) {
        draft.addLink(from, to);
      }
    }
  }

  /** Packs two node numbers so that the hash of the result still tells pairs apart. */
  private static long key(int from, int to) {
    return from * 1_000_003L + to;
  }

  private boolean passes(int from, int to) {
    BigDecimal sum = surplus.get(key(from, to));
    return sum != null && sum.signum() >= 0;
  }

  private int node(Table.Row row, String column) {
    String id = row.text(column);
    if (id.isEmpty()) {
      throw new InputException("a link needs two nodes");
    }
    return declared ? draft.known(id) : draft.mention(id);
  }

  /** Names the first columns. Further cells, such as NetworkX's attributes, are passed over. */
  private static Table headerless(TextFile file, List<String> names) {
    BareRows rows = BareRows.of(file);
    List<String> all = new ArrayList<>(names);
    boolean attributes = rows.width() > 2 && rows.first().get(2).startsWith("{");
    all.addAll(
        Collections.nCopies(attributes ? 200 : Math.max(0, rows.width() - names.size()), "other"));
    return rows.table(all);
  }

  static void write(Network network, Path file) {
    List<String> header = new ArrayList<>(List.of("id", "role"));
    int axes =
        network.positions().stream()
            .mapToInt(position -> position.coordinates().size())
            .max()
            .orElse(0);
    header.addAll(List.of("x", "y", "z").subList(0, axes));
    List<List<Object>> nodes = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      nodes.add(new ArrayList<>(List.of(network.id(node), network.role(node))));
      if (axes > 0) {
        nodes.get(node).addAll(network.positions().get(node).coordinates());
      }
    }
    TableWriter.write(nodeTableBeside(file), header, nodes);
    OutputFile.write(
        file,
        out -> {
          out.write("source,target\n");
          for (int node = 0; node < network.size(); node++) {
            for (int other : network.neighbours(node)) {
              if (node < other) {
                out.write(TableWriter.line(List.of(network.id(node), network.id(other))));
              }
            }
          }
        });
  }
}
