package qoa.verify.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.jr.ob.JSON;
import java.awt.AWTError;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.format.OutputFile;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;
import qoa.verify.Row;
import qoa.verify.Summary;
import qoa.verify.WorstCase;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.reproduce.Observations;

/**
 * Writes a folder's {@code report.html}, which needs no other file and no network; and for papers,
 * each chart as SVG and the summary as LaTeX and Markdown.
 */
public final class Report {
  private static final int MAX_WORST_CASES = 4;

  /** The table of rows has them all. */
  private static final int MAX_NOTICES = 10;

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private final Path folder;
  private final Consumer<String> notices;
  private final Results results;

  private Report(Path folder, Consumer<String> notices) {
    this.folder = folder;
    this.notices = notices;
    results = ResultsFolder.read(folder);
  }

  /** Draws all from the rows that the folder holds, and returns the report's path. */
  public static Path write(Path folder, Consumer<String> notices) {
    Report report = new Report(folder, notices);
    Optional<Observations> paper =
        FolderFiles.hasExperiments(folder) ? Observations.read(folder) : Optional.empty();
    Map<String, String> parts =
        Map.of(
            "title",
                paper.isPresent()
                    ? "The paper&#39;s experiments, beside the optimum"
                    : "Optimality gaps",
            "paper", paper.map(report::paper).orElse(""),
            "answer", report.answer(),
            "charts", report.charts(() -> new ComparisonCharts(report.results).all()),
            "worst", report.worstCases(),
            "command", Markup.xml(String.join(" ", report.results.command())),
            "rows", report.rows(),
            "style", resource("report.css"),
            "script", resource("report.js"));
    // One pass, so that no user's text is ever taken for a slot.
    String page =
        SLOT.matcher(resource("report.html"))
            .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
    OutputFile.write(folder.resolve("report.html"), page);
    return folder.resolve("report.html");
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String paper(Observations observations) {
    return "<p class=\"answer\">The paper&#39;s headline figures beside ours, with 95% intervals"
        + " over fields. The paper does not say how its baseline, GIT, breaks ties, so both"
        + " rules are shown. &ldquo;A of B&rdquo; is A&#39;s mean QoA as a share of B&#39;s, and"
        + " &ldquo;A over B&rdquo; is how much higher it is. "
        + observations.proofSentence()
        + "</p>\n"
        + table("headlines", SummaryTable.of(observations), observations.proofSentence())
        + charts(() -> PaperCharts.of(observations))
        + "<h2>Gaps at 100 sensors, with GIT&#39;s ties by metres</h2>\n";
  }

  private String answer() {
    List<Summary> ranked =
        results.summaries().stream()
            .sorted(Comparator.comparingDouble(summary -> summary.gap().value()))
            .toList();
    String target =
        results.provedCount() == results.cases().size() ? "the optimum" : "the best known";
    Function<Summary, String> name =
        summary -> "<strong>" + Markup.xml(summary.algorithm()) + "</strong>";
    StringBuilder html = new StringBuilder("<p class=\"answer\">");
    if (!ranked.isEmpty()) {
      Summary first = ranked.get(0);
      Summary last = ranked.get(ranked.size() - 1);
      html.append(name.apply(first))
          .append(
              first.gap().value() == 0
                  ? " always reaches " + target
                  : " is on average "
                      + Markup.percent(first.gap().value())
                      + " short of "
                      + target);
      html.append(
          last.gap().value() > first.gap().value()
              ? "; "
                  + name.apply(last)
                  + " is farthest, at "
                  + Markup.percent(last.gap().value())
                  + ". "
              : ". ");
    }
    html.append(results.proofSentence())
        .append("</p>\n")
        .append(table("summary", SummaryTable.of(results), results.proofSentence()));
    int failed = ranked.stream().mapToInt(Summary::failed).sum();
    Stream.concat(
            failed > 0
                ? Stream.of(failed + " run(s) gave no valid schedule, and count as a QoA of 0.")
                : Stream.empty(),
            Stream.concat(
                results.unreadable().stream(), results.notices().stream().limit(MAX_NOTICES)))
        .forEach(
            problem ->
                html.append("<p class=\"problem\">").append(Markup.xml(problem)).append("</p>\n"));
    return html.toString();
  }

  /** The files go into papers without the page, so they carry what their figures rest on. */
  private String table(String name, SummaryTable table, String note) {
    OutputFile.write(
        folder.resolve(name + ".tex"),
        table.latex() + "\n{\\footnotesize " + Markup.latex(note) + "}\n");
    OutputFile.write(folder.resolve(name + ".md"), table.markdown() + "\n" + note + "\n");
    return table.html();
  }

  /**
   * Java needs a font to lay text out, and some clusters have none. The rest of the report still
   * stands.
   */
  private String charts(Supplier<List<Chart>> source) {
    try {
      new Font("Dialog", Font.PLAIN, 12)
          .getStringBounds("qoa", new FontRenderContext(null, false, false));
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      String advice =
          "no charts were drawn, since Java finds no font here; install fontconfig and a font, or"
              + " run 'qoa report' on another machine";
      notices.accept(advice);
      return "<p class=\"problem\">" + Markup.xml(advice) + "</p>\n";
    }
    List<Chart> charts = source.get();
    charts.forEach(
        chart ->
            OutputFile.write(folder.resolve("charts").resolve(chart.name() + ".svg"), chart.svg()));
    return charts.stream()
        .map(Chart::html)
        .collect(Collectors.joining("", "<div class=\"grid\">\n", "</div>\n"));
  }

  private String worstCases() {
    StringBuilder html = new StringBuilder();
    for (WorstCase worst :
        ResultsFolder.worstCases(folder, results).stream().limit(MAX_WORST_CASES).toList()) {
      Row row = worst.row();
      Drawing drawing = new Drawing(worst.network());
      html.append("<h3>")
          .append(
              Markup.xml(
                  row.algorithm()
                      + " on "
                      + row.instance()
                      + " at D = "
                      + row.deadline()
                      + ": a gap of "
                      + Markup.percent(row.gap())))
          .append("</h3>\n<div class=\"grid\">");
      html.append("<figure>")
          .append(drawing.svg(worst.schedule(), row.algorithm()))
          .append("</figure>");
      html.append("<figure>")
          .append(drawing.svg(worst.best(), row.best() == row.bound() ? "optimal" : "best known"))
          .append("</figure></div>\n");
    }
    return html.isEmpty()
        ? "<p>There is none to draw: no valid run fell short, or its network was too large or was"
            + " not kept.</p>"
        : html.toString();
  }

  /** JSON that cannot end its script element, since it has no angle bracket. */
  private String rows() {
    try {
      List<List<Object>> rows =
          results.rows().stream()
              .map(
                  row ->
                      List.<Object>of(
                          row.instance(),
                          row.deadline(),
                          row.algorithm(),
                          String.valueOf(row.seed()),
                          row.qoa(),
                          row.best(),
                          row.bound(),
                          Math.round(1e4 * row.gap()) / 100.0,
                          row.status().toString(),
                          Math.round(1e5 * row.seconds()) / 100.0,
                          row.proof().toString(),
                          row.reason()))
              .toList();
      return JSON.std.asString(rows).replace("<", "\\u003c");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
