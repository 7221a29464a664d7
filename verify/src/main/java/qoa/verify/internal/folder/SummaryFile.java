package qoa.verify.internal.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import qoa.instances.format.TableWriter;
import qoa.verify.Mean;
import qoa.verify.Objective;
import qoa.verify.Results;
import qoa.verify.Summary;
import qoa.verify.internal.experiment.Experiment;

/** Each algorithm's summary as {@code summary.csv}. */
public final class SummaryFile {
  public static final String NAME = "summary.csv";

  private SummaryFile() {}

  public static void write(Path folder, Experiment experiment, Results results) {
    boolean latency = results.objective() == Objective.LATENCY;
    int cases = results.cases().size();
    List<List<Object>> lines = new ArrayList<>();
    for (Summary summary : results.summaries()) {
      Mean gap = summary.gap();
      lines.add(
          Stream.concat(
                  Stream.<Object>of(
                      summary.algorithm(),
                      summary.runs(),
                      gap.count(),
                      ResultsFile.decimal(gap.value()),
                      gap.hasInterval() ? ResultsFile.decimal(summary.gapLow()) : "",
                      gap.hasInterval()
                          ? ResultsFile.decimal(summary.gapHigh(results.objective()))
                          : "",
                      ResultsFile.decimal(summary.worstGap()),
                      ResultsFile.decimal(summary.gapMax()),
                      summary.optimal(),
                      summary.failed(),
                      ResultsFile.time(summary.seconds()),
                      cases,
                      results.provedCount(),
                      results.certifiedCount(),
                      experiment.cases().size() - cases,
                      results.unreadable().size()),
                  (latency ? List.of(results.objective(), 2) : List.of(1)).stream())
              .toList());
    }
    TableWriter.write(
        folder.resolve(NAME),
        Stream.concat(
                Stream.of(
                    "algorithm",
                    "runs",
                    "networks",
                    "mean_gap",
                    "mean_gap_low",
                    "mean_gap_high",
                    "worst_gap",
                    "mean_gap_max",
                    "optimal",
                    "failed",
                    "mean_seconds",
                    "cases",
                    "cases_proved",
                    "cases_certified",
                    "cases_missing",
                    "networks_unreadable"),
                latency ? Stream.of("objective", "format") : Stream.of("format"))
            .toList(),
        lines);
  }
}
