package qoa.verify.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qoa.verify.Mean;
import qoa.verify.Results;
import qoa.verify.Summary;
import qoa.verify.reproduce.Observations;

/** A small table of figures, for a terminal, a web page, LaTeX or Markdown. */
public final class SummaryTable {
  /** The header, then the body. The first column is names, and the others are figures. */
  private final List<List<String>> rows;

  private SummaryTable(List<List<String>> rows) {
    this.rows = rows;
  }

  /** Each algorithm's gaps, the smallest mean first. */
  public static SummaryTable of(Results results) {
    List<Summary> summaries =
        results.summaries().stream()
            .sorted(Comparator.comparingDouble(summary -> summary.gap().value()))
            .toList();
    Map<String, Function<Summary, String>> columns = new LinkedHashMap<>();
    columns.put("algorithm", Summary::algorithm);
    columns.put("mean gap", summary -> Markup.percent(summary.gap().value()));
    columns.put(
        "95% interval",
        summary ->
            summary.gap().hasInterval()
                ? Markup.percent(summary.gapLow()) + " to " + Markup.percent(summary.gapHigh())
                : "n/a");
    if (results.provedCount() < results.cases().size()) {
      columns.put("mean gap to bound", summary -> Markup.percent(summary.gapMax()));
    }
    columns.put("worst gap", summary -> Markup.percent(summary.worstGap()));
    columns.put("optimal", summary -> summary.optimal() + "/" + summary.runs());
    if (summaries.stream().anyMatch(summary -> summary.failed() > 0)) {
      columns.put("failed", summary -> String.valueOf(summary.failed()));
    }
    columns.put(
        "mean time",
        summary ->
            summary.seconds() < 1
                ? String.format(Locale.ROOT, "%.2f ms", 1000 * summary.seconds())
                : String.format(Locale.ROOT, "%.2f s", summary.seconds()));
    List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
    summaries.forEach(
        summary ->
            rows.add(columns.values().stream().map(column -> column.apply(summary)).toList()));
    return new SummaryTable(rows);
  }

  /** The paper's headline figures beside ours, with 95% intervals. */
  public static SummaryTable of(Observations observations) {
    Function<Mean, String> ours =
        mean ->
            String.format(
                Locale.ROOT,
                "%.1f%% (%.1f to %.1f)",
                mean.value(),
                mean.value() - mean.margin(),
                mean.value() + mean.margin());
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("figure", "paper", "GIT ties by metres", "GIT ties at random")));
    observations
        .headlines()
        .forEach(
            line ->
                rows.add(
                    List.of(
                        line.figure(),
                        line.paper().isPresent() ? line.paper().getAsInt() + "%" : "none",
                        ours.apply(line.byMetres()),
                        ours.apply(line.atRandom()))));
    return new SummaryTable(rows);
  }

  /** In aligned columns. */
  public String text() {
    int[] widths =
        IntStream.range(0, columns())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(1))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, columns())
                    .mapToObj(
                        column ->
                            String.format(
                                "%" + (column == 0 ? "-" : "") + widths[column] + "s",
                                row.get(column)))
                    .collect(Collectors.joining("   ", "", "\n")))
        .collect(Collectors.joining());
  }

  String markdown() {
    return lines(0, 1, Markup::markdown, "| ", " | ", " |")
        + "| ---"
        + " | ---:".repeat(columns() - 1)
        + " |\n"
        + lines(1, rows.size(), Markup::markdown, "| ", " | ", " |");
  }

  /** A tabular that needs no package. */
  String latex() {
    return "\\begin{tabular}{l"
        + "r".repeat(columns() - 1)
        + "}\n\\hline\n"
        + lines(0, 1, Markup::latex, "", " & ", " \\\\")
        + "\\hline\n"
        + lines(1, rows.size(), Markup::latex, "", " & ", " \\\\")
        + "\\hline\n\\end{tabular}\n";
  }

  String html() {
    return "<div class=\"wide\"><table class=\"summary\">\n"
        + lines(0, 1, Markup::xml, "<tr><th>", "</th><th>", "</th></tr>")
        + lines(1, rows.size(), Markup::xml, "<tr><td>", "</td><td>", "</td></tr>")
        + "</table></div>\n";
  }

  private int columns() {
    return rows.get(0).size();
  }

  private String lines(
      int from, int to, UnaryOperator<String> escape, String start, String between, String end) {
    return rows.subList(from, to).stream()
        .map(
            row -> row.stream().map(escape).collect(Collectors.joining(between, start, end + "\n")))
        .collect(Collectors.joining());
  }
}
