package qoa.verify.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import qoa.verify.Row;
import qoa.verify.internal.figures.Axes;
import qoa.verify.internal.figures.Chart;
import qoa.verify.internal.figures.Markup;

/** QoA against the deadline. Every point of a curve rests on the same networks. */
final class DeadlineSection {
  private static final int MAX_UNASKED = 12;

  /** Networks that were all run at all of some deadlines. */
  private record Block(List<String> networks, Set<Integer> deadlines) {}

  private final Lineup lineup;
  private final ReportFiles files;
  private final Map<String, Set<Integer>> deadlines = new HashMap<>();

  DeadlineSection(Lineup lineup, ReportFiles files) {
    this.lineup = lineup;
    this.files = files;
    lineup.rows.forEach(
        (network, rows) ->
            deadlines.put(network, rows.stream().map(Row::deadline).collect(Collectors.toSet())));
  }

  /**
   * Writes a chart for each setting of a sweep, and one of all networks, and returns the HTML.
   *
   * @param sweep empty if the networks are no sweep
   */
  String write(Map<Setting, List<String>> sweep, boolean asked) {
    Map<Setting, List<String>> groups = new LinkedHashMap<>();
    int more = 0;
    for (Map.Entry<Setting, List<String>> group : sweep.entrySet()) {
      if (block(group.getValue()).deadlines.size() < 2) {
        continue;
      }
      if (asked || groups.size() < MAX_UNASKED || files.hasChart(name(group.getKey()))) {
        groups.put(group.getKey(), group.getValue());
      } else {
        more++;
      }
    }
    List<String> all = List.copyOf(lineup.rows.keySet());
    if (groups.isEmpty() || shared(all).size() > 1) {
      groups.put(new Setting(new TreeMap<>()), all);
    }
    return "<h2>QoA against deadline</h2>\n"
        + Markup.note(more > 0 ? "'qoa report --by deadline' draws " + more + " more charts." : "")
        + files.gallery(
            List.of(
                () ->
                    groups.entrySet().stream()
                        .map(group -> chart(group.getKey(), group.getValue()))
                        .toList()));
  }

  private static String name(Setting setting) {
    return "qoa-by-deadline" + setting.suffix();
  }

  private Set<Integer> of(String network) {
    return deadlines.getOrDefault(network, Set.of());
  }

  private Set<Integer> shared(List<String> networks) {
    Set<Integer> shared = new TreeSet<>(of(networks.get(0)));
    networks.forEach(network -> shared.retainAll(of(network)));
    return shared;
  }

  /**
   * All networks if they share enough deadlines for a curve, and else the most cases that make one.
   */
  private Block block(List<String> networks) {
    Block whole = new Block(networks, shared(networks));
    if (whole.deadlines.size() > 1) {
      return whole;
    }
    return networks.stream()
        .map(this::of)
        .distinct()
        .map(
            wanted ->
                new Block(
                    networks.stream().filter(network -> of(network).containsAll(wanted)).toList(),
                    wanted))
        .max(
            Comparator.<Block, Boolean>comparing(block -> block.deadlines.size() > 1)
                .thenComparingInt(block -> block.networks.size() * block.deadlines.size()))
        .orElseThrow();
  }

  private Chart chart(Setting setting, List<String> networks) {
    Block block = block(networks);
    SortedMap<Double, List<Row>> groups =
        lineup.rowsOf(block.networks).stream()
            .filter(row -> block.deadlines.contains(row.deadline()))
            .collect(
                Collectors.groupingBy(
                    row -> (double) row.deadline(), TreeMap::new, Collectors.toList()));
    Curves curves = new Curves(lineup, groups, "", true);
    String limit =
        block.networks.size() < networks.size()
            ? " The other "
                + (networks.size() - block.networks.size())
                + " network(s) were not run at all these deadlines."
            : networks.stream().anyMatch(network -> of(network).size() > block.deadlines.size())
                ? " Only the deadlines that all of them share are shown."
                : "";
    return curves.scores(
        new Chart.Words(
            name(setting), "QoA against deadline" + setting.label(), curves.basis() + limit),
        Axes.counting("deadline (slots)"));
  }
}
